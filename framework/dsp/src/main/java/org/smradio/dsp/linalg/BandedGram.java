package org.smradio.dsp.linalg;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.view.BandedView;
import org.smradio.dsp.kernels.Kernels;

/** Computes HᴴH and Hᴴy for one frame of a {@link BandedView}. HᴴH is block-Toeplitz, so it has one block for each lag. */
public final class BandedGram {
    private final int taps;
    private final ComplexBatch blocks;
    private final ComplexBatch matched;

    /** Creates the buffers for views of the given shape, whose taps from {@code channelTaps} on are zero. */
    public BandedGram(BandedView shape, int channelTaps) {
        int tx = shape.channel().columns();
        taps = Math.min(shape.taps(), channelTaps);
        blocks = new ComplexBatch(lags(shape, channelTaps), tx, tx);
        matched = new ComplexBatch(shape.usesPerFrame(), tx);
    }

    /** The number of channel uses that overlap in one sample: P, or K if that is less. */
    public static int lags(BandedView shape, int channelTaps) {
        return Math.min(Math.min(shape.taps(), channelTaps), shape.usesPerFrame());
    }

    public void load(BandedView view, int frame) {
        ComplexBatch channel = view.channel();
        int first = frame * view.taps();
        int tx = channel.columns();
        int rowStep = tx * LANES;
        int at = channel.offset(first);
        for (int lag = 0; lag < blocks.count(); lag++) {
            int lagged = channel.offset(first + lag);
            int inner = (taps - lag) * channel.rows();
            Kernels.MATRIX.adjointProduct(
                    channel,
                    at,
                    channel,
                    lagged,
                    rowStep,
                    LANES,
                    blocks,
                    blocks.offset(lag),
                    rowStep,
                    LANES,
                    tx,
                    inner,
                    lag == 0);
        }
        ComplexBatch received = view.received();
        Kernels.MATRIX.adjointProduct(
                channel,
                at,
                received,
                received.offset(frame * view.samplesPerFrame()),
                LANES,
                received.stride(),
                matched,
                0,
                LANES,
                matched.stride(),
                matched.count(),
                taps * channel.rows(),
                false);
    }

    /** {@code [lag][tx][tx]}: the block in the rows of use k and the columns of use k − lag. At lag 0, the lower triangle. */
    public ComplexBatch blocks() {
        return blocks;
    }

    /** Hᴴy, {@code [use][tx]}. */
    public ComplexBatch matched() {
        return matched;
    }

    /** The number of samples in a frame that carry signal: K + P − 1, less those that no path reaches. */
    public static int samplesReached(BandedView shape, Link link) {
        if (link.delays().isEmpty()) {
            return shape.samplesPerFrame();
        }
        int reached = 0;
        int end = 0;
        for (int delay : link.delays()) {
            if (delay < shape.taps()) {
                reached += delay + shape.usesPerFrame() - Math.max(delay, end);
                end = delay + shape.usesPerFrame();
            }
        }
        return reached;
    }
}
