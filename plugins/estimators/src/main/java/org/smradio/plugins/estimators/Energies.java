package org.smradio.plugins.estimators;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.ComplexBatch;

/** Sums of squared magnitudes for each receive antenna, {@code [rx][lane]}, in double precision. */
final class Energies {
    private Energies() {}

    /** The energy of the matrices from {@code from} up to {@code to}. */
    static void of(ComplexBatch batch, int from, int to, double[] energies) {
        Arrays.fill(energies, 0);
        float[] re = batch.re();
        float[] im = batch.im();
        for (int entry = 0, at = batch.offset(from); at < batch.offset(to); entry++, at += LANES) {
            int row = entry / batch.columns() % batch.rows() * LANES;
            for (int lane = 0; lane < LANES; lane++) {
                double x = re[at + lane];
                double y = im[at + lane];
                energies[row + lane] += x * x + y * y;
            }
        }
    }

    /** The energy of the difference between all of {@code b} and as many matrices of {@code a}. */
    static void ofDifference(ComplexBatch a, int from, ComplexBatch b, double[] energies) {
        Arrays.fill(energies, 0);
        int shift = a.offset(from);
        for (int entry = 0, at = 0; at < b.re().length; entry++, at += LANES) {
            int row = entry / b.columns() % b.rows() * LANES;
            for (int lane = 0; lane < LANES; lane++) {
                double x = a.re()[shift + at + lane] - b.re()[at + lane];
                double y = a.im()[shift + at + lane] - b.im()[at + lane];
                energies[row + lane] += x * x + y * y;
            }
        }
    }
}
