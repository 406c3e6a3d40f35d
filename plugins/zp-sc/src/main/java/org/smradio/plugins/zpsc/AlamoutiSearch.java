package org.smradio.plugins.zpsc;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.Constellation;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.view.BandedView;
import org.smradio.api.view.Observation;
import org.smradio.dsp.Matrices;
import org.smradio.dsp.PointSearch;
import org.smradio.dsp.Rows;

/**
 * (17) and (21) for {@link FrameAlamouti}'s codewords. They are orthogonal, so on a channel that lasts both frames the
 * best codeword is the best of each of its two points. On one that moves, the points are searched together.
 */
final class AlamoutiSearch implements Receiver {
    private final Subsystems early;
    private final Subsystems late;
    private final FrameAlamouti code;
    private final Constellation constellation;
    private final PointSearch search;
    private final ComplexBatch vectors;

    /** Aᴴy and the energies of A's columns, {@code [frame][antenna]}. */
    private final ComplexBatch matched = new ComplexBatch(2, 2);

    private final float[] energies = new float[matched.re().length];

    /** The same for the codeword's points a and b, from both frames. */
    private final ComplexBatch correlation = new ComplexBatch(2, 1);

    private final float[] energy = new float[2 * LANES];
    private final ComplexBatch grams = new ComplexBatch(2, 2, 2);

    /** The correlation of b, once a is chosen. */
    private final ComplexBatch rest = new ComplexBatch(1, 1);

    private final float[] firstCosts = new float[LANES];

    AlamoutiSearch(Link link, Subsystems early, Subsystems late) {
        this.early = early;
        this.late = late;
        code = new FrameAlamouti(link.alphabet(), late.first);
        constellation = link.alphabet().constellation();
        search = new PointSearch(constellation);
        vectors = new ComplexBatch(link.uses(), 2);
    }

    @Override
    public void detect(Observation observation, LabelBatch decided) {
        BandedView frames = ((AlamoutiView) observation).frames();
        early.load(frames);
        late.load(frames);
        // Equal channels give equal subsystems, for every use.
        boolean still =
                isStill(frames.channel().re()) && isStill(frames.channel().im());
        for (int use = frames.usesPerFrame() - 1; use >= 0; use--) {
            match(early, use, 0);
            match(late, use, 1);
            combine(0, matched.offset(0, 0), matched.offset(1, 1), 1);
            combine(LANES, matched.offset(0, 1), matched.offset(1, 0), -1);
            if (still) {
                decideAlone(use, 0, decided);
                decideAlone(late.first + use, LANES, decided);
            } else {
                decideTogether(use, decided);
            }
            if (early.needsDecisions()) {
                code.map(decided, use, vectors);
            }
        }
    }

    private static boolean isStill(float[] taps) {
        return Arrays.equals(taps, 0, taps.length / 2, taps, taps.length / 2, taps.length);
    }

    private void match(Subsystems frame, int use, int index) {
        frame.isolate(use, vectors);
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

    private void decideAlone(int use, int point, LabelBatch decided) {
        search.decide(use, correlation, point, energy, point, 1, decided.labels(), decided.offset(use, 0));
    }

    /** The cost gains 2·GAIN·Re(b*·a·Δ), where Δ is entry (1, 0) of the first frame's AᴴA less the second's. */
    private void decideTogether(int use, LabelBatch decided) {
        Matrices.gram(early.channel, 0, grams, 0);
        Matrices.gram(late.channel, 0, grams, 1);
        int coupling = grams.offset(0, 1, 0);
        Rows.addScaled(grams, grams.offset(1, 1, 0), -1, 0, grams, coupling, LANES);
        int turn = constellation.turn(use);
        search.reset();
        for (int first = 0; first < constellation.size(); first++) {
            float re = constellation.points().re(turn, first);
            float im = constellation.points().im(turn, first);
            for (int lane = 0; lane < LANES; lane++) {
                firstCosts[lane] = energy[lane] * (re * re + im * im)
                        - 2 * (re * correlation.re()[lane] + im * correlation.im()[lane]);
            }
            rest.copyFrom(correlation, 1, 0, 1);
            Rows.addScaled(grams, coupling, -FrameAlamouti.GAIN * re, -FrameAlamouti.GAIN * im, rest, 0, LANES);
            search.offer(late.first + use, rest, 0, energy, LANES, 1, firstCosts, first * constellation.size());
        }
        for (int lane = 0; lane < LANES; lane++) {
            decided.labels()[decided.offset(use, 0) + lane] = search.label(lane) >>> constellation.bits();
            decided.labels()[decided.offset(late.first + use, 0) + lane] =
                    search.label(lane) & (constellation.size() - 1);
        }
    }
}
