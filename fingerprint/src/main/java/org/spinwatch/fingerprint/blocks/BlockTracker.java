package org.spinwatch.fingerprint.blocks;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.spinwatch.fingerprint.Index;
import org.spinwatch.fingerprint.PlayReport;
import org.spinwatch.fingerprint.Reference;
import org.spinwatch.fingerprint.blocks.BlockSearch.Match;

/**
 * Turns one station's frames into plays. Four times per block it compares the latest block with where each open play
 * should be by now, and searches the index only if none is heard. It never reports pitch, masking or alternatives.
 */
public final class BlockTracker {
    /** A play ends when it has not been heard for this long. */
    static final int PATIENCE_SECONDS = 12;

    /** How much audio that was not received is added to that. */
    static final int SKIP_PATIENCE_SECONDS = 60;

    /** How far back a play's start is looked for. */
    static final int HISTORY_BLOCKS = 3;

    private static final int STEPS_PER_BLOCK = 4;

    /** Frames by which a track may slip in a step: nearly 5% of it. */
    private static final int SLIP = 3;

    private static final int MAX_OPEN = 8;

    private final BlockRule rule;
    private final Framing framing;
    private final Index index;
    private final BlockSearch search;
    private final Consumer<PlayReport> listener;
    private final int historyFrames;
    private final int[] history;
    private final List<OpenPlay> open = new ArrayList<>();
    private long now;
    private long plays;

    public BlockTracker(BlockRule rule, Index index, Consumer<PlayReport> listener) {
        this.rule = rule;
        this.index = index;
        this.listener = listener;
        framing = rule.framing();
        search = new BlockSearch(rule, index);
        historyFrames = HISTORY_BLOCKS * framing.blockFrames();
        history = new int[historyFrames * framing.words()];
    }

    /** Takes the next frame. */
    public void push(int[] frame) {
        remember(frame, now);
        if (now % (framing.blockFrames() / STEPS_PER_BLOCK) == 0) {
            step();
        }
    }

    /** Ends the audio and every open play. */
    public void finish() {
        step();
        List.copyOf(open).forEach(this::close);
    }

    /** Takes the next frame, which stands for audio that was not received. */
    void pushSkipped(int[] frame) {
        open.forEach(play -> play.skipped++);
        push(frame);
    }

    /** Takes a frame without matching it, and goes on from there. */
    void remember(int[] frame, long number) {
        System.arraycopy(frame, 0, history, (int) (number % historyFrames) * frame.length, frame.length);
        now = number + 1;
    }

    void write(DataOutput out) throws IOException {
        out.writeLong(plays);
        out.writeByte(open.size());
        for (OpenPlay play : open) {
            play.write(out);
        }
    }

    void read(DataInput in) throws IOException {
        plays = in.readLong();
        for (int left = in.readByte(); left > 0; left--) {
            open.add(OpenPlay.read(in));
        }
    }

    private void step() {
        int[] block = latest(framing.blockFrames());
        boolean heard = false;
        for (OpenPlay play : List.copyOf(open)) {
            // Only one play is heard at a time, or two copies of a recording would both be logged.
            heard = heard || follow(play, block);
            long excused = Math.min(play.skipped, framing.frames(SKIP_PATIENCE_SECONDS));
            if (now - play.end - excused > framing.frames(PATIENCE_SECONDS)) {
                close(play);
            }
        }
        if (!heard) {
            search.find(block)
                    .flatMap(match -> search.near(block, match.track(), match.frame(), SLIP))
                    .ifPresent(this::take);
        }
    }

    private boolean follow(OpenPlay play, int[] block) {
        Optional<Match> match = Optional.ofNullable(index.reference(play.recording))
                .flatMap(track -> search.near(block, track, now - framing.blockFrames() + play.alignment, SLIP));
        match.ifPresent(found -> {
            play.slideTo(alignmentOf(found));
            extend(play, found, stretchOf(found));
        });
        return match.isPresent();
    }

    /** A track that is open already has jumped, as loops and edits do, unless it has begun again. */
    private void take(Match match) {
        Reference track = match.track();
        Stretch stretch = stretchOf(match);
        long alignment = alignmentOf(match);
        for (OpenPlay play : List.copyOf(open)) {
            if (play.recording != track.recording()) {
                continue;
            }
            boolean slipped = Math.abs(alignment - play.alignment) < framing.blockFrames() / STEPS_PER_BLOCK;
            boolean again = Math.max(stretch.from(), play.end) + alignment < framing.blockFrames();
            if (slipped) {
                play.slideTo(alignment);
            } else if (again || play.number < 0) {
                close(play);
                continue;
            }
            play.alignment = alignment;
            extend(play, match, stretch);
            return;
        }
        if (open.size() == MAX_OPEN) {
            close(open.stream().min(Comparator.comparingLong(play -> play.end)).orElseThrow());
        }
        OpenPlay play = new OpenPlay(
                track.recording(),
                track.trackId(),
                track.samples() / framing.hop(),
                stretch.from(),
                stretch.from() + alignment);
        open.add(play);
        extend(play, match, stretch);
    }

    private void extend(OpenPlay play, Match match, Stretch stretch) {
        for (long frame = Math.max(play.end, stretch.from()); frame < stretch.to(); frame++) {
            play.hear(frame, match.errorRate());
        }
        if (play.number < 0 && play.isCertain(framing)) {
            play.number = plays++;
            listener.accept(play.report(rule, false));
        }
    }

    private void close(OpenPlay play) {
        open.remove(play);
        if (play.number >= 0) {
            listener.accept(play.report(rule, true));
        }
    }

    private record Stretch(long from, long to) {}

    /** The run of frames, ending in the latest block, that lies furthest under the threshold in sum. */
    private Stretch stretchOf(Match match) {
        long first = now - historyFrames;
        double[] errorRates = search.errorRates(latest(historyFrames), match.track(), first + alignmentOf(match));
        Stretch best = new Stretch(now - 1, now);
        double bestSum = 0;
        double sum = 0;
        int from = 0;
        for (int i = 0; i < historyFrames; i++) {
            sum += rule.threshold() - errorRates[i];
            if (sum <= 0) {
                sum = 0;
                from = i + 1;
            } else if (sum > bestSum && i >= historyFrames - framing.blockFrames()) {
                bestSum = sum;
                best = new Stretch(first + from, first + i + 1);
            }
        }
        return best;
    }

    private long alignmentOf(Match match) {
        return match.frame() - (now - framing.blockFrames());
    }

    private int[] latest(int frames) {
        int[] out = new int[frames * framing.words()];
        int from = Math.floorMod(now - frames, historyFrames) * framing.words();
        int head = Math.min(out.length, history.length - from);
        System.arraycopy(history, from, out, 0, head);
        System.arraycopy(history, 0, out, head, out.length - head);
        return out;
    }
}
