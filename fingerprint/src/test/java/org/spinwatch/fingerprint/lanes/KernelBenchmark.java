package org.spinwatch.fingerprint.lanes;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.spinwatch.fingerprint.Extractor;
import org.spinwatch.fingerprint.MemoryIndex;
import org.spinwatch.fingerprint.UnusableAudioException;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.fingerprint.synth.Tune;

/** The matcher's kernels, each over one step of audio. The first three build on each other. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
@State(Scope.Thread)
public class KernelBenchmark {
    private final Air air = new Air(Reach.NORMAL, Classifiers.FITTED);
    private final KeyPicker picker = new KeyPicker();
    private Comparison comparison;
    private long step;

    /** Fills the matcher's ring of samples, which later steps read round and round. */
    @Setup
    public void fill() throws UnusableAudioException {
        short[] samples = Audio.toPcm(Tune.compose(1, 33, Grid.RATE));
        air.spectra.append(samples, 0, samples.length);
        air.step = Grid.HISTORY_STEPS - 1;
        Extractor extractor = new LaneExtractor();
        extractor.accept(samples, 0, samples.length);
        TrackRows rows = new TrackRows(new MemoryIndex().add("tune", extractor.finish()));
        comparison = new Comparison(air, rows, new Line(0, 0, 1, 0));
    }

    @Benchmark
    public Object spectra() {
        return air.spectra.of(++step);
    }

    @Benchmark
    public Object spectraAndLanes() {
        return air.view(0).values(Lane.QUICK, ++step);
    }

    @Benchmark
    public int spectraLanesAndKeys() {
        picker.pick(air.view(0), ++step, false);
        return picker.count;
    }

    @Benchmark
    public double comparison() {
        double from = (double) (++step % Grid.HISTORY_STEPS) * Grid.STEP;
        return comparison.mean(from, from + Grid.STEP).all();
    }
}
