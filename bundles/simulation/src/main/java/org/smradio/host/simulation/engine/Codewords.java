package org.smradio.host.simulation.engine;

import static org.smradio.api.signal.Batches.LANES;

import java.util.List;
import java.util.stream.Stream;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Code;
import org.smradio.dsp.Interleaver;
import org.smradio.dsp.random.LaneRandom;

/** The random codewords of one frame in each lane, interleaved with each other and with random bits that fill it up. */
final class Codewords {
    private static final int BITS_PER_DRAW = 16;

    private final Code code;
    private final LaneRandom random;
    private final int[] places;
    private final LabelBatch drawn;
    private final BitBatch[] information;
    private final BitBatch filler;
    private final BitBatch coded;
    private final BitBatch decoded;
    private final LlrBatch word;
    private final BitBatch sent;
    private final LlrBatch received;

    Codewords(long seed, Code code, int words, int frameBits) {
        this.code = code;
        random = new LaneRandom(seed, "bits");
        received = new LlrBatch(frameBits);
        sent = new BitBatch(frameBits);
        places = Interleaver.places(frameBits);
        information = Stream.generate(() -> new BitBatch(code.informationBits()))
                .limit(words)
                .toArray(BitBatch[]::new);
        filler = new BitBatch(frameBits - words * code.codedBits());
        coded = new BitBatch(code.codedBits());
        decoded = new BitBatch(code.informationBits());
        word = new LlrBatch(code.codedBits());
        drawn = new LabelBatch((words * code.informationBits() + filler.length() - 1) / BITS_PER_DRAW + 1, 1);
    }

    /** Fills {@link #sent} for the frames from the run's {@code firstFrame} on. */
    void encode(long firstFrame) {
        random.start(firstFrame, 1);
        random.labels(drawn, BITS_PER_DRAW);
        for (int i = 0; i < information.length; i++) {
            unpack(i * decoded.length(), information[i]);
            code.encode(information[i], coded);
            interleave(coded, i * coded.length());
        }
        unpack(information.length * decoded.length(), filler);
        interleave(filler, information.length * coded.length());
    }

    /** A frame's bits in the order in which they are sent. */
    BitBatch sent() {
        return sent;
    }

    List<BitBatch> information() {
        return List.of(information);
    }

    /** For the caller to fill, in the same order. */
    LlrBatch received() {
        return received;
    }

    /** Decodes {@link #received}, and writes the wrong information bits, {@code [lane][codeword]}. */
    void decode(int[] bitErrors) {
        int length = word.length();
        for (int i = 0; i < information.length; i++) {
            for (int bit = 0; bit < length; bit++) {
                System.arraycopy(
                        received.values(), places[i * length + bit] * LANES, word.values(), bit * LANES, LANES);
            }
            code.decode(word, decoded);
            for (int lane = 0; lane < LANES; lane++) {
                bitErrors[lane * information.length + i] = differences(information[i].bits(), decoded.bits(), lane);
            }
        }
    }

    private void unpack(int firstBit, BitBatch out) {
        int[] words = drawn.labels();
        byte[] bits = out.bits();
        for (int bit = firstBit, to = 0; to < bits.length; bit++, to += LANES) {
            int from = bit / BITS_PER_DRAW * LANES;
            int shift = bit % BITS_PER_DRAW;
            for (int lane = 0; lane < LANES; lane++) {
                bits[to + lane] = (byte) (words[from + lane] >>> shift & 1);
            }
        }
    }

    private void interleave(BitBatch bits, int first) {
        for (int bit = 0; bit < bits.length(); bit++) {
            System.arraycopy(bits.bits(), bit * LANES, sent.bits(), places[first + bit] * LANES, LANES);
        }
    }

    private static int differences(byte[] a, byte[] b, int lane) {
        int count = 0;
        for (int at = lane; at < a.length; at += LANES) {
            count += a[at] ^ b[at];
        }
        return count;
    }
}
