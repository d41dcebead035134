package org.spinwatch.core.kafka;

/** The consumer groups whose progress other roles ask for. */
public final class Groups {
    /** The matchers' application id. Its offsets say how far plays have been written, with or without shards. */
    public static final String MATCHER = "spinwatch.matcher";

    private Groups() {}
}
