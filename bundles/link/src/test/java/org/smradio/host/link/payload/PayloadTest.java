package org.smradio.host.link.payload;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PayloadTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 123_456, -1})
    void theKnownSequenceIsSplitMix64(int sequence) {
        SplittableRandom splitMix = new SplittableRandom(Integer.toUnsignedLong(sequence));
        ByteBuffer expected = ByteBuffer.allocate(32);
        while (expected.hasRemaining()) {
            expected.putLong(splitMix.nextLong());
        }
        byte[] bytes = new byte[29];
        KnownSequence.fill(sequence, bytes, bytes.length);
        assertThat(bytes).isEqualTo(Arrays.copyOf(expected.array(), bytes.length));
    }

    @Test
    void theFormatsAreThoseOfTheManual() {
        HexFormat hex = HexFormat.of();
        byte[] known = new byte[8];
        KnownSequence.fill(0, known, known.length);
        assertThat(hex.formatHex(known)).isEqualTo("e220a8397b1dcdaf");

        byte[] part = hex.parseHex("0000000000000000aabbcc");
        FilePart.writeHead(part, 0x0102030405FFL, true);
        assertThat(hex.formatHex(part)).isEqualTo("01010102030405ffaabbcc");
        assertThat(FilePart.dropFront(part, 11, 10)).isEqualTo(9);
        assertThat(hex.formatHex(part, 0, 9)).isEqualTo("0101010203040601cc");

        ControlMessages notices = new ControlMessages(0x0A0B0C0D);
        assertThat(hex.formatHex(notices.scheme("{}").get(0))).isEqualTo("01010a0b0c0d00017b7d");
        assertThat(hex.formatHex(notices.fileEnd(new FileEnd(258, "ab".repeat(32), true))))
                .isEqualTo("01020a0b0c0d010000000000000102" + "ab".repeat(32));
        assertThat(hex.formatHex(notices.stop())).isEqualTo("01030a0b0c0d");
        assertThat(notices.scheme("x".repeat(500)))
                .extracting(notice -> notice.length)
                .containsExactly(255, 255, 14);
    }

    @Test
    void rangesAgreeWithABitSet() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            ByteRanges ranges = new ByteRanges();
            BitSet bits = new BitSet();
            for (int step = 0; step < 100; step++) {
                int from = random.nextInt(400);
                int to = from + random.nextInt(1 + trial % 20);
                ranges.add(from, to);
                bits.set(from, to);
            }
            assertThat(ranges.count()).isEqualTo(bits.cardinality());
            assertThat(ranges.prefix()).isEqualTo(bits.nextClearBit(0));
            assertThat(ranges.extent()).isEqualTo(bits.length());
            BitSet missing = new BitSet();
            ranges.missing(450, 1000).forEach(range -> missing.set((int) range.first(), (int) range.last() + 1));
            bits.flip(0, 450);
            assertThat(missing).isEqualTo(bits);
        }
    }
}
