package org.smradio.plugins.modulations;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.Constellation;

/** The points by label. Bit b0 is a label's most significant; {@link Constellation} scales to energy 1. */
final class Constellations {
    private static final List<Complex> ANTIPODAL = List.of(Complex.ONE, new Complex(-1, 0));

    /** The first quadrant of the cross, by b2 b3 b4. No Gray labelling of a cross exists. */
    private static final int[][] CROSS_QUADRANT = {{3, 1}, {1, 1}, {3, 3}, {1, 3}, {5, 1}, {1, 5}, {5, 3}, {3, 5}};

    private Constellations() {}

    static Constellation bpsk() {
        return Constellation.of(ANTIPODAL);
    }

    static Constellation pi2Bpsk() {
        return Constellation.turning(ANTIPODAL, List.of(Complex.ONE, new Complex(0, 1)));
    }

    /** Point e^{j2πk/M} carries the Gray label k ⊕ (k ≫ 1). */
    static Constellation psk(int bits) {
        Complex[] byLabel = new Complex[1 << bits];
        for (int k = 0; k < byLabel.length; k++) {
            byLabel[k ^ (k >> 1)] = Complex.polar(1, 2 * Math.PI * k / byLabel.length);
        }
        return Constellation.of(Arrays.asList(byLabel));
    }

    /** 3GPP TS 38.211 §5.1, for any number of bits: even bits give the real part, odd bits the imaginary part. */
    static Constellation gridQam(int bits) {
        return byLabel(bits, label -> new Complex(level(label, bits, 0), level(label, bits, 1)));
    }

    /** The signs of the real and imaginary parts are b0 and b1. */
    static Constellation crossQam32() {
        return byLabel(5, label -> {
            int[] point = CROSS_QUADRANT[label % CROSS_QUADRANT.length];
            return new Complex(sign(label, 5, 0) * point[0], sign(label, 5, 1) * point[1]);
        });
    }

    private static Constellation byLabel(int bits, IntFunction<Complex> point) {
        return Constellation.of(IntStream.range(0, 1 << bits).mapToObj(point).toList());
    }

    /** The odd level that every second bit from {@code first} on selects: s0·(4 − s2·(2 − s4)) for three bits. */
    private static int level(int label, int bits, int first) {
        int laterBits = (bits - 1 - first) / 2;
        int magnitude = laterBits == 0 ? 1 : (1 << laterBits) - level(label, bits, first + 2);
        return sign(label, bits, first) * magnitude;
    }

    /** s_i = 1 − 2·b_i. */
    private static int sign(int label, int bits, int i) {
        return 1 - 2 * ((label >> (bits - 1 - i)) & 1);
    }
}
