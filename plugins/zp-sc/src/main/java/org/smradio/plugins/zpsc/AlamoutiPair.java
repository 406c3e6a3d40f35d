package org.smradio.plugins.zpsc;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.view.BandedView;
import org.smradio.dsp.Matrices;
import org.smradio.dsp.Rows;
import org.smradio.dsp.detection.PointSearch;

/**
 * The sufficient statistics of one use of both frames for the points a and b of {@link FrameAlamouti}'s codeword. Its
 * costs, in the form that a {@link PointSearch} takes, are those of (17) divided by the code's gain.
 */
final class AlamoutiPair {
    /** The matched filter outputs for a and b, combined over both frames. */
    final ComplexBatch correlation = new ComplexBatch(2, 1);

    final float[] energy = new float[2 * LANES];

    /** The correlation of b, and the cost of a, after {@link #chooseFirst}. */
    final ComplexBatch rest = new ComplexBatch(1, 1);

    final float[] firstCosts = new float[LANES];

    private final Subsystems early;
    private final Subsystems late;

    /** Aᴴy and the energies of A's columns, {@code [frame][antenna]}. */
    private final ComplexBatch matched = new ComplexBatch(2, 2);

    private final float[] energies = new float[matched.re().length];
    private final ComplexBatch grams = new ComplexBatch(2, 2, 2);

    AlamoutiPair(Subsystems early, Subsystems late) {
        this.early = early;
        this.late = late;
    }

    /** Starts a batch, and returns whether its channel is constant over both frames, and so are the subsystems. */
    boolean load(BandedView frames) {
        early.load(frames);
        late.load(frames);
        return isConstant(frames.channel().re()) && isConstant(frames.channel().im());
    }

    private static boolean isConstant(float[] taps) {
        return Arrays.equals(taps, 0, taps.length / 2, taps, taps.length / 2, taps.length);
    }

    /** Takes the use that both frames have just isolated. */
    void match(int use) {
        match(early, use, 0);
        match(late, use, 1);
        combine(0, matched.offset(0, 0), matched.offset(1, 1), 1);
        combine(LANES, matched.offset(0, 1), matched.offset(1, 0), -1);
    }

    private void match(Subsystems frame, int use, int index) {
        Matrices.multiplyAdjoint(frame.channel, 0, frame.received, frame.first + use, matched, index);
        Matrices.columnEnergies(frame.channel, 0, energies, matched.offset(index));
    }

    /** For the point that was sent as it is at {@code plain}, and as its conjugate times a sign at {@code mirrored}. */
    private void combine(int point, int plain, int mirrored, int sign) {
        float[] re = matched.re();
        float[] im = matched.im();
        for (int lane = 0; lane < LANES; lane++) {
            correlation.re()[point + lane] = re[plain + lane] + sign * re[mirrored + lane];
            correlation.im()[point + lane] = im[plain + lane] - sign * im[mirrored + lane];
            energy[point + lane] = FrameAlamouti.GAIN * (energies[plain + lane] + energies[mirrored + lane]);
        }
    }

    /** The cost gains 2·GAIN·Re(b*·a·Δ), where Δ is entry (1, 0) of the first frame's AᴴA less the second's. */
    void findCoupling() {
        Matrices.gram(early.channel, 0, grams, 0);
        Matrices.gram(late.channel, 0, grams, 1);
        Rows.addScaled(grams, grams.offset(1, 1, 0), -1, 0, grams, grams.offset(0, 1, 0), LANES);
    }

    /** Tries a value of a, after {@link #findCoupling}. */
    void chooseFirst(float re, float im) {
        for (int lane = 0; lane < LANES; lane++) {
            firstCosts[lane] = energy[lane] * (re * re + im * im)
                    - 2 * (re * correlation.re()[lane] + im * correlation.im()[lane]);
        }
        rest.copyFrom(correlation, 1, 0, 1);
        Rows.addScaled(
                grams, grams.offset(0, 1, 0), -FrameAlamouti.GAIN * re, -FrameAlamouti.GAIN * im, rest, 0, LANES);
    }
}
