package org.smradio.plugins.codes;

import static org.smradio.api.signal.Batches.LANES;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Code;
import org.smradio.dsp.random.LaneRandom;

/** BPSK over white noise, with Eb/N0 at the rate k/n. */
final class Awgn {
    record Errors(double ber, double bler) {}

    private final Code code;
    private final double n0;
    private final SplittableRandom bits = new SplittableRandom(1);
    private final LaneRandom noise = new LaneRandom(1, "noise");
    private final ComplexBatch samples;

    Awgn(Code code, double ebn0Db) {
        this.code = code;
        n0 = code.codedBits() / (code.informationBits() * Math.pow(10, ebn0Db / 10));
        samples = new ComplexBatch(code.codedBits(), 1, 1);
    }

    /** The exact LLRs of the words' codewords. */
    LlrBatch send(BitBatch information) {
        LlrBatch llrs = Codes.noiseless(Codes.encode(code, information), 1);
        System.arraycopy(llrs.values(), 0, samples.re(), 0, llrs.values().length);
        noise.addNoise(samples, (float) n0);
        for (int i = 0; i < llrs.values().length; i++) {
            llrs.values()[i] = (float) (4 / n0) * samples.re()[i];
        }
        return llrs;
    }

    /** Sends at least so many words, and distorts each LLR. */
    Errors count(double words, DoubleUnaryOperator distortion) {
        long sent = 0;
        long badBits = 0;
        long badWords = 0;
        for (; sent < words; sent += LANES) {
            BitBatch information = Codes.randomBits(bits, code.informationBits());
            LlrBatch llrs = send(information);
            for (int i = 0; i < llrs.values().length; i++) {
                llrs.values()[i] = (float) distortion.applyAsDouble(llrs.values()[i]);
            }
            byte[] decoded = Codes.decode(code, llrs).bits();
            int badLanes = 0;
            for (int i = 0; i < decoded.length; i++) {
                int wrong = decoded[i] ^ information.bits()[i];
                badBits += wrong;
                badLanes |= wrong << (i % LANES);
            }
            badWords += Integer.bitCount(badLanes);
        }
        return new Errors((double) badBits / sent / code.informationBits(), (double) badWords / sent);
    }

    Errors count(double words) {
        return count(words, llr -> llr);
    }
}
