package org.smradio.host.modem.format;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Code;
import org.smradio.dsp.coding.ConvolutionalCode;
import org.smradio.host.phy.Interleaver;

/** The code of a header or a word of a control frame: CRC-32, convolutional code, repetition and interleaving. */
public final class WordCode {
    public static final int BYTES = 14;

    private static final int BITS = (BYTES + Checksum.BYTES) * Byte.SIZE;

    private final Code code = new ConvolutionalCode(BITS, ConvolutionalCode.Rate.HALF, true);
    private final Checksum checksum = new Checksum();
    private final byte[] word = new byte[BYTES + Checksum.BYTES];
    private final byte[] packed = new byte[LANES * word.length];
    private final byte[] candidates = new byte[LANES * word.length];
    private final BitBatch information = new BitBatch(BITS);
    private final BitBatch coded = new BitBatch(code.codedBits());

    /** The coded bit that each chip carries. */
    private final int[] carried;

    private final byte[] chips;

    public WordCode(Layout layout) {
        int[] places = Interleaver.places(layout.wordSlots() * layout.slot().tones());
        carried = new int[places.length];
        for (int i = 0; i < places.length; i++) {
            carried[places[i]] = i % code.codedBits();
        }
        chips = new byte[places.length];
    }

    public static int wordsFor(int bytes) {
        return (bytes + BYTES - 1) / BYTES;
    }

    public int codedBits() {
        return code.codedBits();
    }

    public int bitOf(int chip) {
        return carried[chip];
    }

    /** The chips' bits for {@code count} bytes and zeros after them, valid until the next call. */
    public byte[] encode(byte[] bytes, int from, int count, int crcMask) {
        Arrays.fill(word, (byte) 0);
        System.arraycopy(bytes, from, word, 0, count);
        checksum.append(word, BYTES, crcMask);
        Bits.unpack(word, 0, information, 0);
        code.encode(information, coded);
        for (int chip = 0; chip < chips.length; chip++) {
            chips[chip] = coded.bits()[carried[chip] * LANES];
        }
        return chips;
    }

    /** Decodes one hypothesis in each lane, and returns the first lane whose CRC holds, or −1. */
    public int decode(LlrBatch llrs, int lanes, int crcMask, byte[] into, int at) {
        code.decode(llrs, information);
        Bits.pack(information, lanes, packed, candidates, 0);
        for (int lane = 0; lane < lanes; lane++) {
            System.arraycopy(candidates, lane * word.length, word, 0, word.length);
            if (checksum.holds(word, BYTES, crcMask)) {
                System.arraycopy(word, 0, into, at, BYTES);
                return lane;
            }
        }
        return -1;
    }
}
