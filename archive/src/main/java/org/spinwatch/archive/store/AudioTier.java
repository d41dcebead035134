package org.spinwatch.archive.store;

import org.spinwatch.core.kafka.Topics;

/** Why audio is kept, which decides where, and from when its age counts. */
public enum AudioTier {
    /** Heard live. Its age counts from when it aired. */
    LIVE(Topics.KEPT_AUDIO),
    /** From a file. Its age counts from when it was added. */
    RECORDED(Topics.KEPT_AUDIO),
    /** A play's. Its age counts from when the play was logged. */
    EVIDENCE(Topics.EVIDENCE);

    private final String topic;

    AudioTier(String topic) {
        this.topic = topic;
    }

    public String topic() {
        return topic;
    }
}
