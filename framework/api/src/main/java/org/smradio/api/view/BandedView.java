package org.smradio.api.view;

import org.smradio.api.signal.ComplexBatch;

/**
 * Zero-padded frames of K uses through P taps, with the whole multipath tail: y[n] = Σₚ H[p]·x[n − p] + noise, for n
 * from 0 to K + P − 2. The matrix of a frame is banded and block-Toeplitz, and frames do not interfere. A lane holds
 * one frame, or a precoder's span of them.
 */
public final class BandedView implements LinearView {
    private final int frames;
    private final int usesPerFrame;
    private final ComplexBatch channel;
    private final ComplexBatch received;
    private final float[] noiseVariance;

    /** Keeps the last two arguments without copying them, so that the caller can fill them later. */
    public BandedView(int frames, int usesPerFrame, ComplexBatch channel, float[] noiseVariance) {
        this.frames = frames;
        this.usesPerFrame = usesPerFrame;
        this.channel = channel;
        this.noiseVariance = noiseVariance;
        received = new ComplexBatch(frames * samplesPerFrame(), channel.rows());
    }

    public int frames() {
        return frames;
    }

    /** The number of channel uses in a frame, K. */
    public int usesPerFrame() {
        return usesPerFrame;
    }

    /** The number of taps, P. Where the channel is shorter than the guard, the last taps are zero. */
    public int taps() {
        return channel.count() / frames;
    }

    /** The number of received samples of a frame, K + P − 1. */
    public int samplesPerFrame() {
        return usesPerFrame + taps() - 1;
    }

    /** H, {@code [frame·taps + tap][rx][tx]}. */
    public ComplexBatch channel() {
        return channel;
    }

    /** y, {@code [frame·samplesPerFrame + sample][rx]}. */
    public ComplexBatch received() {
        return received;
    }

    @Override
    public float[] noiseVariance() {
        return noiseVariance;
    }

    @Override
    public String structure() {
        return "zero-padded frames whose uses overlap in time";
    }

    @Override
    public int denseRows() {
        return received.count() * received.rows();
    }

    @Override
    public void toDense(ComplexBatch denseChannel, ComplexBatch denseReceived) {
        denseChannel.clear();
        int rx = channel.rows();
        int length = channel.stride() / rx;
        for (int use = 0; use < frames * usesPerFrame; use++) {
            int frame = use / usesPerFrame;
            int firstRow = (frame * samplesPerFrame() + use % usesPerFrame) * rx;
            for (int row = 0; row < taps() * rx; row++) {
                int from = channel.offset(frame * taps(), row);
                int to = denseChannel.offset(0, firstRow + row, use * channel.columns());
                System.arraycopy(channel.re(), from, denseChannel.re(), to, length);
                System.arraycopy(channel.im(), from, denseChannel.im(), to, length);
            }
        }
        denseReceived.copyFrom(received);
    }
}
