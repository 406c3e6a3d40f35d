package org.smradio.host.modem;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Code;
import org.smradio.host.modem.decode.PayloadDecoder;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.PayloadMap;
import org.smradio.host.modem.send.PayloadEncoder;
import org.smradio.host.phy.FramePerLane;
import org.smradio.host.phy.RxChain;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.config.Modulator;

/**
 * Decodes full frames whose payload is known, and counts their errors as a simulation does. A block is a codeword, or
 * without a code a block of the precoder. All that was sent counts, so also the CRC and the padding. For one thread.
 */
public final class FrameErrorCounter {

    private final PayloadEncoder encoder;
    private final PayloadDecoder decoder;
    private final PayloadMap map;
    private final Alphabet alphabet;
    private final boolean coded;
    private final int bitsPerLane;
    private final int bitsPerBlock;
    private final BitBatch sentInformation;
    private final byte[] decoded;
    private final Comparison comparison = new Comparison();

    /** The receiver's wrong decisions, for each block of the precoder. */
    private final int[] wrongRawBits;

    private final int[] wrongSpatialBits;
    private final int[] wrongSymbols;
    private final int[] wrongBits;

    /** Channel uses or their groups, and the wrong decisions among them before any decoder. */
    public record Raw(
            long symbols, long symbolErrors, long bits, long bitErrors, long spatialBits, long spatialErrors) {}

    /** For the link's first receiver. */
    public FrameErrorCounter(LinkConfig link) {
        AirFormat format = AirFormat.of(link, link.scheme().build().waveform());
        encoder = new PayloadEncoder(format.layout().payload(), link);
        decoder = new PayloadDecoder(format, format.layout().payload(), link, link.receiver());
        decoder.watch(comparison);
        Modulator modulator = encoder.modulator();
        Code code = link.buildCode(modulator);
        map = new PayloadMap(format.layout().payload(), modulator, code);
        map.select(map.capacity());
        alphabet = modulator.precoder().alphabet();
        coded = !FramePerLane.isUncoded(code);
        bitsPerLane = modulator.bits();
        int rawBlocks = map.symbols()
                / modulator.precoder().span()
                * modulator.precoder().blocks();
        bitsPerBlock = coded
                ? code.informationBits()
                : bitsPerLane / modulator.precoder().blocks();
        sentInformation = new BitBatch(code.informationBits());
        decoded = new byte[map.capacity()];
        wrongRawBits = new int[rawBlocks];
        wrongSpatialBits = new int[rawBlocks];
        wrongSymbols = new int[rawBlocks];
        wrongBits = coded ? new int[map.codewords()] : wrongRawBits;
    }

    /** The bytes of a full frame. */
    public int capacity() {
        return map.capacity();
    }

    public int blocks() {
        return wrongBits.length;
    }

    public int bitsPerBlock() {
        return bitsPerBlock;
    }

    /** Counts a full frame of the link's scheme. */
    public void count(Frame frame, byte[] sent) {
        countLost();
        encoder.load(frame.sequence(), sent, capacity());
        decoder.decode(frame, decoded);
    }

    /** Counts a frame that was not found: all its blocks and symbols are wrong, and half its bits. */
    public void countLost() {
        halve(wrongBits, bitsPerBlock);
        halve(wrongRawBits, symbolsPerRawBlock() * alphabet.bitsPerUse());
        halve(wrongSpatialBits, symbolsPerRawBlock() * alphabet.streams() * Integer.bitCount(alphabet.spatialMask()));
        Arrays.fill(wrongSymbols, symbolsPerRawBlock());
    }

    /** An odd number of bits is rounded up and down in turn. */
    private static void halve(int[] errors, int bits) {
        for (int block = 0; block < errors.length; block++) {
            errors[block] = (bits + 1 - block % 2) / 2;
        }
    }

    /** Of the frame that was counted last. */
    public int bitErrors(int block) {
        return wrongBits[block];
    }

    /** Of that frame's first blocks. Codewords are interleaved, so under a code it is of the whole frame. */
    public Raw raw(int blocks) {
        int count = coded ? wrongRawBits.length : blocks;
        long symbols = (long) count * symbolsPerRawBlock();
        return new Raw(
                symbols,
                sum(wrongSymbols, count),
                symbols * alphabet.bitsPerUse(),
                sum(wrongRawBits, count),
                symbols * alphabet.streams() * Integer.bitCount(alphabet.spatialMask()),
                sum(wrongSpatialBits, count));
    }

    private static long sum(int[] errors, int count) {
        long sum = 0;
        for (int block = 0; block < count; block++) {
            sum += errors[block];
        }
        return sum;
    }

    private int symbolsPerRawBlock() {
        return bitsPerLane
                / alphabet.bitsPerUse()
                / encoder.modulator().precoder().blocks();
    }

    /** A frame may be decoded more than once, and each pass replaces the counts of the one before. */
    private final class Comparison implements RxChain.Listener {

        @Override
        public boolean detected(int batch, LlrBatch llrs) {
            int blocksPerLane = encoder.modulator().precoder().blocks();
            int block = 0;
            for (int earlier = 0; earlier < batch; earlier++) {
                block += map.spans(earlier) * blocksPerLane;
            }
            for (int span = 0; span < map.spans(batch); span++) {
                for (int part = 0; part < blocksPerLane; part++) {
                    int first = part * bitsPerLane / blocksPerLane * LANES + map.lane(batch, span);
                    compare(llrs.values(), first, batch * bitsPerLane * LANES, block++);
                }
            }
            return true;
        }

        private void compare(float[] llrs, int first, int batchStart, int block) {
            byte[] sent = encoder.codedBits();
            int bits = 0;
            int spatial = 0;
            int symbols = 0;
            for (int use = symbolsPerRawBlock(), at = first; use > 0; use--) {
                int before = bits;
                for (int stream = 0; stream < alphabet.streams(); stream++) {
                    for (int bit = 0; bit < alphabet.bitsPerStream(); bit++, at += LANES) {
                        int wrong = (Float.floatToRawIntBits(llrs[at]) >>> 31) ^ sent[batchStart + at];
                        bits += wrong;
                        spatial += wrong & (alphabet.spatialMask() >>> (alphabet.bitsPerStream() - 1 - bit));
                    }
                }
                symbols += Integer.signum(bits - before);
            }
            wrongRawBits[block] = bits;
            wrongSpatialBits[block] = spatial;
            wrongSymbols[block] = symbols;
        }

        @Override
        public void decoded(int group, BitBatch information) {
            if (!coded) {
                return;
            }
            encoder.readInformation(group, sentInformation);
            byte[] sent = sentInformation.bits();
            for (int lane = 0; lane < map.codewords(group); lane++) {
                int errors = 0;
                for (int at = lane; at < sent.length; at += LANES) {
                    errors += sent[at] ^ information.bits()[at];
                }
                wrongBits[group * LANES + lane] = errors;
            }
        }
    }
}
