package org.smradio.plugins.estimators;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.pilots.ChannelTracker;
import org.smradio.api.pilots.PilotGrid;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Estimator;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.dsp.Matrices;
import org.smradio.dsp.Rows;
import org.smradio.dsp.tracking.GridEstimator;
import org.smradio.dsp.tracking.GridInterpolator;

/**
 * Filters a frame's pilots in time and frequency, with a polynomial basis expansion model.
 *
 * <p>The pilots are transformed into coefficients of orthonormal polynomials in time, which leaves their noise white. A
 * Doppler spread f_D over a time T fills only the degrees up to about π·f_D·T, so the highest degree that stands out
 * of the noise measures it, whatever the shape of its spectrum. Each coefficient up to there passes the Wiener filter
 * over delay, with a delay profile of its own. The inverse transform gives the channel at the pilots' times, between which it is interpolated.
 */
final class SmoothingTracker implements ChannelTracker {
    /** A degree is kept if its energy exceeds that of noise by this many standard deviations. */
    private static final double SIGNIFICANCE = 4;

    private final PilotGrid pilots;
    private final PilotGrid coefficients;
    private final GridEstimator filter;
    private final GridInterpolator interpolator;
    private final PolynomialBasis basis;
    private final double noiseGain;

    /** {@code [batch][rx·LANES + lane]}, of the coefficients. */
    private final float[][] energies;

    /** {@code [block][lane]}: how many degrees are kept. */
    private final int[][] degrees;

    /** {@code [term][lane]}. */
    private final float[] weights;

    private final float[] errors;
    private boolean moves;

    SmoothingTracker(Estimator overDelay, EstimatorContext context, PilotGrid pilots) {
        this.pilots = pilots;
        coefficients = pilots.newLike(pilots.batch(0).count());
        filter = new GridEstimator(overDelay, context, coefficients);
        interpolator = new GridInterpolator(pilots, context.probes(), this::synthesise);
        basis = new PolynomialBasis(pilots);
        weights = new float[pilots.mostPilots() * LANES];
        noiseGain = context.training().noiseGain();
        errors = new float[context.antennas().rx() * LANES];
        energies = new float[pilots.batchOf(pilots.mostPilots() - 1) + 1][errors.length];
        degrees = new int[(pilots.mostPilots() - 1) / PolynomialBasis.BLOCK + 1][LANES];
    }

    @Override
    public boolean update(float[] noiseVariances) {
        int count = pilots.pilots();
        basis.update();
        expand();
        // In a live frame, the sixteen lowest degrees share one batch. The second batch is seldom needed.
        boolean oneBlock = pilots.isOneFrame() && count <= PolynomialBasis.BLOCK;
        int filtered = oneBlock ? Math.min(count, LANES) : count;
        filter.estimate(filtered, noiseVariances);
        chooseDegrees(noiseVariances);
        if (degrees[0][0] > filtered) {
            filter.estimate(count, noiseVariances);
        }
        shareErrors();
        moves = !oneBlock || degrees[0][0] > 1;
        return moves;
    }

    @Override
    public void channelAt(double[] laneSeconds, ComplexBatch gains, float[] errorVariances) {
        float[] noiseGains = interpolator.interpolate(laneSeconds, gains);
        // The errors of neighbouring pilots are alike, so only extrapolation changes them.
        for (int at = 0; at < errors.length; at++) {
            errorVariances[at] = moves ? errors[at] * Math.max(1, noiseGains[at % LANES]) : errors[at];
        }
    }

    /** In a simulation a frame may have fewer symbols than coefficients, so scaling those would cost more. */
    @Override
    public boolean scaleGains(float[] factors) {
        for (int batch = 0; pilots.isOneFrame() && batch < filter.estimates().batches(); batch++) {
            if (!Rows.scaleRows(filter.estimates().batch(batch), factors)) {
                throw new ArithmeticException("An estimate of the channel is not finite");
            }
        }
        return pilots.isOneFrame();
    }

    /** A block's coefficients take the places of its pilots, from degree 0 up. */
    private void expand() {
        coefficients.setTimes(pilots, pilots.pilots());
        for (int batch = 0; batch < pilots.batches(); batch++) {
            int first = basis.blockStart(pilots.pilotIn(batch, 0));
            for (int at = 0; at < basis.blockSize(first) * LANES; at++) {
                weights[at] = basis.value(pilots.pilotIn(batch, at % LANES) - first, first + at / LANES);
            }
            ComplexBatch out = coefficients.batch(batch);
            GridInterpolator.combine(pilots, first, basis.blockSize(first), weights, out, 0, out.count());
            Matrices.rowEnergies(out, 0, out.count(), energies[batch]);
        }
    }

    private void chooseDegrees(float[] noiseVariances) {
        double values = (double) pilots.batch(0).re().length / LANES;
        double threshold = (values + SIGNIFICANCE * Math.sqrt(values)) * noiseGain;
        for (int first = 0; first < pilots.pilots(); first += PolynomialBasis.BLOCK) {
            for (int lane = 0; lane < LANES; lane++) {
                int kept = basis.blockSize(first);
                while (kept > 1 && energyOverNoise(first + kept - 1, lane, noiseVariances) < threshold) {
                    kept--;
                }
                degrees[first / PolynomialBasis.BLOCK][lane] = kept;
            }
        }
    }

    private double energyOverNoise(int coefficient, int lane, float[] noiseVariances) {
        double sum = 0;
        for (int antenna = 0; antenna < errors.length; antenna += LANES) {
            sum += energies[pilots.batchOf(coefficient)][antenna + pilots.laneOf(coefficient, lane)]
                    / noiseVariances[antenna + lane];
        }
        return sum;
    }

    /** Weights on the smoothed pilots are weights on the coefficients too, so the pilots need not be computed. */
    private void synthesise(int firstPilot, int count, float[] pilotWeights, ComplexBatch out, int from, int to) {
        int end = firstPilot + count;
        int first = basis.blockStart(firstPilot);
        int terms = 0;
        for (int block = first; block < end; block += PolynomialBasis.BLOCK) {
            int[] kept = degrees[block / PolynomialBasis.BLOCK];
            int most = 0;
            for (int each : kept) {
                most = Math.max(most, each);
            }
            Arrays.fill(weights, terms * LANES, (block - first + most) * LANES, 0);
            terms = block - first + most;
            for (int pilot = Math.max(block, firstPilot);
                    pilot < Math.min(end, block + PolynomialBasis.BLOCK);
                    pilot++) {
                for (int at = 0; at < most * LANES; at++) {
                    float value = at / LANES < kept[at % LANES] ? basis.value(at / LANES, pilot) : 0;
                    weights[(block - first) * LANES + at] +=
                            value * pilotWeights[(pilot - firstPilot) * LANES + at % LANES];
                }
            }
        }
        GridInterpolator.combine(filter.estimates(), first, terms, weights, out, from, to);
    }

    /** The transform keeps energy, so the pilots share the errors of the coefficients that are kept. */
    private void shareErrors() {
        Arrays.fill(errors, 0);
        for (int first = 0; first < pilots.pilots(); first += PolynomialBasis.BLOCK) {
            for (int at = 0; at < errors.length; at++) {
                for (int degree = 0; degree < degrees[first / PolynomialBasis.BLOCK][at % LANES]; degree++) {
                    errors[at] += filter.errorVariance(first + degree, at) / pilots.pilots();
                }
            }
        }
    }
}
