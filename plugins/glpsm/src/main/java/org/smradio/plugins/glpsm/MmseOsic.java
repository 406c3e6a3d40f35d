package org.smradio.plugins.glpsm;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.Optional;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.SoftReceiver;
import org.smradio.api.view.CellView;
import org.smradio.api.view.CirculantView;
import org.smradio.api.view.Observation;
import org.smradio.dsp.Dft;
import org.smradio.dsp.Equalizer;
import org.smradio.dsp.Matrices;
import org.smradio.dsp.Rows;
import org.smradio.dsp.Slicer;
import org.smradio.dsp.SoftSymbols;
import org.smradio.dsp.detection.ErrorPropagation;

/**
 * Ordered successive interference cancellation. Each round computes the unbiased MMSE filter and the order (24) again.
 * Where the uses are spread, one order holds for the block; otherwise each use has its own.
 *
 * <p>Lanes cancel their streams in different orders. A cancelled stream's columns of H are set to zero, which leaves
 * the filter for the others as if they had been removed, and keeps all lanes the same size.
 *
 * <p>For soft output it cancels a stream's mean, and scales its columns to the variance that is left. The later
 * filters, and their LLRs, then allow for doubtful cancellations, and {@link ErrorPropagation} for wrong ones.
 */
final class MmseOsic implements SoftReceiver {
    private final Link link;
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

    /** The gains of the columns of H after a soft cancellation, {@code [antenna][lane]}. */
    private final float[] gains;

    /** Allocated when soft output is first asked for. */
    private Soft soft;

    private record Soft(
            LlrBatch tentative, SoftSymbols symbols, StreamCoupling coupling, ErrorPropagation propagation) {}

    MmseOsic(Link link) {
        this.link = link;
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
        gains = new float[sent.stride()];
    }

    @Override
    public void detect(Observation observation, LabelBatch decided) {
        CellView view = start(observation);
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

    @Override
    public void weigh(Observation observation, LlrBatch llrs) {
        if (alphabet.streams() == 1) {
            equalizer.weigh(observation, llrs);
            return;
        }
        if (soft == null) {
            StreamCoupling coupling =
                    spread.isPresent() ? new SpreadCoupling(link) : new FeedbackCoupling(link, equalizer);
            soft = new Soft(link.newLlrs(), new SoftSymbols(link), coupling, new ErrorPropagation(alphabet));
        }
        soft.coupling().load((CellView) observation);
        CellView view = start(observation);
        for (int left = alphabet.streams(); left > 0; left--) {
            float[] energies = left > 1 ? filterEnergies : null;
            equalizer.weigh(channel, residual, view.noiseVariance(), energies, soft.tentative());
            chooseStrongest();
            keepChosen(llrs, left < alphabet.streams());
            if (left > 1) {
                cancelChosenSoftly();
            }
        }
    }

    private CellView start(Observation observation) {
        CellView view = (CellView) observation;
        channel.copyFrom(view.channel());
        residual.copyFrom(view.received());
        Arrays.fill(open, 1);
        return view;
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

    private void keepChosen(LlrBatch llrs, boolean afterCancellation) {
        float[] tentativeLlrs = soft.tentative().values();
        int run = alphabet.bitsPerStream() * LANES;
        for (int slot = 0; slot < link.uses() * alphabet.streams(); slot++) {
            int flags = flags(slot / alphabet.streams(), slot % alphabet.streams());
            for (int lane = 0; lane < LANES; lane++) {
                if (chosen[flags + lane] > 0) {
                    if (afterCancellation) {
                        allowForWrongCancellations(llrs, slot / alphabet.streams(), slot % alphabet.streams(), lane);
                    }
                    for (int at = slot * run + lane; at < (slot + 1) * run; at += LANES) {
                        llrs.values()[at] = tentativeLlrs[at];
                    }
                }
            }
        }
    }

    /** Lowers the tentative LLRs, so that the next cancellation is as doubtful as the LLRs that are given out. */
    private void allowForWrongCancellations(LlrBatch llrs, int use, int stream, int lane) {
        int slot = use * alphabet.streams() + stream;
        float residualRatio = equalizer.demapper().misfit(soft.tentative(), slot, lane);
        soft.propagation().start(soft.tentative(), lane, slot, residualRatio);
        for (int other = 0; other < alphabet.streams(); other++) {
            if (other != stream && open[flags(use, other) + lane] == 0) {
                soft.coupling().addErrorComponent(soft.propagation(), llrs, lane, use, stream, other);
            }
        }
        soft.propagation().finish(soft.tentative(), lane, slot);
    }

    private void cancelChosen() {
        alphabet.map(tentative, sent);
        subtractChosen();
        for (int cell = 0; cell < channel.count(); cell++) {
            for (int rx = 0; rx < channel.rows(); rx++) {
                maskStreams(channel, channel.offset(cell, rx), open, cell);
            }
        }
    }

    private void cancelChosenSoftly() {
        for (int use = 0; use < sent.count(); use++) {
            soft.symbols().expect(soft.tentative(), use);
        }
        sent.copyFrom(soft.symbols().means());
        subtractChosen();
        for (int cell = 0; cell < channel.count(); cell++) {
            if (cell % usesPerOrder == 0) {
                findGains(cell);
                noteCancellations(cell);
            }
            for (int rx = 0; rx < channel.rows(); rx++) {
                for (int column = 0; column < sent.stride(); column += LANES) {
                    Rows.scaleLanes(channel, channel.offset(cell, rx) + column, LANES, gains, column);
                }
            }
        }
    }

    private void noteCancellations(int use) {
        for (int stream = 0; stream < alphabet.streams(); stream++) {
            int flags = flags(use, stream);
            for (int lane = 0; lane < LANES; lane++) {
                if (chosen[flags + lane] > 0) {
                    soft.coupling().cancel(lane, use, stream, gains);
                }
            }
        }
    }

    /** The filter assumes the power 1/tx on each antenna, so a chosen antenna's gain is √(tx·variance). */
    private void findGains(int firstUse) {
        float[] variances = soft.symbols().variances();
        Arrays.fill(gains, 0);
        for (int at = sent.offset(firstUse); at < sent.offset(firstUse + usesPerOrder); at += gains.length) {
            for (int i = 0; i < gains.length; i++) {
                gains[i] += variances[at + i];
            }
        }
        float perSum = (float) alphabet.antennas() / usesPerOrder;
        for (int antenna = 0, i = 0; antenna < alphabet.antennas(); antenna++) {
            int flags = flags(firstUse, antenna / alphabet.width());
            for (int lane = 0; lane < LANES; lane++, i++) {
                gains[i] = chosen[flags + lane] > 0 ? (float) Math.sqrt(perSum * gains[i]) : 1;
            }
        }
    }

    /** Takes the chosen streams' part of {@link #sent} out of the residual. */
    private void subtractChosen() {
        for (int use = 0; use < sent.count(); use++) {
            maskStreams(sent, sent.offset(use), chosen, use);
        }
        if (spread.isPresent()) {
            spread.get().apply(sent, sent);
        }
        for (int cell = 0; cell < channel.count(); cell++) {
            Matrices.multiplyAdd(channel, cell, sent, cell, -1, residual, cell);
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
