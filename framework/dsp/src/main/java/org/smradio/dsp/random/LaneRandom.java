package org.smradio.dsp.random;

import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.dsp.random.Generators.GOLDEN_GAMMA;
import static org.smradio.dsp.random.Generators.mix;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Draws;
import org.smradio.dsp.kernels.Kernels;

/**
 * Gives each lane a random stream that depends only on a seed, a purpose and an index. A block therefore gets the same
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
    private final float[] powers = new float[RUN * LANES];

    /** A stream that gives only labels needs no angles. */
    private boolean anglesSeeded;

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

    /** Restarts the streams. A lane gets the stream with the index {@code firstIndex + lane·indexStep}. */
    public void start(long firstIndex, long indexStep) {
        first = firstIndex;
        step = indexStep;
        seed(radiusState, 0);
        anglesSeeded = false;
    }

    private void seedAngles() {
        if (!anglesSeeded) {
            seed(angleState, 1);
            anglesSeeded = true;
        }
    }

    private void seed(int[] state, int which) {
        long offset = (2 * first + which) * GOLDEN_GAMMA;
        for (int lane = 0; lane < LANES; lane++, offset += 2 * step * GOLDEN_GAMMA) {
            long low = mix(lowKey + offset);
            long high = mix(highKey + offset);
            state[lane] = (int) low;
            state[LANES + lane] = (int) (low >>> 32);
            state[2 * LANES + lane] = (int) high;
            state[3 * LANES + lane] = (int) (high >>> 32);
        }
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
        write(batch, batch.offset(index), batch.stride(), variance, false);
    }

    @Override
    public void uniform(float[] values) {
        seedAngles();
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
        write(batch, 0, batch.re().length, variance, true);
    }

    private void write(ComplexBatch batch, int at, int length, float variance, boolean add) {
        seedAngles();
        for (int done = 0; done < length; done += powers.length) {
            int run = Math.min(powers.length, length - done);
            Kernels.NOISE.words(radiusState, words, run / LANES);
            Kernels.NOISE.powers(words, variance, powers, run);
            Kernels.NOISE.words(angleState, words, run / LANES);
            Kernels.NOISE.polar(powers, words, batch, at + done, run, add);
        }
    }
}
