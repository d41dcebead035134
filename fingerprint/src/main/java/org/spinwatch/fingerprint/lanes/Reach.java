package org.spinwatch.fingerprint.lanes;

/** How far from a track's own pitch and speed it is looked for. Each has a little to spare beyond what it promises. */
enum Reach {
    NORMAL(6, 0.1),
    WIDE(21, 0.22);

    /** In percent. */
    final int pitch;

    final double speed;

    Reach(int pitch, double speed) {
        this.pitch = pitch;
        this.speed = speed;
    }
}
