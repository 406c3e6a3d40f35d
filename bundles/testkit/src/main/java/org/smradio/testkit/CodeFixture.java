package org.smradio.testkit;

import java.util.Arrays;
import java.util.List;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Code;
import org.smradio.dsp.random.LaneRandom;

/** Runs a code: bits in and a codeword out; then that word's noisy LLRs in, and bits out. */
final class CodeFixture implements Fixture {
    private static final byte NO_BIT = -1;

    /** So noisy that a decoder fails on some words, and iterates on most. */
    private static final float NOISE_VARIANCE = 0.7f;

    private final Code code;
    private final BitBatch information;
    private final BitBatch coded;
    private final BitBatch decoded;
    private final LlrBatch llrs;

    CodeFixture(Code code) {
        Violation.unless(
                code.informationBits() >= 1 && code.codedBits() >= code.informationBits(),
                "has " + code.informationBits() + " information bits in " + code.codedBits() + " coded bits",
                "Keep 1 ≤ informationBits() ≤ codedBits().");
        this.code = code;
        information = new BitBatch(code.informationBits());
        coded = new BitBatch(code.codedBits());
        decoded = new BitBatch(code.informationBits());
        llrs = new LlrBatch(code.codedBits());
    }

    @Override
    public Object stage() {
        return code;
    }

    @Override
    public List<Values> run(long first) {
        return run(first, NOISE_VARIANCE);
    }

    private List<Values> run(long first, float noiseVariance) {
        LaneRandom random = Inputs.from(first);
        LabelBatch bits = new LabelBatch(information.length(), 1);
        random.labels(bits, 1);
        for (int at = 0; at < bits.labels().length; at++) {
            information.bits()[at] = (byte) bits.labels()[at];
        }
        Values before = Values.of("the information bits", information);
        Arrays.fill(coded.bits(), NO_BIT);
        code.encode(information, coded);
        before.requireUnchanged(Values.of("", information));
        Values word = Values.of("the coded bits", coded).requireBelow(2);

        ComplexBatch noise = new ComplexBatch(coded.length(), 1);
        random.addNoise(noise, 2 * noiseVariance);
        for (int at = 0; at < llrs.values().length; at++) {
            llrs.values()[at] = (1 - 2 * coded.bits()[at] + noise.re()[at]) * 2 / noiseVariance;
        }
        Values soft = Values.of("the LLRs", llrs.values());
        Arrays.fill(decoded.bits(), NO_BIT);
        code.decode(llrs, decoded);
        soft.requireUnchanged(Values.of("", llrs.values()));
        return List.of(word, Values.of("the decoded bits", decoded).requireBelow(2));
    }

    @Override
    public void checkContract() {
        for (float noiseVariance : new float[] {1e-2f, 1e-8f}) {
            run(0, noiseVariance);
            Violation.unless(
                    Arrays.equals(information.bits(), decoded.bits()),
                    "fails a clean round trip: decode() does not undo encode() when every LLR has the right sign and a"
                            + " size near " + Violation.number(2 / noiseVariance),
                    "An LLR is ln(P(0)/P(1)), so a positive one means 0, and it may be of any size. Bit i of a lane is"
                            + " at i * LANES + lane.");
        }
    }
}
