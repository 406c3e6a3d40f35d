package org.smradio.plugins.halfsymbol;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.SisoReceiver;
import org.smradio.api.view.Observation;
import org.smradio.dsp.ExhaustiveSearch;
import org.smradio.dsp.Rows;
import org.smradio.dsp.detection.Priors;

/**
 * For each pair of uses, minimises Σ ‖y − H·x‖² / variance over both halves, with x = v_even + e^{jα}·v_odd. It is not ML
 * for the block: the cancellation makes the second half's noise depend on the first's, and colours it.
 */
final class PairMl implements SisoReceiver {
    /** The variance by which a half is weighted. */
    enum Noise {
        OWN,
        EQUAL
    }

    private final Noise noise;

    /** {@code [use of the pair·streams·vectors + stream·vectors + vector][tx]}: what each column sends. */
    private final ComplexTable sent;

    /** {@code [1][half·rx + receive antenna][tx]}; zero where an antenna is silent. */
    private final ComplexBatch channel;

    private final ComplexBatch columns;

    /** {@code [use][half·rx + receive antenna]}; a pair's values are at its even use. */
    private final ComplexBatch received;

    private final ExhaustiveSearch search;
    private final float[] weights = new float[LANES];

    PairMl(Link link, Noise noise) {
        this.noise = noise;
        Alphabet alphabet = link.alphabet();
        Complex rotation = ((HalfSymbolView) link.observation()).rotation();
        int vectors = alphabet.spatial().rows();
        int perUse = alphabet.streams() * vectors;
        sent = new ComplexTable(2 * perUse, alphabet.antennas(), (column, antenna) -> {
            if (antenna / alphabet.width() != column % perUse / vectors) {
                return Complex.ZERO;
            }
            Complex weight = alphabet.spatial().get(column % vectors, antenna % alphabet.width());
            return column < perUse ? weight : weight.times(rotation);
        });
        int rows = SymbolLayout.HALVES * link.antennas().rx();
        channel = new ComplexBatch(1, rows, alphabet.antennas());
        columns = new ComplexBatch(1, rows, sent.rows());
        received = new ComplexBatch(link.uses(), rows);
        search = new ExhaustiveSearch(alphabet, 2);
    }

    @Override
    public void detect(Observation observation, LabelBatch decided) {
        HalfSymbolView view = (HalfSymbolView) observation;
        findWeights(view);
        for (int pair = 0; pair < view.layout().pairs(); pair++) {
            loadPair(view, pair);
            search.run(columns, received, 2 * pair, decided);
        }
    }

    @Override
    public void weigh(Observation observation, LlrBatch llrs) {
        findPosteriors((HalfSymbolView) observation, null, llrs);
    }

    @Override
    public void weigh(Observation observation, LlrBatch priors, LlrBatch extrinsic) {
        findPosteriors((HalfSymbolView) observation, priors, extrinsic);
        Priors.subtract(priors, extrinsic);
    }

    /** @param priors null if there are none */
    private void findPosteriors(HalfSymbolView view, LlrBatch priors, LlrBatch llrs) {
        findWeights(view);
        for (int pair = 0; pair < view.layout().pairs(); pair++) {
            loadPair(view, pair);
            search.weigh(columns, received, 2 * pair, view.noiseVariance(), priors, llrs);
        }
    }

    private void findWeights(HalfSymbolView view) {
        // A weight of NaN would stay in the silent antennas' zeros for good.
        channel.clear();
        for (int lane = 0; lane < LANES; lane++) {
            weights[lane] = noise == Noise.OWN ? 1 / (float) Math.sqrt(view.noiseRise()[lane]) : 1;
        }
    }

    private void loadPair(HalfSymbolView view, int pair) {
        SymbolLayout layout = view.layout();
        int bin = layout.bin(pair);
        int rx = layout.rx();
        for (int index = 0; index < SymbolLayout.HALVES; index++) {
            ComplexBatch y = view.half(index).received();
            ComplexBatch h = view.half(index).channel();
            Rows.scale(y, y.offset(bin), 1, 0, received, received.offset(2 * pair, index * rx), y.stride());
            for (int row = 0; row < rx; row++) {
                for (int amplifier = 0; amplifier < layout.amplifiers(); amplifier++) {
                    int to = channel.offset(0, index * rx + row, SymbolLayout.antenna(amplifier, index));
                    Rows.scale(h, h.offset(bin, row, amplifier), 1, 0, channel, to, LANES);
                }
            }
        }
        Rows.scaleLanes(received, received.offset(2 * pair, rx), received.stride() / 2, weights, 0);
        Rows.scaleLanes(channel, channel.offset(0, rx), channel.stride() / 2, weights, 0);
        Rows.project(sent, channel, columns);
    }
}
