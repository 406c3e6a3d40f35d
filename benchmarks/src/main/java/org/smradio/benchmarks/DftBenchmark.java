package org.smradio.benchmarks;

import static org.smradio.api.signal.Batches.LANES;

import org.jtransforms.fft.FloatFFT_1D;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.dsp.Dft;

/** One transform, with the input kept. */
public class DftBenchmark extends KernelBenchmark {
    private static final int ANTENNAS = 2;

    @Param({"36", "60", "300", "512"})
    public int size;

    private ComplexBatch in;
    private ComplexBatch out;
    private Dft dft;
    private float[] input;
    private float[] work;
    private FloatFFT_1D library;

    @Setup
    public void prepare() {
        in = gaussian(size, ANTENNAS, 1);
        out = in.newLike();
        dft = Dft.forward(in);
        input = interleaved(size);
        work = new float[input.length];
        library = new FloatFFT_1D(size);
    }

    @Benchmark
    @OperationsPerInvocation(LANES * ANTENNAS)
    public void smradio() {
        dft.apply(in, out);
    }

    @Benchmark
    public void library() {
        System.arraycopy(input, 0, work, 0, input.length);
        library.complexForward(work);
    }
}
