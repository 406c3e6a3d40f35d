package org.smradio.plugins.zpsc;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.Constellation;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.view.BandedView;
import org.smradio.dsp.BitMarginals;
import org.smradio.dsp.Matrices;
import org.smradio.dsp.Rows;
import org.smradio.dsp.detection.PointSearch;

/**
 * Detects the points a and b of {@link FrameAlamouti}'s codeword in one use of both frames. The codeword is orthogonal,
 * so on a channel that is constant over both frames they are detected separately, and otherwise jointly. The costs are
 * those of (17) divided by the code's gain.
 */
final class AlamoutiPair {
    /** The matched filter outputs for a and b, combined over both frames. */
    private final ComplexBatch correlation = new ComplexBatch(2, 1);

    private final float[] energy = new float[2 * LANES];

    /** The correlation of b, and the cost of a, after {@link #chooseFirst}. */
    private final ComplexBatch rest = new ComplexBatch(1, 1);

    private final float[] firstCosts = new float[LANES];

    private final Subsystems early;
    private final Subsystems late;

    /** Aᴴy and the energies of A's columns, {@code [frame][antenna]}. */
    private final ComplexBatch matched = new ComplexBatch(2, 2);

    private final float[] energies = new float[matched.re().length];
    private final ComplexBatch grams = new ComplexBatch(2, 2, 2);
    private final Constellation constellation;
    private final PointSearch search;
    private final BitMarginals separate;
    private final BitMarginals joint;
    private final float[] noCosts = new float[LANES];
    private final float[] scales = new float[LANES];
    private boolean constant;

    AlamoutiPair(Constellation constellation, Subsystems early, Subsystems late) {
        this.constellation = constellation;
        this.early = early;
        this.late = late;
        search = new PointSearch(constellation);
        separate = new BitMarginals(constellation.bits());
        joint = new BitMarginals(constellation.bits(), constellation.bits());
    }

    void load(BandedView frames) {
        early.load(frames);
        late.load(frames);
        constant =
                isConstant(frames.channel().re()) && isConstant(frames.channel().im());
    }

    private static boolean isConstant(float[] taps) {
        return Arrays.equals(taps, 0, taps.length / 2, taps, taps.length / 2, taps.length);
    }

    /** Decides the use that both frames have just isolated. */
    void decide(int use, LabelBatch decided) {
        match(use);
        int later = late.first + use;
        int[] labels = decided.labels();
        if (constant) {
            search.decide(use, correlation, 0, energy, 0, 1, labels, use * LANES);
            search.decide(later, correlation, LANES, energy, LANES, 1, labels, later * LANES);
            return;
        }
        findCoupling();
        search.reset();
        for (int first = 0; first < constellation.size(); first++) {
            chooseFirst(use, first);
            search.offer(later, rest, 0, energy, LANES, 1, firstCosts, first * constellation.size());
        }
        for (int lane = 0; lane < LANES; lane++) {
            labels[use * LANES + lane] = search.label(lane) >>> constellation.bits();
            labels[later * LANES + lane] = search.label(lane) & (constellation.size() - 1);
        }
    }

    /** Writes the LLRs of the use that both frames have just isolated. */
    void weigh(int use, float[] noiseVariance, LlrBatch llrs) {
        match(use);
        int later = late.first + use;
        int run = constellation.bits() * LANES;
        for (int lane = 0; lane < LANES; lane++) {
            scales[lane] = FrameAlamouti.GAIN / noiseVariance[lane];
        }
        if (constant) {
            search.list(use, correlation, 0, energy, 0, 1, noCosts, scales, separate.costs(), 0, LANES);
            separate.write(0, llrs.values(), use * run);
            search.list(later, correlation, LANES, energy, LANES, 1, noCosts, scales, separate.costs(), 0, LANES);
            separate.write(0, llrs.values(), later * run);
            return;
        }
        findCoupling();
        for (int first = 0; first < constellation.size(); first++) {
            chooseFirst(use, first);
            search.list(later, rest, 0, energy, LANES, 1, firstCosts, scales, joint.costs(), 0, LANES);
            joint.close(1, first);
        }
        joint.write(0, llrs.values(), use * run);
        joint.write(1, llrs.values(), later * run);
    }

    private void match(int use) {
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
    private void findCoupling() {
        Matrices.gram(early.channel, 0, grams, 0);
        Matrices.gram(late.channel, 0, grams, 1);
        Rows.addScaled(grams, grams.offset(1, 1, 0), -1, 0, grams, grams.offset(0, 1, 0), LANES);
    }

    /** Tries a value of a, after {@link #findCoupling}. */
    private void chooseFirst(int use, int label) {
        float re = constellation.points().re(constellation.turn(use), label);
        float im = constellation.points().im(constellation.turn(use), label);
        for (int lane = 0; lane < LANES; lane++) {
            firstCosts[lane] = energy[lane] * (re * re + im * im)
                    - 2 * (re * correlation.re()[lane] + im * correlation.im()[lane]);
        }
        rest.copyFrom(correlation, 1, 0, 1);
        Rows.addScaled(
                grams, grams.offset(0, 1, 0), -FrameAlamouti.GAIN * re, -FrameAlamouti.GAIN * im, rest, 0, LANES);
    }
}
