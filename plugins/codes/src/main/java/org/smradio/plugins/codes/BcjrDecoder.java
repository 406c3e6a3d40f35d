package org.smradio.plugins.codes;

import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.plugins.codes.BcjrKernels.METRICS;
import static org.smradio.plugins.codes.BcjrKernels.OUTPUTS;
import static org.smradio.plugins.codes.BcjrKernels.SUM;
import static org.smradio.plugins.codes.BcjrKernels.WEIGHTS;

import java.util.Arrays;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.SisoCode;
import org.smradio.dsp.coding.ConvolutionalCode;
import org.smradio.dsp.coding.ConvolutionalCode.Rate;

/**
 * Bitwise MAP decoding of the convolutional code (Bahl, Cocke, Jelinek and Raviv). It stores the forward metrics at the
 * start of every segment of √K steps and recomputes the rest, so they stay in the cache.
 */
final class BcjrDecoder {
    /** The metrics span e⁸⁴, so the true path survives four wrong bits of this size. */
    static final float LARGEST_INPUT = 20;

    /** A word has decoded when no information bit has an error probability above e⁻¹⁶ = 1e-7. */
    private static final float DECODED_LLR = 16;

    private static final int TAIL = 6;
    private static final int PUNCTURED = -1;
    private static final BcjrKernels KERNELS = BcjrKernels.INSTANCE;

    private final LlrCalibration calibration;
    private final int informationBits;
    private final int steps;
    private final int segment;

    /** {@code [step][A, B]}: where each bit lies in a coded batch, or {@link #PUNCTURED}. */
    private final int[] places;

    private final float[] checkpoints;
    private final float[] alphas;
    private final float[] weights;
    private final float[] outputs;
    private final float[] sums = new float[16 * LANES];
    private final float[] expectedErrors = new float[LANES];
    private float[] betas = new float[METRICS];
    private float[] spare = new float[METRICS];

    BcjrDecoder(ConvolutionalCode code, Rate rate, boolean tail) {
        calibration = new LlrCalibration(code);
        informationBits = code.informationBits();
        steps = informationBits + (tail ? TAIL : 0);
        segment = (int) Math.ceil(Math.sqrt(steps));
        places = new int[2 * steps];
        for (int step = 0, sent = 0; step < steps; step++) {
            places[2 * step] = rate.sendsA(step) ? LANES * sent++ : PUNCTURED;
            places[2 * step + 1] = rate.sendsB(step) ? LANES * sent++ : PUNCTURED;
        }
        checkpoints = new float[segment * METRICS];
        alphas = new float[(segment + 1) * METRICS];
        weights = new float[segment * WEIGHTS];
        outputs = new float[segment * OUTPUTS];
    }

    /** For one batch of words at a time. All such decoders share this one's buffers. */
    SisoCode.Decoder newDecoder() {
        return new BestPass();
    }

    /**
     * A detector that is overconfident can get worse with priors, by more than one scale corrects. So a word with such
     * LLRs keeps the bits of the pass that expected the fewest errors.
     */
    private final class BestPass implements SisoCode.Decoder {
        private final byte[] best = new byte[informationBits * LANES];
        private final float[] fewestErrors = new float[LANES];
        private int overconfident;

        @Override
        public int decode(LlrBatch llrs, int pass, int lanes, BitBatch information, LlrBatch extrinsic) {
            int decoded = makePass(llrs, lanes, information, extrinsic);
            overconfident = (pass == 0 ? 0 : overconfident) | calibration.overconfident();
            for (int rest = lanes; rest != 0; rest &= rest - 1) {
                int lane = Integer.numberOfTrailingZeros(rest);
                boolean trusted = pass == 0 || ((decoded | ~overconfident) & (1 << lane)) != 0;
                if (trusted || expectedErrors[lane] < fewestErrors[lane]) {
                    fewestErrors[lane] = expectedErrors[lane];
                    copyLane(information.bits(), lane, best);
                } else {
                    copyLane(best, lane, information.bits());
                }
            }
            return decoded;
        }
    }

    private static void copyLane(byte[] from, int lane, byte[] to) {
        for (int at = lane; at < to.length; at += LANES) {
            to[at] = from[at];
        }
    }

    private int makePass(LlrBatch llrs, int lanes, BitBatch information, LlrBatch extrinsic) {
        Arrays.fill(expectedErrors, 0);
        float[] calibrated = calibration.apply(llrs, lanes);
        int last = (steps - 1) / segment;
        startAtZero(alphas);
        for (int index = 0; index < last; index++) {
            System.arraycopy(alphas, 0, checkpoints, index * METRICS, METRICS);
            forward(calibrated, index * segment, segment);
            System.arraycopy(alphas, segment * METRICS, alphas, 0, METRICS);
        }
        if (steps > informationBits) {
            startAtZero(betas);
        } else {
            Arrays.fill(betas, BcjrKernels.TOTAL / BcjrKernels.STATES);
            Arrays.fill(betas, SUM, METRICS, BcjrKernels.TOTAL);
        }
        int decoded = lanes;
        for (int index = last; index >= 0; index--) {
            if (index < last) {
                System.arraycopy(checkpoints, index * METRICS, alphas, 0, METRICS);
            }
            int first = index * segment;
            int count = Math.min(segment, steps - first);
            forward(calibrated, first, count);
            backward(count);
            writeExtrinsic(first, count, extrinsic.values());
            decoded &= ~decide(first, Math.min(count, informationBits - first), information.bits());
        }
        if (decoded != 0) {
            allowForChangedInput(llrs.values(), calibrated, decoded, extrinsic.values());
        }
        return decoded;
    }

    private static void startAtZero(float[] metrics) {
        Arrays.fill(metrics, 0, LANES, BcjrKernels.TOTAL);
        Arrays.fill(metrics, LANES, SUM, BcjrKernels.FLOOR);
        Arrays.fill(metrics, SUM, METRICS, BcjrKernels.TOTAL);
    }

    private void forward(float[] llrs, int first, int count) {
        for (int bit = 0; bit < 2 * count; bit++) {
            int place = places[2 * first + bit];
            if (place == PUNCTURED) {
                Arrays.fill(weights, 2 * bit * LANES, 2 * (bit + 1) * LANES, 0);
            } else {
                KERNELS.price(llrs, place, LARGEST_INPUT, weights, 2 * bit * LANES);
            }
        }
        ExpKernels.INSTANCE.expOfNegative(weights, count * WEIGHTS);
        for (int step = 0; step < count; step++) {
            KERNELS.forward(weights, step * WEIGHTS, alphas, step * METRICS, (step + 1) * METRICS);
        }
    }

    private void backward(int count) {
        for (int step = count - 1; step >= 0; step--) {
            float[] after = betas;
            betas = spare;
            spare = after;
            KERNELS.backward(weights, step * WEIGHTS, alphas, step * METRICS, after, betas, sums);
            KERNELS.marginalise(weights, step * WEIGHTS, sums, outputs, step * OUTPUTS);
        }
        ExpKernels.INSTANCE.log(outputs, count * OUTPUTS);
    }

    private void writeExtrinsic(int first, int count, float[] extrinsic) {
        for (int bit = 0; bit < 2 * count; bit++) {
            int place = places[2 * first + bit];
            int at = bit / 2 * OUTPUTS + bit % 2 * 2 * LANES;
            for (int lane = 0; place != PUNCTURED && lane < LANES; lane++) {
                extrinsic[place + lane] = outputs[at + lane] - outputs[at + LANES + lane];
            }
        }
    }

    /** Adds to the expected errors, and returns the mask of the lanes that have a doubtful bit. */
    private int decide(int first, int count, byte[] bits) {
        int doubtful = 0;
        for (int step = 0; step < count; step++) {
            int at = step * OUTPUTS + 4 * LANES;
            for (int lane = 0; lane < LANES; lane++) {
                float llr = outputs[at + lane] - outputs[at + LANES + lane];
                bits[(first + step) * LANES + lane] = (byte) (Float.floatToRawIntBits(llr) >>> 31);
                expectedErrors[lane] += LlrCalibration.errorProbability(Math.abs(llr));
                doubtful |= Float.floatToRawIntBits(Math.abs(llr) - DECODED_LLR) >>> 31 << lane;
            }
        }
        return doubtful;
    }

    private static void allowForChangedInput(float[] llrs, float[] calibrated, int decoded, float[] extrinsic) {
        for (int i = 0; i < extrinsic.length; i++) {
            float taken = Extrinsics.clip(calibrated[i], LARGEST_INPUT);
            if (taken != llrs[i] && (decoded >> (i & (LANES - 1)) & 1) != 0) {
                extrinsic[i] = Extrinsics.of(llrs[i], taken, taken + extrinsic[i], true);
            }
        }
    }
}
