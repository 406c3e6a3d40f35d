package org.smradio.plugins.estimators;

import static org.smradio.api.signal.Batches.LANES;

import java.util.stream.IntStream;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.Antennas;
import org.smradio.dsp.Matrices;
import org.smradio.dsp.Rows;

/** Splits a run of the tones into coordinates in a {@link Subspace}, and a remainder that is noise. */
final class Projection {
    /** Below this share of the whole, the difference of two energies is spoilt by rounding. */
    private static final double MIN_DIFFERENCE = 1e-4;

    /** Below this, squares underflow in single precision. */
    private static final float LEAST_ENERGY = 1e-30f;

    private final int firstTone;
    private final ComplexTable analysis;
    private final ComplexTable synthesis;
    private final ComplexBatch tones;
    private final ComplexBatch coordinates;
    private final float[] whole;
    private final float[] kept;
    private final double[] remainder;
    private final double[] direct;

    Projection(Subspace subspace, int firstTone, Antennas antennas) {
        this.firstTone = firstTone;
        analysis = subspace.analysis();
        synthesis = subspace.synthesis(IntStream.range(0, subspace.tones()).toArray());
        tones = ChannelFit.matrices(subspace.tones(), antennas);
        coordinates = ChannelFit.matrices(subspace.rank(), antennas);
        whole = new float[antennas.rx() * LANES];
        kept = new float[whole.length];
        remainder = new double[whole.length];
        direct = new double[whole.length];
    }

    /** {@code [vector][rx][tx]}, of the last batch. The caller may change them. */
    ComplexBatch coordinates() {
        return coordinates;
    }

    /** The share of white noise that the subspace keeps. */
    float share() {
        return (float) coordinates.count() / tones.count();
    }

    void analyse(ComplexBatch mean, NoiseEstimator noise) {
        tones.copyFrom(mean, firstTone, 0, tones.count());
        Rows.combine(analysis, tones, coordinates);
        if (coordinates.count() < tones.count()) {
            measureRemainder(mean);
            noise.add(remainder, tones.count() - coordinates.count());
        }
    }

    private void measureRemainder(ComplexBatch mean) {
        Matrices.rowEnergies(tones, 0, tones.count(), whole);
        Matrices.rowEnergies(coordinates, 0, coordinates.count(), kept);
        boolean rebuilt = false;
        for (int at = 0; at < whole.length; at++) {
            remainder[at] = whole[at] - kept[at];
            if (!(remainder[at] >= MIN_DIFFERENCE * whole[at] && whole[at] > LEAST_ENERGY)) {
                if (!rebuilt) {
                    Rows.combine(synthesis, coordinates, tones);
                    Energies.ofDifference(mean, firstTone, tones, direct);
                    rebuilt = true;
                }
                remainder[at] = direct[at];
            }
        }
    }
}
