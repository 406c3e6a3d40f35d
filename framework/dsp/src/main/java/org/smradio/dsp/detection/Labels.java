package org.smradio.dsp.detection;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.dsp.kernels.Kernels;

/** Makes hard decisions from LLRs, and counts errors in hard decisions. */
public final class Labels {
    private Labels() {}

    /** Decides each bit by the sign of its LLR: a negative one gives a 1. */
    public static void fromSigns(LlrBatch llrs, LabelBatch decided) {
        Kernels.LABEL.packSigns(llrs.values(), llrs.values().length / decided.labels().length, decided.labels());
    }

    /**
     * Counts the errors in some uses of each lane.
     *
     * @param counts {@code [3][lane]}, to which it adds the wrong bits, the wrong spatial bits, and the uses with any error
     */
    public static void countErrors(
            Alphabet alphabet, LabelBatch sent, LabelBatch decided, int firstUse, int uses, int[] counts) {
        int streams = alphabet.streams();
        int bits = (1 << alphabet.bitsPerStream()) - 1;
        int spatial = bits & alphabet.spatialMask();
        Kernels.LABEL.countErrors(
                sent.labels(),
                decided.labels(),
                firstUse * streams * LANES,
                (firstUse + uses) * streams * LANES,
                streams,
                bits,
                spatial,
                counts);
    }
}
