package org.spinwatch.cli.demo;

import java.util.List;
import java.util.function.UnaryOperator;
import org.spinwatch.fingerprint.synth.Audio;

/** A station of the demo, the track with which it goes on air, and what it does to its music. */
record DemoChannel(String id, String name, String tag, int firstTrack, UnaryOperator<float[]> treatment) {
    /** 6 dB below the music. */
    private static final double NOISE_LEVEL = 0.05;

    static final DemoChannel CLEAN = new DemoChannel("clean", "Clean FM", "fm", 0, music -> music);
    static final DemoChannel PITCHED =
            new DemoChannel("pitched", "Pitched Up 3%", "fm", 2, music -> Audio.atSpeed(music, 1.03));
    static final DemoChannel NOISY = new DemoChannel(
            "noisy", "Noisy AM", "am", 5, music -> Audio.mix(music, Audio.noise(1, music.length, NOISE_LEVEL)));
    static final List<DemoChannel> ALL = List.of(CLEAN, PITCHED, NOISY);
}
