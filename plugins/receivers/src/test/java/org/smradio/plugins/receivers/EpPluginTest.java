package org.smradio.plugins.receivers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.api.Settings;
import org.smradio.api.Value;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.SoftReceiver;
import org.smradio.api.view.BandedView;
import org.smradio.api.view.CellView;
import org.smradio.api.view.CirculantView;
import org.smradio.api.view.LinearView;
import org.smradio.api.view.PerUseView;
import org.smradio.dsp.DenseForm;
import org.smradio.dsp.Matrices;

/** Holds the receiver ep, on each structure of a channel, to {@link EpOracle}, which knows no structure. */
class EpPluginTest {
    private static final int USES = 6;
    private static final int TAPS = 3;
    private static final float NOISE_VARIANCE = 0.1f;

    private final Random random = new Random(1);

    /** Hides a view's structure, as a block code or a waveform from another bundle does. */
    private record Dense(LinearView view) implements LinearView {
        @Override
        public float[] noiseVariance() {
            return view.noiseVariance();
        }

        @Override
        public String structure() {
            return "a dense matrix";
        }

        @Override
        public int denseRows() {
            return view.denseRows();
        }

        @Override
        public void toDense(ComplexBatch channel, ComplexBatch received) {
            view.toDense(channel, received);
        }
    }

    /** A site that is on the edge of being positive definite may fall either way, so a few LLRs may differ. */
    @ParameterizedTest
    @CsvSource({
        "circulant, 1, 2, 2, 2",
        "circulant, 1, 4, 2, 2",
        "circulant, 2, 2, 4, 2",
        "circulant, 1, 1, 1, 8",
        "circulant, 2, 1, 2, 4",
        "per-use, 2, 2, 3, 2",
        "per-use, 2, 1, 2, 4",
        "per-use, 3, 1, 3, 4",
        "dense, 2, 1, 2, 2",
        "banded, 1, 2, 2, 4",
        "banded, 2, 2, 2, 2"
    })
    void llrsAreThoseOfTheDenseVersionInDoublePrecision(String structure, int streams, int width, int rx, int side) {
        Link link = receive(structure, alphabet(streams, width, side), rx);
        Settings settings = new Settings(Map.of("iterations", new Value.Whole(4), "damping", new Value.Real(0.6)));
        LlrBatch llrs = link.newLlrs();

        ((SoftReceiver) new EpPlugin().create(link, settings)).weigh(link.observation(), llrs);

        int apart = 0;
        for (int lane = 0; lane < LANES; lane += 5) {
            double[] expected = new EpOracle(link, link.observation(), lane).run(4, 0.6);
            for (int bit = 0; bit < expected.length; bit++) {
                double wanted = Math.max(-20, Math.min(expected[bit], 20));
                double found = Math.max(-20, Math.min(llrs.values()[bit * LANES + lane], 20));
                apart += Math.abs(found - wanted) <= 0.02 + 0.02 * Math.abs(wanted) ? 0 : 1;
            }
        }
        assertThat(apart).isLessThanOrEqualTo(llrs.length() * LANES / 400);
    }

    /** Square QAM on spatial vectors that are complex and not orthogonal. */
    private static Alphabet alphabet(int streams, int width, int side) {
        ComplexTable vectors = new ComplexTable(
                width, width, (vector, antenna) -> Complex.polar(vector == antenna ? 1 : 0.3, vector + 2.0 * antenna));
        List<Complex> points = IntStream.range(0, side * side)
                .mapToObj(label -> new Complex(2 * (label / side) - side + 1, 2 * (label % side) - side + 1))
                .toList();
        return new Alphabet(streams, vectors, Constellation.of(points));
    }

    /** Sends random labels through a Rayleigh channel, by way of the view's own dense matrix. */
    private Link receive(String structure, Alphabet alphabet, int rx) {
        int tx = alphabet.antennas();
        boolean banded = structure.equals("banded");
        ComplexBatch channel = gaussians(new ComplexBatch(banded ? TAPS : USES, rx, tx), banded ? 1.0 / TAPS : 1);
        float[] noise = new float[LANES];
        Arrays.fill(noise, NOISE_VARIANCE);
        LinearView view = switch (structure) {
            case "banded" -> new BandedView(1, USES, channel, noise);
            case "per-use" -> new PerUseView(channel, noise);
            default -> new CirculantView(channel, noise);
        };
        Link link = new Link(
                new Antennas(tx, rx),
                alphabet,
                USES,
                Math.min(tx, rx),
                List.of(),
                structure.equals("dense") ? new Dense(view) : view);
        LabelBatch labels = link.newLabels();
        Arrays.setAll(labels.labels(), at -> random.nextInt(1 << alphabet.bitsPerStream()));
        ComplexBatch byUse = new ComplexBatch(USES, tx);
        alphabet.map(labels, byUse);
        ComplexBatch sent = new ComplexBatch(1, USES * tx);
        sent.copyFrom(byUse);
        DenseForm form = new DenseForm(link);
        form.load(view);
        ComplexBatch received = gaussians(form.received().newLike(), NOISE_VARIANCE);
        Matrices.multiplyAdd(form.channel(), 0, sent, 0, 1, received, 0);
        (view instanceof CellView cells ? cells.received() : ((BandedView) view).received()).copyFrom(received);
        return link;
    }

    private ComplexBatch gaussians(ComplexBatch batch, double variance) {
        double deviation = Math.sqrt(variance / 2);
        for (int at = 0; at < batch.re().length; at++) {
            batch.set(at, deviation * random.nextGaussian(), deviation * random.nextGaussian());
        }
        return batch;
    }
}
