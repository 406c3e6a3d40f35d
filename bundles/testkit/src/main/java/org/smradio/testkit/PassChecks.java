package org.smradio.testkit;

import static org.smradio.api.signal.Batches.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.SisoCode;

/** Takes a {@link SisoCode}'s decoder through two passes over the same LLRs. */
final class PassChecks {
    private static final int ALL_LANES = (1 << LANES) - 1;

    private PassChecks() {}

    /**
     * Returns what came out, for the checks of lanes and batches.
     *
     * @param clean whether every LLR is large and right
     */
    static List<Values> run(
            SisoCode.Decoder decoder, LlrBatch llrs, BitBatch information, BitBatch coded, boolean clean) {
        Values given = Values.of("the LLRs", llrs.values());
        BitBatch decoded = new BitBatch(information.length());
        LlrBatch extrinsic = new LlrBatch(llrs.length());
        BitBatch finished = new BitBatch(1);
        List<Values> outputs = new ArrayList<>();
        for (int pass = 0; pass < (clean ? 1 : 2); pass++) {
            Arrays.fill(decoded.bits(), (byte) -1);
            Arrays.fill(extrinsic.values(), Float.NaN);
            int lanes = decoder.decode(llrs, pass, ALL_LANES, decoded, extrinsic);
            for (int lane = 0; lane < LANES; lane++) {
                finished.bits()[lane] = (byte) (lanes >> lane & 1);
            }
            given.requireUnchanged(Values.of("", llrs.values()));
            outputs.add(Values.of("the bits of a turbo pass", decoded).requireBelow(2));
            outputs.add(Values.of("the extrinsic LLRs", extrinsic.values()).requireFinite());
            outputs.add(Values.of("the marks of decoded words", finished));
        }
        if (clean) {
            Violation.unless(
                    Arrays.equals(decoded.bits(), information.bits()),
                    "fails a clean round trip through the decoder of newDecoder()",
                    "Make pass 0 forget the earlier words, and give the bits that decode() gives.");
            Violation.unless(
                    IntStream.range(0, coded.bits().length)
                            .allMatch(at -> extrinsic.values()[at] * (1 - 2 * coded.bits()[at]) >= 0),
                    "gives extrinsic LLRs that contradict a clean codeword",
                    "An LLR is ln(P(0)/P(1)). If you limit the input, subtract the limited value from the a-posteriori LLR.");
        }
        return outputs;
    }
}
