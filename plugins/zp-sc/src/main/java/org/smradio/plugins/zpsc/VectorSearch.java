package org.smradio.plugins.zpsc;

import java.util.stream.IntStream;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.view.BandedView;
import org.smradio.api.view.Observation;
import org.smradio.dsp.ExhaustiveSearch;
import org.smradio.dsp.Rows;

/** Searches each use's subsystem for the best of all vectors of the alphabet, all streams together: (17) and (21). */
final class VectorSearch implements Receiver {
    private final Alphabet alphabet;
    private final Subsystems[] frames;
    private final boolean selectsAntennas;
    private final ComplexBatch columns;
    private final ComplexBatch vectors;
    private final ExhaustiveSearch search;

    VectorSearch(Link link, Subsystems[] frames) {
        this.frames = frames;
        alphabet = link.alphabet();
        selectsAntennas = isIdentity(alphabet.spatial());
        int tx = alphabet.antennas();
        columns =
                new ComplexBatch(1, tx, alphabet.streams() * alphabet.spatial().rows());
        vectors = new ComplexBatch(link.uses(), tx);
        search = new ExhaustiveSearch(alphabet, 1);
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
                if (!selectsAntennas) {
                    Rows.project(alphabet.spatial(), frame.channel, columns);
                }
                search.run(selectsAntennas ? frame.channel : columns, frame.received, frame.first + use, decided);
                if (use > 0 && frame.needsDecisions()) {
                    alphabet.map(decided, frame.first + use, vectors);
                }
            }
        }
    }
}
