package org.smradio.dsp.coding;

import static org.smradio.api.signal.Batches.LANES;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.smradio.api.Value;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Code;
import org.smradio.dsp.kernels.ViterbiKernels;

/**
 * The code of IEEE 802.11: constraint length 7, generators 133 (A) and 171 (B). The decoder finds the most likely
 * codeword, so the scale of the LLRs does not matter.
 */
public final class ConvolutionalCode implements Code {
    /** The puncturing patterns. */
    public enum Rate {
        /** A1 B1. */
        HALF("1", "1"),
        /** A1 B1 A2. */
        TWO_THIRDS("11", "10"),
        /** A1 B1 A2 B3. */
        THREE_QUARTERS("110", "101");

        private final String sentA;
        private final String sentB;

        Rate(String sentA, String sentB) {
            this.sentA = sentA;
            this.sentB = sentB;
        }

        public Value.Fraction fraction() {
            return new Value.Fraction(sentA.length(), sentA.length() + 1);
        }

        /** The codeword length n for a given k. */
        public int codedBits(int informationBits, boolean tail) {
            int steps = steps(informationBits, tail);
            // The first step of each period sends two bits, and the others one.
            return steps + (steps + sentA.length() - 1) / sentA.length();
        }

        /** The largest k whose codeword fits; less than 1 if there is none. */
        public int informationBits(int codedBits, boolean tail) {
            return (int) ((long) codedBits * sentA.length() / (sentA.length() + 1)) - steps(0, tail);
        }

        /** Whether bit A of a step, counted from 0, is sent. It goes before bit B. */
        public boolean sendsA(int step) {
            return sentA.charAt(step % sentA.length()) == '1';
        }

        /** Whether bit B of a step is sent. */
        public boolean sendsB(int step) {
            return sentB.charAt(step % sentB.length()) == '1';
        }
    }

    /** Takes eight lanes of bits at once, one in each byte of a long. */
    static final VarHandle EIGHT = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    static final long LOW_BITS = 0x0101010101010101L;
    private static final long STATE_BITS = LOW_BITS * (ViterbiKernels.STATES - 1);

    private final int informationBits;
    private final int codedBits;
    private final boolean tail;

    /** For each step, where its bits A and B lie in a coded batch, or {@link Viterbi#PUNCTURED}. */
    private final int[] placesA;

    private final int[] placesB;
    private final Viterbi viterbi;

    /** Creates a code. With a tail, six zeros follow the information bits and return the encoder to the zero state. */
    public ConvolutionalCode(int informationBits, Rate rate, boolean tail) {
        if (informationBits < 1) {
            throw new IllegalArgumentException("A codeword has at least one information bit: " + informationBits);
        }
        this.informationBits = informationBits;
        this.tail = tail;
        codedBits = rate.codedBits(informationBits, tail);
        int steps = steps(informationBits, tail);
        placesA = new int[steps];
        placesB = new int[steps];
        Arrays.fill(placesA, Viterbi.PUNCTURED);
        Arrays.fill(placesB, Viterbi.PUNCTURED);
        for (int step = 0, sent = 0; step < steps; step++) {
            if (rate.sendsA(step)) {
                placesA[step] = LANES * sent++;
            }
            if (rate.sendsB(step)) {
                placesB[step] = LANES * sent++;
            }
        }
        viterbi = new Viterbi(placesA, placesB);
    }

    private static int steps(int informationBits, boolean tail) {
        return informationBits + (tail ? ViterbiKernels.MEMORY : 0);
    }

    @Override
    public int informationBits() {
        return informationBits;
    }

    @Override
    public int codedBits() {
        return codedBits;
    }

    @Override
    public void encode(BitBatch information, BitBatch coded) {
        for (int lane = 0; lane < LANES; lane += Long.BYTES) {
            long register = 0;
            for (int step = 0; step < placesA.length; step++) {
                long input = step < informationBits ? (long) EIGHT.get(information.bits(), step * LANES + lane) : 0;
                register = (register & STATE_BITS) << 1 | input;
                if (placesA[step] != Viterbi.PUNCTURED) {
                    EIGHT.set(coded.bits(), placesA[step] + lane, ViterbiKernels.outputA(register) & LOW_BITS);
                }
                if (placesB[step] != Viterbi.PUNCTURED) {
                    EIGHT.set(coded.bits(), placesB[step] + lane, ViterbiKernels.outputB(register) & LOW_BITS);
                }
            }
        }
    }

    @Override
    public void decode(LlrBatch llrs, BitBatch information) {
        viterbi.decode(llrs.values(), tail, information.bits(), informationBits);
    }
}
