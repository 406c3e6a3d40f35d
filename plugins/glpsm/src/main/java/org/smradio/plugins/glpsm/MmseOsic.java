package org.smradio.plugins.glpsm;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.Optional;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.view.CellView;
import org.smradio.api.view.CirculantView;
import org.smradio.api.view.Observation;
import org.smradio.dsp.Dft;
import org.smradio.dsp.Equalizer;
import org.smradio.dsp.Matrices;
import org.smradio.dsp.Rows;
import org.smradio.dsp.Slicer;

/**
 * Ordered successive interference cancellation. Each round computes the unbiased MMSE filter and the order (24) again.
 * Where the uses are spread, one order holds for the block; otherwise each use has its own.
 *
 * <p>Lanes cancel their streams in different orders. A cancelled stream's columns of H are set to zero, which leaves
 * the filter for the others as if they had been removed, and keeps all lanes the same size.
 */
final class MmseOsic implements Receiver {
    private final Alphabet alphabet;
    private final int usesPerOrder;
    private final Equalizer equalizer;
    private final Slicer slicer;
    private final Optional<Dft> spread;
    private final ComplexBatch channel;
    private final ComplexBatch residual;
    private final ComplexBatch sent;
    private final LabelBatch tentative;

    /** Θ of (24). This and the next two are {@code [order][stream][lane]}. */
    private final float[] filterEnergies;

    /** 1 for the stream that this round decides, else 0. */
    private final float[] chosen;

    /** 1 for a stream that is still undecided, else 0. */
    private final float[] open;

    MmseOsic(Link link) {
        CellView view = (CellView) link.observation();
        alphabet = link.alphabet();
        usesPerOrder = view instanceof CirculantView ? link.uses() : 1;
        equalizer = new Equalizer(link, Equalizer.Criterion.MMSE);
        slicer = new Slicer(alphabet, link.uses());
        channel = view.channel().newLike();
        residual = view.received().newLike();
        sent = new ComplexBatch(link.uses(), alphabet.antennas());
        spread = view instanceof CirculantView ? Optional.of(Dft.forward(sent)) : Optional.empty();
        tentative = link.newLabels();
        filterEnergies = new float[link.uses() / usesPerOrder * alphabet.streams() * LANES];
        chosen = new float[filterEnergies.length];
        open = new float[filterEnergies.length];
    }

    @Override
    public void detect(Observation observation, LabelBatch decided) {
        CellView view = (CellView) observation;
        channel.copyFrom(view.channel());
        residual.copyFrom(view.received());
        Arrays.fill(open, 1);
        for (int left = alphabet.streams(); left > 0; left--) {
            // The last stream needs no order.
            float[] energies = left > 1 ? filterEnergies : null;
            slicer.decide(equalizer.equalize(channel, residual, view.noiseVariance(), energies), tentative);
            chooseStrongest();
            keepChosen(decided);
            if (left > 1) {
                cancelChosen();
            }
        }
    }

    private void chooseStrongest() {
        Arrays.fill(chosen, 0);
        int stride = alphabet.streams() * LANES;
        for (int order = 0; order < open.length; order += stride) {
            for (int lane = 0; lane < LANES; lane++) {
                int strongest = -1;
                for (int at = order + lane; at < order + stride; at += LANES) {
                    if (open[at] > 0 && (strongest < 0 || filterEnergies[at] < filterEnergies[strongest])) {
                        strongest = at;
                    }
                }
                chosen[strongest] = 1;
                open[strongest] = 0;
            }
        }
    }

    private void keepChosen(LabelBatch decided) {
        int stride = alphabet.streams() * LANES;
        for (int use = 0; use < decided.uses(); use++) {
            int flags = flags(use, 0);
            int at = decided.offset(use, 0);
            for (int i = 0; i < stride; i++) {
                if (chosen[flags + i] > 0) {
                    decided.labels()[at + i] = tentative.labels()[at + i];
                }
            }
        }
    }

    private void cancelChosen() {
        alphabet.map(tentative, sent);
        for (int use = 0; use < sent.count(); use++) {
            maskStreams(sent, sent.offset(use), chosen, use);
        }
        if (spread.isPresent()) {
            spread.get().apply(sent, sent);
        }
        for (int cell = 0; cell < channel.count(); cell++) {
            Matrices.multiplyAdd(channel, cell, sent, cell, -1, residual, cell);
            for (int rx = 0; rx < channel.rows(); rx++) {
                maskStreams(channel, channel.offset(cell, rx), open, cell);
            }
        }
    }

    /** Multiplies one entry for each transmit antenna by its stream's flag. */
    private void maskStreams(ComplexBatch batch, int at, float[] mask, int use) {
        int run = alphabet.width() * LANES;
        for (int stream = 0; stream < alphabet.streams(); stream++) {
            Rows.scaleLanes(batch, at + stream * run, run, mask, flags(use, stream));
        }
    }

    private int flags(int use, int stream) {
        return (use / usesPerOrder * alphabet.streams() + stream) * LANES;
    }
}
