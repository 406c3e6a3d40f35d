package org.smradio.dsp.stream;

import static org.smradio.api.signal.Batches.LANES;

import java.util.function.DoubleUnaryOperator;

/**
 * Resamples a signal at nearly its own rate, for a fractional delay or a clock offset. The sampling times are accurate to
 * about 0.002 samples, which keeps the error 50 dB below the signal even at the edge of the band. It is immutable.
 */
public final class Interpolator {
    private static final int PHASE_BITS = 10;
    private static final int PHASES = 1 << PHASE_BITS;

    /** The bits after the point in a delay. The others hold a drift of eight million samples in one call. */
    private static final int FRACTION_BITS = 40;
    /** The delay drifts by at most this many samples before the taps change. */
    private static final double DRIFT = 3e-3;

    private static final int FOUR_VECTORS = 4 * LANES;

    private final int reach;
    /** {@code [phase][tap]}. */
    private final float[][] taps;

    /**
     * Creates an interpolator for any pulse, such as that of a matched filter.
     *
     * @param reach samples used on each side
     * @param pulse the weight of a sample that lies this many samples before the wanted time
     */
    public Interpolator(int reach, DoubleUnaryOperator pulse) {
        this.reach = reach;
        taps = new float[PHASES][2 * reach];
        for (int phase = 0; phase < PHASES; phase++) {
            for (int k = 0; k < 2 * reach; k++) {
                taps[phase][k] = (float) pulse.applyAsDouble((double) phase / PHASES + reach - 1 - k);
            }
        }
    }

    /** Creates a {@link WindowedSinc} interpolator for a signal that occupies this fraction of the sample rate. */
    public static Interpolator forBand(double share) {
        WindowedSinc sinc = WindowedSinc.forBand(share);
        return new Interpolator(sinc.reach(), sinc::at);
    }

    /** The value at time t reads the samples from ⌊t⌋ − reach to ⌊t⌋ + reach + 1 at most. */
    public int reach() {
        return reach;
    }

    /**
     * out[to + i] = in(time + i·step), for the real or the imaginary parts of a signal.
     *
     * @param time an index into {@code in}
     * @param step near 1; the further from it, the slower
     */
    public void resample(float[] in, double time, double step, float[] out, int to, int count) {
        resample(in, null, time, step, out, null, to, count);
    }

    /** Resamples both parts of a complex signal. For a real signal, the imaginary parts are null. */
    public void resample(
            float[] inRe, float[] inIm, double time, double step, float[] outRe, float[] outIm, int to, int count) {
        int longest = (int) Math.max(1, Math.min(count, DRIFT / Math.abs(step - 1)));
        int unit = longest >= FOUR_VECTORS ? FOUR_VECTORS : longest >= LANES ? LANES : 1;
        int most = longest < count ? longest - longest % unit : longest;
        // In fixed point, since each filter would otherwise wait for a long chain of floating-point operations.
        int whole = (int) Math.floor(time);
        long start = (long) Math.scalb(time - whole + 0.5 / PHASES, FRACTION_BITS);
        long halfDrift = (long) Math.scalb((step - 1) / 2, FRACTION_BITS);
        for (int done = 0; done < count; done += most) {
            int piece = Math.min(most, count - done);
            // Exact in the middle of the piece.
            long delay = start + (2L * done + piece - 1) * halfDrift;
            int from = whole + done + (int) (delay >> FRACTION_BITS) - reach + 1;
            float[] weights = taps[(int) (delay >> (FRACTION_BITS - PHASE_BITS)) & (PHASES - 1)];
            if (inIm == null) {
                VectorOperations.filter(weights, inRe, from, outRe, to + done, piece);
            } else {
                VectorOperations.filter(weights, inRe, inIm, from, outRe, outIm, to + done, piece);
            }
        }
    }
}
