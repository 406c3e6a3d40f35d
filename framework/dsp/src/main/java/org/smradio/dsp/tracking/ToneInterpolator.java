package org.smradio.dsp.tracking;

import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.Training;
import org.smradio.dsp.Rows;

/** Keeps the measured value at each pilot subcarrier, and Wiener-interpolates other frequencies from the nearest pilots. */
public final class ToneInterpolator {
    private static final int NEIGHBOURS = 8;

    /** The diagonal loading. Less would amplify the noise past the band's edges. */
    private static final double LOADING = 1e-5;

    private final Stencil[] stencils;

    /** Weights, {@code [1][neighbour]}, for the tones from {@code first} on. */
    private record Stencil(int first, ComplexTable weights) {}

    public ToneInterpolator(Training training, double[] targetsHz) {
        double[] tonesHz =
                training.tonesHz().stream().mapToDouble(Double::doubleValue).toArray();
        stencils = Arrays.stream(targetsHz)
                .mapToObj(hz -> stencil(training, tonesHz, hz))
                .toArray(Stencil[]::new);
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

    /** The mean factor by which it scales the variance of white noise. */
    public double noiseGain() {
        return Arrays.stream(stencils)
                .mapToDouble(stencil -> stencil.weights().energy(0))
                .average()
                .orElseThrow();
    }

    /** From {@code [tone][rx][tx]} to {@code [target][rx][tx]}. */
    public void interpolate(ComplexBatch tones, ComplexBatch targets) {
        targets.clear();
        for (int target = 0; target < stencils.length; target++) {
            ComplexTable weights = stencils[target].weights();
            for (int i = 0; i < weights.columns(); i++) {
                int from = tones.offset(stencils[target].first() + i);
                Rows.addScaled(
                        tones,
                        from,
                        weights.re(0, i),
                        weights.im(0, i),
                        targets,
                        targets.offset(target),
                        tones.stride());
            }
        }
    }
}
