package org.smradio.plugins.estimators;

import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.api.stage.Training;
import org.smradio.dsp.Rows;

/** The LS estimate at each pilot tone, and a Wiener interpolation of the nearest tones at any other frequency. */
final class InterpolatedTones implements ChannelFit {
    private static final int NEIGHBOURS = 8;

    /** The interpolator's diagonal loading. Less would amplify the noise past the band's edges. */
    private static final double LOADING = 1e-5;

    private final Projection[] projections;
    private final Stencil[] stencils;
    private final ComplexBatch channel;
    private final float errorShare;

    /** Weights, {@code [1][neighbour]}, for the tones from {@code first} on. */
    private record Stencil(int first, ComplexTable weights) {}

    InterpolatedTones(EstimatorContext context, double[] targetsHz) {
        Training training = context.training();
        projections = Segment.cut(training).stream()
                .map(segment -> new Projection(segment.subspace(), segment.first(), context.antennas()))
                .toArray(Projection[]::new);
        double[] tonesHz = Segment.whole(training).tonesHz();
        stencils = Arrays.stream(targetsHz)
                .mapToObj(hz -> stencil(training, tonesHz, hz))
                .toArray(Stencil[]::new);
        channel = ChannelFit.matrices(targetsHz.length, context.antennas());
        errorShare = (float) Arrays.stream(stencils)
                .mapToDouble(stencil -> stencil.weights().energy(0))
                .average()
                .orElseThrow();
    }

    /** The MMSE weights for a uniform power delay profile over the window. */
    private static Stencil stencil(Training training, double[] tonesHz, double hz) {
        int found = Arrays.binarySearch(tonesHz, hz);
        if (found >= 0) {
            return new Stencil(found, new ComplexTable(1, 1, (row, column) -> Complex.ONE));
        }
        int size = Math.min(NEIGHBOURS, tonesHz.length);
        int first = Math.max(0, Math.min(-found - 1 - size / 2, tonesHz.length - size));
        double window = training.latestSeconds() - training.earliestSeconds();
        ZMatrixRMaj covariance = new ZMatrixRMaj(size, size);
        ZMatrixRMaj wanted = new ZMatrixRMaj(size, 1);
        for (int i = 0; i < size; i++) {
            wanted.setReal(i, 0, sinc((hz - tonesHz[first + i]) * window));
            for (int j = 0; j < size; j++) {
                covariance.setReal(
                        i, j, i == j ? 1 + LOADING : sinc((tonesHz[first + i] - tonesHz[first + j]) * window));
            }
        }
        ZMatrixRMaj weights = new ZMatrixRMaj(size, 1);
        CommonOps_ZDRM.solve(covariance, wanted, weights);
        double radiansPerHz = -Math.PI * (training.latestSeconds() + training.earliestSeconds());
        return new Stencil(
                first,
                new ComplexTable(
                        1,
                        size,
                        (row, i) -> Complex.polar(weights.getReal(i, 0), radiansPerHz * (hz - tonesHz[first + i]))));
    }

    private static double sinc(double x) {
        return x == 0 ? 1 : StrictMath.sin(Math.PI * x) / (Math.PI * x);
    }

    @Override
    public void analyse(ComplexBatch mean, NoiseEstimator noise) {
        for (Projection projection : projections) {
            projection.analyse(mean, noise);
        }
    }

    @Override
    public ComplexBatch channel(ComplexBatch mean, float[] deviations) {
        channel.clear();
        for (int target = 0; target < stencils.length; target++) {
            ComplexTable weights = stencils[target].weights();
            for (int i = 0; i < weights.columns(); i++) {
                int from = mean.offset(stencils[target].first() + i);
                Rows.addScaled(
                        mean, from, weights.re(0, i), weights.im(0, i), channel, channel.offset(target), mean.stride());
            }
        }
        return channel;
    }

    @Override
    public float errorShare(int lane) {
        return errorShare;
    }
}
