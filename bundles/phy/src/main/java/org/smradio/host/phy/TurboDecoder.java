package org.smradio.host.phy;

import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.api.stage.SisoReceiver.MAX_PRIOR;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.CodePlugin;
import org.smradio.api.stage.SisoCode;
import org.smradio.host.phy.plugin.Stage;
import org.smradio.host.phy.plugin.StageException;

/**
 * The decoder's half of a turbo receiver: it decodes a frame's codewords in each pass, and turns their extrinsic LLRs into
 * the detector's priors. A word that has decoded takes no further pass, and its bits count as known. So its result is the
 * same however long the other lanes go on.
 */
final class TurboDecoder {
    private final Stage<CodePlugin> stage;
    private final SisoCode code;
    private final FrameLayout layout;
    private final int wantedLanes;
    private final LlrBatch codewords;
    private final BitBatch decoded;

    /** {@code [batch][bit of the lane][lane]}; 0 for the bits that only fill the frame. */
    private final float[] priors;

    /** As many as the longest frame so far has needed. */
    private final List<Group> groups = new ArrayList<>();

    /** Sixteen words. Sets of lanes have bit i for lane i. */
    private final class Group {
        private final SisoCode.Decoder decoder = code.newDecoder();
        private final LlrBatch extrinsic = new LlrBatch(code.codedBits());
        private final BitBatch information = new BitBatch(code.informationBits());

        /** The lanes that took the last pass, and those of them that have not decoded. */
        private int active;

        private int pending;
    }

    /** @param idleLanes at the end of every group, whose words nobody reads */
    TurboDecoder(Stage<CodePlugin> stage, SisoCode code, FrameLayout layout, int frameLength, int idleLanes) {
        this.stage = stage;
        this.code = code;
        this.layout = layout;
        wantedLanes = LANES - idleLanes;
        codewords = new LlrBatch(code.codedBits());
        decoded = new BitBatch(code.informationBits());
        priors = new float[frameLength];
        // A run chooses its number of threads by the memory that building a link takes.
        for (int index = 0; index < layout.groups(); index++) {
            groups.add(newGroup());
        }
    }

    /** Makes a pass over the words that have not decoded, counted from 0 for a new frame. Returns whether any is left. */
    boolean decode(int pass, float[] llrs) {
        int left = 0;
        for (int index = 0; index < layout.groups(); index++) {
            if (index == groups.size()) {
                groups.add(newGroup());
            }
            Group group = groups.get(index);
            group.active = pass == 0 ? (1 << Math.min(wantedLanes, layout.codewords(index))) - 1 : group.pending;
            if (group.active != 0) {
                layout.deinterleave(index, llrs, codewords);
                decode(pass, group);
                left |= group.pending;
            }
        }
        if (pass == 0 && left != 0) {
            Arrays.fill(priors, 0);
        }
        return left != 0;
    }

    private Group newGroup() {
        try {
            return new Group();
        } catch (RuntimeException thrown) {
            throw StageException.thrownBy(stage, thrown);
        }
    }

    private void decode(int pass, Group group) {
        try {
            group.pending =
                    group.active & ~group.decoder.decode(codewords, pass, group.active, decoded, group.extrinsic);
        } catch (RuntimeException thrown) {
            throw StageException.thrownBy(stage, thrown);
        }
        byte[] from = decoded.bits();
        byte[] to = group.information.bits();
        for (int rest = group.active; rest != 0; rest &= rest - 1) {
            for (int at = Integer.numberOfTrailingZeros(rest); at < to.length; at += LANES) {
                to[at] = from[at];
            }
        }
        Checks.requireBits(stage, group.information);
    }

    /** Renews the priors from the last pass, whose input these LLRs still are. */
    void feedBack(float[] llrs) {
        for (int index = 0; index < layout.groups(); index++) {
            Group group = groups.get(index);
            if (group.active != group.pending) {
                layout.deinterleave(index, llrs, codewords);
            }
            for (int rest = group.active; rest != 0; rest &= rest - 1) {
                int lane = Integer.numberOfTrailingZeros(rest);
                limit(group.extrinsic.values(), lane, (group.pending >> lane & 1) == 0);
                layout.interleave(index, group.extrinsic, lane, priors);
            }
        }
    }

    private void limit(float[] extrinsic, int lane, boolean known) {
        float[] intrinsic = codewords.values();
        for (int at = lane; at < extrinsic.length; at += LANES) {
            float llr = extrinsic[at];
            if (Float.isNaN(llr)) {
                throw new StageException(stage, "gave an extrinsic LLR that is NaN");
            }
            if (known || Math.abs(llr) > MAX_PRIOR) {
                extrinsic[at] = Math.copySign(MAX_PRIOR, known ? llr + intrinsic[at] : llr);
            }
        }
    }

    /** Copies those of one batch. */
    void readPriors(int batch, LlrBatch out) {
        System.arraycopy(priors, batch * out.values().length, out.values(), 0, out.values().length);
    }

    /** Each word as its last pass left it. */
    BitBatch information(int group) {
        return groups.get(group).information;
    }
}
