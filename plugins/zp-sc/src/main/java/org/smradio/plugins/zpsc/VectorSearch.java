package org.smradio.plugins.zpsc;

import static org.smradio.api.signal.Batches.LANES;

import java.util.stream.IntStream;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.SoftReceiver;
import org.smradio.api.view.BandedView;
import org.smradio.api.view.Observation;
import org.smradio.dsp.ExhaustiveSearch;
import org.smradio.dsp.Rows;
import org.smradio.dsp.SoftSymbols;
import org.smradio.dsp.detection.ErrorPropagation;

/** Searches each use's subsystem for the best of all vectors of the alphabet, all streams together: (17) and (21). */
final class VectorSearch implements SoftReceiver {
    private final Link link;
    private final Alphabet alphabet;
    private final Subsystems[] frames;
    private final boolean selectsAntennas;
    private final ComplexBatch columns;
    private final ComplexBatch vectors;
    private final ExhaustiveSearch search;
    private final ErrorPropagation propagation;
    private final float[] precisions = new float[LANES];

    /** Allocated when soft output is first asked for. */
    private SoftSymbols symbols;

    VectorSearch(Link link, Subsystems[] frames) {
        this.link = link;
        this.frames = frames;
        alphabet = link.alphabet();
        selectsAntennas = isIdentity(alphabet.spatial());
        int tx = alphabet.antennas();
        columns =
                new ComplexBatch(1, tx, alphabet.streams() * alphabet.spatial().rows());
        vectors = new ComplexBatch(link.uses(), tx);
        search = new ExhaustiveSearch(alphabet, 1);
        propagation = new ErrorPropagation(alphabet);
    }

    private static boolean isIdentity(ComplexTable table) {
        int size = table.rows();
        return size == table.columns()
                && IntStream.range(0, size * size)
                        .allMatch(i -> table.re(i / size, i % size) == (i / size == i % size ? 1 : 0)
                                && table.im(i / size, i % size) == 0);
    }

    @Override
    public void detect(Observation observation, LabelBatch decided) {
        BandedView view = (BandedView) observation;
        for (Subsystems frame : frames) {
            frame.load(view);
            for (int use = view.usesPerFrame() - 1; use >= 0; use--) {
                frame.isolate(use, vectors);
                search.run(columnsOf(frame), frame.received, frame.first + use, decided);
                if (use > 0 && frame.needsDecisions) {
                    alphabet.map(decided, frame.first + use, vectors);
                }
            }
        }
    }

    /** It cancels each use's mean, not its decision, and counts the variance as noise. */
    @Override
    public void weigh(Observation observation, LlrBatch llrs) {
        if (symbols == null) {
            symbols = new SoftSymbols(link);
        }
        BandedView view = (BandedView) observation;
        for (int lane = 0; lane < LANES; lane++) {
            precisions[lane] = 1 / view.noiseVariance()[lane];
        }
        for (Subsystems frame : frames) {
            frame.load(view);
            for (int use = view.usesPerFrame() - 1; use >= 0; use--) {
                frame.isolate(use, symbols.means());
                frame.whitenResidualInterference(use, symbols.variances(), view.noiseVariance());
                search.weigh(columnsOf(frame), frame.received, frame.first + use, view.noiseVariance(), llrs);
                if (use > 0 && frame.needsDecisions) {
                    symbols.expect(llrs, frame.first + use);
                }
                allowForWrongCancellations(frame, use, llrs);
            }
        }
    }

    private void allowForWrongCancellations(Subsystems frame, int use, LlrBatch llrs) {
        int streams = alphabet.streams();
        int width = alphabet.width();
        int first = (frame.first + use) * streams;
        // Over the antennas of a stream, and the rows of the subsystem.
        float mean = 1f / (width * alphabet.antennas());
        for (int later = 0; later < frame.cancelledUses(use) * streams; later++) {
            for (int slot = first; slot < first + streams; slot++) {
                propagation.limit(
                        llrs,
                        slot,
                        first + streams + later,
                        frame.leakEnergies(),
                        later * width * LANES,
                        width,
                        precisions,
                        mean);
            }
        }
    }

    private ComplexBatch columnsOf(Subsystems frame) {
        if (selectsAntennas) {
            return frame.channel;
        }
        Rows.project(alphabet.spatial(), frame.channel, columns);
        return columns;
    }
}
