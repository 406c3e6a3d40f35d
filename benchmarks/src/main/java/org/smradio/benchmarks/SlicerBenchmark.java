package org.smradio.benchmarks;

import static org.smradio.api.signal.Batches.LANES;

import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.signal.LabelBatch;
import org.smradio.dsp.Slicer;

/** The nearest vector for one use, with as many spatial vectors as antennas. */
public class SlicerBenchmark extends KernelBenchmark {
    private static final int USES = 36;

    /** Antennas, and points. */
    @Param({"2x4", "4x16"})
    public String alphabet;

    private Slicer slicer;
    private ComplexBatch estimates;
    private final LabelBatch labels = new LabelBatch(USES, 1);

    @Setup
    public void prepare() {
        String[] sizes = alphabet.split("x", -1);
        int antennas = Integer.parseInt(sizes[0]);
        int points = Integer.parseInt(sizes[1]);
        Constellation constellation = Constellation.of(IntStream.range(0, points)
                .mapToObj(point -> Complex.polar(1, 2 * Math.PI * point / points))
                .toList());
        ComplexTable spatial = new ComplexTable(antennas, antennas, (v, antenna) -> Complex.polar(1, v * antenna));
        slicer = new Slicer(new Alphabet(1, spatial, constellation), USES);
        estimates = gaussian(USES, antennas, 1);
    }

    @Benchmark
    @OperationsPerInvocation(USES * LANES)
    public void smradio() {
        slicer.decide(estimates, labels);
    }
}
