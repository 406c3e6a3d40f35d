package org.smradio.plugins.receivers;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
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
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.stage.SisoReceiver;
import org.smradio.api.view.BandedView;
import org.smradio.api.view.CellView;
import org.smradio.api.view.CirculantView;
import org.smradio.api.view.LinearView;
import org.smradio.api.view.PerUseView;
import org.smradio.dsp.DenseForm;
import org.smradio.dsp.Matrices;

/** Seeded observations of each structure of a channel. */
final class RandomLinks {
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

    /** Square QAM on spatial vectors that are complex and not orthogonal; a single one rotates the grid. */
    static Alphabet alphabet(int streams, int width, int side) {
        ComplexTable vectors = new ComplexTable(
                width,
                width,
                (vector, antenna) -> Complex.polar(vector == antenna ? 1 : 0.3, 1 + vector + 2.0 * antenna));
        List<Complex> points = IntStream.range(0, side * side)
                .mapToObj(label -> new Complex(2 * (label / side) - side + 1, 2 * (label % side) - side + 1))
                .toList();
        return new Alphabet(streams, vectors, Constellation.of(points));
    }

    /** Sends random labels through a Rayleigh channel, by way of the view's own dense matrix. */
    Link receive(String structure, Alphabet alphabet, int rx) {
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

    /** A-priori LLRs that know nothing of what was sent. */
    LlrBatch priors(Link link) {
        LlrBatch priors = link.newLlrs();
        for (int at = 0; at < priors.values().length; at++) {
            priors.values()[at] = (float) (1.5 * random.nextGaussian());
        }
        return priors;
    }

    /** Extrinsic LLRs, as the host would have a plugin compute them. The priors may be null. */
    static LlrBatch llrs(ReceiverPlugin plugin, Map<String, Value> values, Link link, LlrBatch priors) {
        SisoReceiver receiver = (SisoReceiver) plugin.create(link, plugin.complete(link, new Settings(values)));
        LlrBatch llrs = link.newLlrs();
        if (priors == null) {
            receiver.weigh(link.observation(), llrs);
        } else {
            receiver.weigh(link.observation(), priors, llrs);
        }
        return llrs;
    }

    /** One lane's values; zeros for null. */
    static double[] lane(Link link, LlrBatch llrs, int lane) {
        return IntStream.range(0, link.newLlrs().length())
                .mapToDouble(bit -> llrs == null ? 0 : llrs.values()[bit * LANES + lane])
                .toArray();
    }

    private ComplexBatch gaussians(ComplexBatch batch, double variance) {
        double deviation = Math.sqrt(variance / 2);
        for (int at = 0; at < batch.re().length; at++) {
            batch.set(at, deviation * random.nextGaussian(), deviation * random.nextGaussian());
        }
        return batch;
    }
}
