package org.smradio.dsp;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.LabelBatch;
import org.smradio.dsp.detection.PointSearch;

/** Chooses the alphabet's nearest vector in Euclidean distance, for each channel use and stream. */
public final class Slicer {

    private final ComplexTable matchedFilters;
    private final float[] energies;
    private final ComplexBatch correlations;
    private final PointSearch search;

    public Slicer(Alphabet alphabet, int uses) {
        ComplexTable spatial = alphabet.spatial();
        int vectors = spatial.rows();
        matchedFilters = spatial.conjugate();
        correlations = new ComplexBatch(uses, alphabet.streams(), vectors);
        energies = new float[vectors * LANES];
        for (int vector = 0; vector < vectors; vector++) {
            Arrays.fill(energies, vector * LANES, (vector + 1) * LANES, (float) spatial.energy(vector));
        }
        search = new PointSearch(alphabet.constellation());
    }

    /**
     * Decides every label.
     *
     * @param estimates of the vectors sent, {@code [use][tx]}; not changed
     */
    public void decide(ComplexBatch estimates, LabelBatch decided) {
        Rows.project(matchedFilters, estimates, correlations);
        search.decide(correlations, energies, decided);
    }

    /**
     * Finds the nearest points for a given spatial vector. Call it after {@link #decide}.
     *
     * @param points output, one for each lane from {@code at} on
     */
    public void nearestPoints(int use, int stream, int vector, int[] points, int at) {
        search.decide(
                use, correlations, correlations.offset(use, stream, vector), energies, vector * LANES, 1, points, at);
    }
}
