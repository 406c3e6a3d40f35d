package org.smradio.benchmarks;

import org.jtransforms.fft.FloatFFT_1D;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.smradio.dsp.stream.VectorOperations;

/** One output of a stream's correlation with 32 complex taps, beside overlap-save on JTransforms. */
public class CorrelatorBenchmark extends KernelBenchmark {
    private static final int TAPS = 32;
    private static final int SIZE = 512;
    private static final int OUTPUTS = SIZE - TAPS;

    private final float[] tapsRe = interleaved(TAPS / 2);
    private final float[] tapsIm = interleaved(TAPS / 2);
    private final float[] re = interleaved(SIZE / 2);
    private final float[] im = interleaved(SIZE / 2);
    private final float[] outRe = new float[OUTPUTS];
    private final float[] outIm = new float[OUTPUTS];
    private final float[] input = interleaved(SIZE);
    private final float[] response = interleaved(SIZE);
    private final float[] work = new float[2 * SIZE];
    private final FloatFFT_1D transform = new FloatFFT_1D(SIZE);

    @Benchmark
    @OperationsPerInvocation(OUTPUTS)
    public void smradio() {
        VectorOperations.addFiltered(tapsRe, tapsIm, re, im, 0, outRe, outIm, 0, OUTPUTS);
    }

    @Benchmark
    @OperationsPerInvocation(OUTPUTS)
    public void library() {
        System.arraycopy(input, 0, work, 0, work.length);
        transform.complexForward(work);
        for (int i = 0; i < work.length; i += 2) {
            float real = work[i] * response[i] - work[i + 1] * response[i + 1];
            work[i + 1] = work[i] * response[i + 1] + work[i + 1] * response[i];
            work[i] = real;
        }
        transform.complexInverse(work, false);
    }
}
