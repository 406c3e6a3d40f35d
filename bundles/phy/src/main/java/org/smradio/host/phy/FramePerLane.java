package org.smradio.host.phy;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Code;
import org.smradio.host.phy.config.Modulator;

/**
 * The layout of a simulation: each lane holds a frame of its own. A frame is the fewest batches that hold one codeword,
 * and it holds as many codewords as fit. Without a code it is one batch.
 */
public final class FramePerLane implements FrameLayout {
    private final int batches;
    private final int groups;
    private final int[] places;

    public FramePerLane(Code code, Modulator modulator) {
        batches = batches(code, modulator);
        groups = isUncoded(code) ? 0 : Math.max(1, modulator.bits() / code.codedBits());
        places = Interleaver.places(isUncoded(code) ? 0 : batches * modulator.bits());
    }

    public static int batches(Code code, Modulator modulator) {
        return isUncoded(code) ? 1 : (code.codedBits() - 1) / modulator.bits() + 1;
    }

    /** Whether a code has no redundancy, so that the receiver's own decisions count. */
    public static boolean isUncoded(Code code) {
        return code.informationBits() == code.codedBits();
    }

    @Override
    public int mostBatches() {
        return batches;
    }

    @Override
    public int batches() {
        return batches;
    }

    @Override
    public int groups() {
        return groups;
    }

    @Override
    public int codewords(int group) {
        return LANES;
    }

    @Override
    public void interleave(int group, LlrBatch codewords, int lane, float[] frame) {
        float[] values = codewords.values();
        for (int bit = 0, first = group * codewords.length(); bit < codewords.length(); bit++) {
            frame[places[first + bit] * LANES + lane] = values[bit * LANES + lane];
        }
    }

    @Override
    public void interleave(int group, BitBatch codewords, byte[] frame) {
        place(codewords, group * codewords.length(), frame);
    }

    /** Puts the bits that fill the frame after its last codeword at their places. */
    public void fill(BitBatch filler, byte[] frame) {
        place(filler, places.length - filler.length(), frame);
    }

    @Override
    public void deinterleave(int group, float[] frame, LlrBatch codewords) {
        int length = codewords.length();
        for (int bit = 0; bit < length; bit++) {
            System.arraycopy(frame, places[group * length + bit] * LANES, codewords.values(), bit * LANES, LANES);
        }
    }

    private void place(BitBatch bits, int first, byte[] frame) {
        for (int bit = 0; bit < bits.length(); bit++) {
            System.arraycopy(bits.bits(), bit * LANES, frame, places[first + bit] * LANES, LANES);
        }
    }
}
