package org.spinwatch.cli.demo;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.spinwatch.codec.Encoding;
import org.spinwatch.codec.Tags;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.fingerprint.synth.Tune;
import org.spinwatch.ingest.loopback.Broadcast;
import org.spinwatch.ingest.loopback.LoopbackServer;

/** Plays the demo's tracks in turn as an MP3 stream, with a jingle and an advert for discovery to find. */
final class DemoStation implements LoopbackServer.Handler {
    private static final Encoding MP3 = Encoding.MP3.at(22_050, 1, 48_000);
    private static final int FILLER_SECONDS = 2;
    private static final long FILLER_SEED = 1_000;
    private static final float[] JINGLE = Tune.compose(2_000, 6, DemoTrack.RATE);
    private static final float[] ADVERT = Tune.compose(2_001, 15, DemoTrack.RATE);

    private final byte[] mp3;
    private final NavigableMap<Double, String> titles = new TreeMap<>();
    private @Nullable Broadcast broadcast;

    /** Starts at track {@code first}, and does {@code treatment} to each. */
    DemoStation(List<float[]> music, int first, UnaryOperator<float[]> treatment) throws IOException {
        List<float[]> parts = new ArrayList<>();
        double at = 0;
        for (int i = 0; i < music.size(); i++) {
            int index = (first + i) % music.size();
            DemoTrack track = DemoTrack.ALL.get(index);
            float[] treated = treatment.apply(music.get(index));
            titles.put(at, track.artist() + " - " + track.title());
            parts.add(treated);
            at += (double) treated.length / DemoTrack.RATE;
            int turn = index % 3;
            float[] filler = turn == 0
                    ? ADVERT
                    : turn == 1 ? JINGLE : Tune.compose(FILLER_SEED + index, FILLER_SECONDS, DemoTrack.RATE);
            titles.put(at, turn == 0 ? "Example Travel - Summer Offer" : "");
            parts.add(filler);
            at += (double) filler.length / DemoTrack.RATE;
        }
        mp3 = MP3.stream(Audio.toPcm(Audio.join(parts.toArray(float[][]::new))), DemoTrack.RATE, Tags.NONE);
    }

    @Override
    public void answer(LoopbackServer.Request request, OutputStream out) throws IOException, InterruptedException {
        onAir().answer(request, out);
    }

    /** Goes on air for its first listener, who so hears the first track whole. */
    private synchronized Broadcast onAir() {
        if (broadcast == null) {
            broadcast = new Broadcast(
                    mp3,
                    MP3.bitRate(),
                    Instant.now().minusSeconds(3),
                    seconds -> titles.floorEntry(seconds).getValue());
        }
        return broadcast;
    }
}
