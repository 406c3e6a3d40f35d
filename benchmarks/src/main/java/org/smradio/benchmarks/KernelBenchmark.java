package org.smradio.benchmarks;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.dsp.random.LaneRandom;

/** The settings of all kernel benchmarks. A score is the time for one problem, so a batch counts as 16. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public abstract class KernelBenchmark {
    static ComplexBatch gaussian(int count, int rows, int columns) {
        ComplexBatch batch = new ComplexBatch(count, rows, columns);
        new LaneRandom(1, "benchmark").addNoise(batch, 1);
        return batch;
    }

    /** Interleaved complex values, as both libraries store them. */
    static float[] interleaved(int count) {
        return Arrays.copyOf(gaussian(count, 1, 1).re(), 2 * count);
    }
}
