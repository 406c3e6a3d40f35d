package org.smradio.plugins.receivers.ep;

import static org.smradio.api.signal.Batches.LANES;

/** Real Gaussians in natural parameters, {@code [unknown][lane]}: the value x costs λ·x²/2 − η·x. */
final class RealGaussians {
    /** λ, the inverse of the variance. */
    final float[] precisions;

    /** η, the mean times λ. */
    final float[] naturalMeans;

    RealGaussians(int unknowns) {
        precisions = new float[unknowns * LANES];
        naturalMeans = new float[precisions.length];
    }
}
