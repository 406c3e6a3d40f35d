package org.smradio.plugins.receivers.ep;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexTable;

/**
 * The in-phase or the quadrature part of a stream that sends rectangular QAM from one antenna.
 */
final class Pam {
    private static final double ROUNDING = 1e-6;

    /** Which bits of the stream's label choose the level; 0 is the most significant. */
    final int[] bits;

    /** The amplitudes as sent, indexed by those bits. */
    final float[] levels;

    private Pam(int labelBits, IntToDoubleFunction amplitude) {
        bits = IntStream.range(0, labelBits)
                .filter(bit -> IntStream.range(0, 1 << labelBits).anyMatch(label -> {
                    int flipped = label ^ (1 << (labelBits - 1 - bit));
                    return Math.abs(amplitude.applyAsDouble(label) - amplitude.applyAsDouble(flipped)) > ROUNDING;
                }))
                .toArray();
        levels = new float[1 << bits.length];
        for (int level = 0; level < levels.length; level++) {
            int label = 0;
            for (int i = 0; i < bits.length; i++) {
                label |= bit(level, i) << (labelBits - 1 - bits[i]);
            }
            levels[level] = (float) amplitude.applyAsDouble(label);
        }
    }

    /** Both parts, or only the in-phase one of a real alphabet. Empty if the alphabet is no such product. */
    static List<Pam> split(Alphabet alphabet) {
        ComplexTable points = alphabet.constellation().points();
        if (alphabet.width() > 1 || alphabet.spatialBits() > 0 || points.rows() > 1) {
            return List.of();
        }
        Complex weight = alphabet.spatial().get(0, 0);
        int bits = alphabet.bitsPerStream();
        Pam re = new Pam(bits, label -> points.get(0, label).times(weight).re());
        Pam im = new Pam(bits, label -> points.get(0, label).times(weight).im());
        long used = IntStream.concat(IntStream.of(re.bits), IntStream.of(im.bits))
                .distinct()
                .count();
        if (re.bits.length == 0 || used != bits || re.bits.length + im.bits.length != bits) {
            return List.of();
        }
        if (im.bits.length > 0) {
            return List.of(re, im);
        }
        return im.energy() < ROUNDING * ROUNDING ? List.of(re) : List.of();
    }

    /** The value of {@code bits[i]} at a level. */
    int bit(int level, int i) {
        return (level >> (bits.length - 1 - i)) & 1;
    }

    /** The mean square of the levels. */
    float energy() {
        float sum = 0;
        for (float level : levels) {
            sum += level * level;
        }
        return sum / levels.length;
    }
}
