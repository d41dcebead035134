package org.spinwatch.dashboard.http;

/** What a request may do. Each level includes those before it. */
enum Access {
    NONE,
    READ,
    ADMIN
}
