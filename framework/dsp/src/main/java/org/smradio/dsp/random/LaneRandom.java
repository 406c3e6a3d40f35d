package org.smradio.dsp.random;

import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.dsp.random.Generators.GOLDEN_GAMMA;
import static org.smradio.dsp.random.Generators.mix;

import java.util.Arrays;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Draws;
import org.smradio.dsp.kernels.Kernels;

/**
 * One random stream in each lane, which depends only on a seed, a purpose and an index. So a block gets the same
 * numbers in any lane, batch, thread or machine.
 */
public final class LaneRandom implements Draws {
    /** Gaussians made at a time for each lane; their scratch stays in the first-level cache. */
    private static final int RUN = 32;

    private final long lowKey;
    private final long highKey;
    private final int[] radiusState = new int[4 * LANES];
    private final int[] angleState = new int[4 * LANES];
    private final int[] words = new int[RUN * LANES];
    private final float[] radii = new float[RUN * LANES];
    private long first;
    private long step;

    /** Streams for different purposes, such as "noise" and "bits", are independent. */
    public LaneRandom(long seed, String purpose) {
        long key = mix(seed + GOLDEN_GAMMA);
        for (int i = 0; i < purpose.length(); i++) {
            key = mix(key + GOLDEN_GAMMA * purpose.charAt(i));
        }
        lowKey = key;
        highKey = mix(key + GOLDEN_GAMMA);
        start(0, 1);
    }

    /** Restarts the streams: a lane gets that of the index {@code firstIndex + lane·indexStep}. */
    public void start(long firstIndex, long indexStep) {
        first = firstIndex;
        step = indexStep;
        for (int lane = 0; lane < LANES; lane++) {
            long counter = 2 * index(lane);
            seed(radiusState, lane, counter);
            seed(angleState, lane, counter + 1);
        }
    }

    private void seed(int[] state, int lane, long counter) {
        long low = mix(lowKey + counter * GOLDEN_GAMMA);
        long high = mix(highKey + counter * GOLDEN_GAMMA);
        state[lane] = (int) low;
        state[LANES + lane] = (int) (low >>> 32);
        state[2 * LANES + lane] = (int) high;
        state[3 * LANES + lane] = (int) (high >>> 32);
    }

    @Override
    public long index(int lane) {
        return first + lane * step;
    }

    /** Fills a batch with uniform labels of 1 to 31 bits. */
    public void labels(LabelBatch batch, int bits) {
        int[] labels = batch.labels();
        Kernels.NOISE.words(radiusState, labels, labels.length / LANES);
        for (int i = 0; i < labels.length; i++) {
            labels[i] >>>= Integer.SIZE - bits;
        }
    }

    @Override
    public void gaussian(ComplexBatch batch, int index, float variance) {
        int at = batch.offset(index);
        Arrays.fill(batch.re(), at, at + batch.stride(), 0);
        Arrays.fill(batch.im(), at, at + batch.stride(), 0);
        add(batch, at, batch.stride(), variance);
    }

    @Override
    public void uniform(float[] values) {
        for (int done = 0; done < values.length; done += words.length) {
            int run = Math.min(words.length, values.length - done);
            Kernels.NOISE.words(angleState, words, run / LANES);
            for (int i = 0; i < run; i++) {
                values[done + i] = (words[i] >>> 8) * 0x1p-24f;
            }
        }
    }

    /** Adds circular Gaussian noise with E|n|² = {@code variance} to every entry. */
    public void addNoise(ComplexBatch batch, float variance) {
        add(batch, 0, batch.re().length, variance);
    }

    private void add(ComplexBatch batch, int at, int length, float variance) {
        for (int done = 0; done < length; done += radii.length) {
            int run = Math.min(radii.length, length - done);
            Kernels.NOISE.words(radiusState, words, run / LANES);
            Kernels.NOISE.radii(words, variance, radii, run);
            Kernels.NOISE.words(angleState, words, run / LANES);
            Kernels.NOISE.addPolar(radii, words, batch, at + done, run);
        }
    }
}
