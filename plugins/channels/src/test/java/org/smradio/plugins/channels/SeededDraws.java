package org.smradio.plugins.channels;

import java.util.SplittableRandom;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Draws;

/** The JDK's Gaussians, for lanes that count on from {@code first}. */
final class SeededDraws implements Draws {
    private final long first;
    private final SplittableRandom random;

    SeededDraws(long first) {
        this.first = first;
        this.random = new SplittableRandom(first);
    }

    @Override
    public long index(int lane) {
        return first + lane;
    }

    @Override
    public void gaussian(ComplexBatch batch, int index, float variance) {
        double deviation = Math.sqrt(variance / 2.0);
        for (int i = batch.offset(index); i < batch.offset(index + 1); i++) {
            batch.set(i, deviation * random.nextGaussian(), deviation * random.nextGaussian());
        }
    }
}
