package org.smradio.benchmarks;

import static org.smradio.api.signal.Batches.LANES;

import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.dsp.random.LaneRandom;

/** One complex Gaussian, beside the JDK's fastest. */
public class NoiseBenchmark extends KernelBenchmark {
    private static final int COUNT = 128;

    private final ComplexBatch batch = new ComplexBatch(COUNT, 1);
    private final LaneRandom random = new LaneRandom(1, "benchmark");
    private final SplittableRandom library = new SplittableRandom(1);

    @Benchmark
    @OperationsPerInvocation(COUNT * LANES)
    public void smradio() {
        random.addNoise(batch, 1);
    }

    @Benchmark
    @OperationsPerInvocation(COUNT * LANES)
    public void library() {
        for (int i = 0; i < COUNT * LANES; i++) {
            batch.set(i, library.nextGaussian(), library.nextGaussian());
        }
    }
}
