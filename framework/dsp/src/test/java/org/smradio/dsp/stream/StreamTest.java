package org.smradio.dsp.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StreamTest {
    @ParameterizedTest
    @CsvSource({"0.3, 0", "0.6, 40", "0.6, -40", "0.75, 1000", "0.9, -50"})
    void aToneAtTheEdgeOfTheBandIsReadBetweenItsSamples(double share, double ppm) {
        double radians = Math.PI * share;
        float[] in = new float[30_000];
        for (int i = 0; i < in.length; i++) {
            in[i] = (float) Math.cos(radians * i);
        }
        float[] out = new float[29_000];
        double step = 1 + ppm * 1e-6;
        Interpolator.forBand(share).resample(in, 100.37, step, out, 0, out.length);
        double error = 0;
        for (int i = 0; i < out.length; i++) {
            error += Math.pow(out[i] - Math.cos(radians * (100.37 + i * step)), 2);
        }
        assertThat(10 * Math.log10(2 * error / out.length)).isLessThan(-49);
    }

    @Test
    void theMixerKeepsItsPhaseThroughALongRun() {
        float[] re = new float[1_000_003];
        float[] im = new float[re.length];
        Arrays.fill(re, 1);
        new Mixer().shift(re, im, 3, 1_000_000, 1e6 + 0.25, 0.0123);
        for (int i = 0; i < 1_000_000; i += 9973) {
            double angle = 2 * Math.PI * (0.25 + 0.0123 * i);
            assertThat((double) re[3 + i]).isCloseTo(Math.cos(angle), within(1e-6));
            assertThat((double) im[3 + i]).isCloseTo(Math.sin(angle), within(1e-6));
        }
    }

    @Test
    void integersAreRoundedClippedAndCounted() {
        float[] re = {0.5f, -1, 3, Float.NaN};
        float[] im = {-0.251f, 0, Float.NEGATIVE_INFINITY, 0};
        ByteBuffer bytes = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN);
        assertThat(Interleaved.CI8.write(re, im, 0, 4, bytes, 0, 2)).isEqualTo(1);
        assertThat(bytes.array()).containsExactly(64, -32, -128, 0, 127, -128, 0, 0);
    }

    @Test
    void everyFormReadsBackAChannelAmongOthers() {
        for (Interleaved form : Interleaved.values()) {
            ByteBuffer bytes = ByteBuffer.allocate(4 * form.bytes()).order(ByteOrder.LITTLE_ENDIAN);
            form.write(
                    new float[] {-0.5f, 0.25f}, new float[] {0.75f, -1}, 0, 2, bytes, form.bytes(), 2 * form.bytes());
            float[] re = new float[4];
            float[] im = new float[4];
            form.read(bytes, 0, form.bytes(), re, im, 0, 4);
            assertThat(re).containsExactly(0, -0.5f, 0, 0.25f);
            assertThat(im).containsExactly(0, 0.75f, 0, -1);
        }
    }

    /** The pairs pass through floats as raw bits, and some of those are signalling NaNs. */
    @Test
    void everySixteenBitValueReadsBack() {
        int count = (1 << 16) + 3;
        ByteBuffer bytes = ByteBuffer.allocateDirect(4 * count).order(ByteOrder.LITTLE_ENDIAN);
        float[] expectedRe = new float[count];
        float[] expectedIm = new float[count];
        for (int i = 0; i < count; i++) {
            bytes.putShort((short) (7 * i + 1)).putShort((short) i);
            expectedRe[i] = (short) (7 * i + 1) / 32768f;
            expectedIm[i] = (short) i / 32768f;
        }
        float[] re = new float[count];
        float[] im = new float[count];

        Interleaved.CI16.read(bytes, 0, 4, re, im, 0, count);

        assertThat(re).isEqualTo(expectedRe);
        assertThat(im).isEqualTo(expectedIm);
    }
}
