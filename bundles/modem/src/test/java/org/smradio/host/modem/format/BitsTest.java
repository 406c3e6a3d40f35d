package org.smradio.host.modem.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.smradio.api.signal.Batches.LANES;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.api.signal.BitBatch;

class BitsTest {
    @ParameterizedTest
    @CsvSource({"1, 16, 0", "7, 3, 5", "8, 16, 16", "21, 9, 3", "894, 16, 14304", "64, 0, 8"})
    void lanesFollowEachOtherAndLeaveTheOtherBytes(int length, int lanes, int firstBit) {
        Random random = new Random(length);
        BitBatch batch = new BitBatch(length);
        for (int at = 0; at < batch.bits().length; at++) {
            batch.bits()[at] = (byte) random.nextInt(2);
        }
        int end = firstBit + lanes * length;
        byte[] before = new byte[end / 8 + 3];
        random.nextBytes(before);
        byte[] bytes = before.clone();

        Bits.pack(batch, lanes, new byte[length * LANES / 8], bytes, firstBit);

        for (int bit = 0; bit < 8 * bytes.length; bit++) {
            int index = bit - firstBit;
            int expected = index < 0 || bit >= (end + 7) / 8 * 8
                    ? bitOf(before, bit)
                    : bit < end ? batch.bits()[index % length * LANES + index / length] : 0;
            assertThat(bitOf(bytes, bit)).as("bit %d", bit).isEqualTo(expected);
        }
    }

    private static int bitOf(byte[] bytes, int bit) {
        return bytes[bit / 8] >> (7 - bit % 8) & 1;
    }
}
