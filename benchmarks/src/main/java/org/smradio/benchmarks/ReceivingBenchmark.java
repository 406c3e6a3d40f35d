package org.smradio.benchmarks;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Setup;
import org.smradio.api.Settings;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.Estimator;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Training;
import org.smradio.api.view.CirculantView;
import org.smradio.dsp.Equalizer;
import org.smradio.dsp.LinearReceiver;
import org.smradio.plugins.estimators.SmoothedPlugin;

/** The estimator smoothed and the receiver mmse, for a whole batch of 2×4 LPSM with QPSK on 300 of 512 subcarriers. */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class ReceivingBenchmark extends KernelBenchmark {
    private static final int TONES = 300;
    private static final int PREFIX = 40;
    private static final int FFT = 512;
    private static final double SPACING_HZ = 15_000;
    private static final Antennas ANTENNAS = new Antennas(2, 4);

    private final ComplexBatch frames = gaussian(TONES, ANTENNAS.rx(), ANTENNAS.tx());
    private final ComplexBatch oneFrame = frames.newLike();
    private final ComplexBatch gains = frames.newLike();
    private final float[] variances = new float[ANTENNAS.rx() * LANES];
    private EstimatorContext context;
    private Estimator estimator;
    private Link link;
    private LinearReceiver receiver;
    private LabelBatch labels;
    private LlrBatch llrs;

    @Setup
    public void prepareEstimator() {
        List<Double> tones = IntStream.range(-TONES / 2, TONES / 2)
                .mapToObj(k -> k * SPACING_HZ)
                .toList();
        List<Probe> probes =
                tones.stream().<Probe>map(hz -> new Probe.Tone(hz, 0)).toList();
        Numerology numerology = new Numerology(TONES, PREFIX, FFT, FFT * SPACING_HZ);
        Training training = new Training(tones, 1, 1, 0, PREFIX / numerology.sampleRate());
        context = new EstimatorContext(ANTENNAS, numerology, probes, training, true);
        estimator = create();
        for (int at = 0; at < frames.re().length; at++) {
            oneFrame.set(at, frames.re()[at - at % LANES], frames.im()[at - at % LANES]);
        }
    }

    @Setup
    public void prepareReceiver() {
        float[] noise = new float[LANES];
        Arrays.fill(noise, 0.1f);
        CirculantView view = new CirculantView(frames, noise);
        view.received().copyFrom(gaussian(TONES, ANTENNAS.rx(), 1));
        Constellation qpsk = Constellation.of(
                List.of(new Complex(1, 1), new Complex(1, -1), new Complex(-1, 1), new Complex(-1, -1)));
        ComplexTable spatial =
                new ComplexTable(2, 2, (vector, antenna) -> Complex.polar(1, Math.PI * vector * (antenna + 0.25)));
        link = new Link(ANTENNAS, new Alphabet(1, spatial, qpsk), TONES, ANTENNAS.tx(), List.of(), view);
        receiver = new LinearReceiver(link, Equalizer.Criterion.MMSE);
        labels = link.newLabels();
        llrs = link.newLlrs();
    }

    @Benchmark
    public Estimator create() {
        return new SmoothedPlugin().create(context, Settings.NONE);
    }

    @Benchmark
    public void estimateSixteenFrames() {
        estimator.estimate(frames, gains, variances);
    }

    @Benchmark
    public void estimateOneFrame() {
        estimator.estimate(oneFrame, gains, variances);
    }

    @Benchmark
    public void detect() {
        receiver.detect(link.observation(), labels);
    }

    @Benchmark
    public void weigh() {
        receiver.weigh(link.observation(), llrs);
    }
}
