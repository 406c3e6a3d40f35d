package org.smradio.host.modem.sync;

import org.smradio.host.modem.format.AirFormat;

/**
 * Estimates the quantisation and clipping noise of a frame from the steps and peaks of its samples. The header would
 * underestimate both, since its envelope is steadier than the payload's. Both models assume near-Gaussian amplitudes.
 * Results are variances of white noise with the same density in the band.
 */
final class AdcNoise {
    /** Samples in which to look for the step. */
    private static final int STEP_SAMPLES = 1024;

    private static final double GRID_TOLERANCE = 0.02;
    /** One step below 1 on an ADC of 8 bits or more. */
    private static final float FULL_SCALE = 0.99f;

    private static final float NEAR_FULL_SCALE = 0.89f;
    /** At this level, −13 dBFS, full scale is 6.3 deviations away. */
    private static final double LEAST_CLIPPED_LEVEL = 0.05;
    /** A Gaussian's mean squared overshoot over that of the exponential tail fitted here: 0.66 at 2σ, 0.74 at 3.5σ. */
    private static final double GAUSSIAN_TAIL = 0.7;

    /** The share of a frame that is not silent, for zero padding or a switch. */
    private static final double DUTY_CYCLE = 0.85;

    private final StreamBuffer stream;
    private final SyncState sync;
    private final AirFormat format;
    private final BurstDetector bursts;
    /**
     * The in-band density of distortion over that of white noise of equal power. About half of it stays in the band.
     */
    private final double inBandDensity;

    AdcNoise(AirFormat format, StreamBuffer stream, SyncState sync, BurstDetector bursts) {
        this.bursts = bursts;
        this.format = format;
        this.stream = stream;
        this.sync = sync;
        double band =
                (double) format.pulse().bins(format.slot()) / (format.slot().body() * format.oversampling());
        inBandDensity = (1 + band) / (2 * band);
    }

    /** The ADC's step: the spacing of the grid on which the training and the header lie, or 0 if there is none. */
    double step(int rx) {
        int from = stream.offset(sync.index(format.layout().wordStart(0)));
        int end = stream.offset(sync.index(format.layout().wordStart(1)));
        int stride = Math.max(1, (end - from) / STEP_SAMPLES) | 1;
        float[] values = stream.re(rx);
        float step = Float.MAX_VALUE;
        for (int n = from + stride; n < end; n += stride) {
            float difference = Math.abs(values[n] - values[n - stride]);
            if (difference > 0 && difference < step) {
                step = difference;
            }
        }
        for (int n = from + stride; n < end; n += stride) {
            double steps = (values[n] - values[from]) / step;
            if (Math.abs(steps - Math.rint(steps)) > GRID_TOLERANCE) {
                return 0;
            }
        }
        return step < Float.MAX_VALUE ? step : 0;
    }

    /**
     * Δ²/6, and less where most samples round to 0. The exponential follows Bussgang's result for a Gaussian input within
     * 0.2 dB, from 0.2 steps RMS upwards.
     *
     * @param level the mean power of the rounded samples
     */
    double rounding(double step, double level) {
        double uniform = step * step / 6;
        if (step == 0) {
            return 0;
        }
        // The error of such sparse samples is less and less white.
        double sparse = Math.exp(-level / uniform);
        return uniform * (1 - sparse) * (1 + sparse * (inBandDensity - 1));
    }

    /**
     * Whether the signal is below one step RMS, with too little noise to dither it. The training's constant envelope
     * then passes the ADC with another gain than the payload does.
     */
    static boolean isCoarse(double step, double level, double noiseInSilence) {
        return level < step * step && noiseInSilence < step * step / 12;
    }

    /**
     * The signal power after {@link #isCoarse coarse} quantisation, from the frame's level, in the unit of the noise.
     */
    double coarseSignal(double step, double level, double noiseInSilence) {

        double uniform = step * step / 6;
        double noise = Math.max(noiseInSilence, -uniform * Math.expm1(-level / uniform));
        return (level - noise) / (format.bandShare() * DUTY_CYCLE);
    }

    /** The power of the peaks that were cut off, from how quickly the amplitudes thin out towards full scale. */
    double clipping(int rx, int length, double level) {
        if (level < LEAST_CLIPPED_LEVEL) {
            return 0;
        }
        int from = stream.offset(sync.index(0));
        int count = length * format.oversampling();
        double clipped = share(rx, from, count, FULL_SCALE);
        // Samples beyond full scale cannot have come from an ADC.
        if (clipped == 0 || share(rx, from, count, Math.nextUp(1f)) > 0) {
            return 0;
        }
        double decay = Math.log(share(rx, from, count, NEAR_FULL_SCALE) / clipped) / (FULL_SCALE - NEAR_FULL_SCALE);
        // Few samples give a poor slope, and no tail falls more slowly than it does on average.
        decay = Math.max(decay, -Math.log(clipped) / FULL_SCALE);
        // The samples were counted a little below full scale, and those in between were not cut off.
        double cutOff = clipped * Math.exp(-decay * (1 - FULL_SCALE));
        double power = 2 * cutOff * GAUSSIAN_TAIL * 2 / (decay * decay);
        // A part of it only lowers the gain. The rest is at most a hard limiter's 1 − 2/π.
        power = Math.min(power - level * Statistics.square(clipped / (1 - clipped / 2)), (1 - 2 / Math.PI) * level);
        return Math.max(0, power) * inBandDensity;
    }

    /** The share of I and Q values outside bursts that reach this magnitude. */
    private double share(int rx, int from, int count, float magnitude) {
        float[] re = stream.re(rx);
        float[] im = stream.im(rx);
        int reached = 0;
        for (int block = from / StreamBuffer.BLOCK; block < (from + count) / StreamBuffer.BLOCK; block++) {
            if (stream.peakPower(rx, block) >= magnitude * magnitude && !bursts.isHit(block)) {
                for (int n = block * StreamBuffer.BLOCK; n < (block + 1) * StreamBuffer.BLOCK; n++) {
                    reached += (Math.abs(re[n]) >= magnitude ? 1 : 0) + (Math.abs(im[n]) >= magnitude ? 1 : 0);
                }
            }
        }
        return reached / (2.0 * count);
    }
}
