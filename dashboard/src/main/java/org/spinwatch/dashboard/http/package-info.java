/** The HTTP server: who may ask, the routes under /api/v1, and the page's files. */
@NullMarked
package org.spinwatch.dashboard.http;

import org.jspecify.annotations.NullMarked;
