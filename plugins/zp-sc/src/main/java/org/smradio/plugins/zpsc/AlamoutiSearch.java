package org.smradio.plugins.zpsc;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.view.BandedView;
import org.smradio.api.view.Observation;
import org.smradio.dsp.Matrices;
import org.smradio.dsp.PointSearch;

/**
 * (17) and (21) for {@link FrameAlamouti}'s codewords. They are orthogonal, so on a channel that lasts both frames the
 * best codeword is the best of each of its two points.
 */
final class AlamoutiSearch implements Receiver {
    private final Subsystems early;
    private final Subsystems late;
    private final FrameAlamouti code;
    private final PointSearch search;
    private final ComplexBatch vectors;

    /** Aᴴy and the energies of A's columns, {@code [frame][antenna]}. */
    private final ComplexBatch matched = new ComplexBatch(2, 2);

    private final float[] energies = new float[matched.re().length];
    private final ComplexBatch correlation = new ComplexBatch(1, 1);
    private final float[] energy = new float[LANES];

    AlamoutiSearch(Link link, Subsystems early, Subsystems late) {
        this.early = early;
        this.late = late;
        code = new FrameAlamouti(link.alphabet(), late.first);
        search = new PointSearch(link.alphabet().constellation());
        vectors = new ComplexBatch(link.uses(), 2);
    }

    @Override
    public void detect(Observation observation, LabelBatch decided) {
        BandedView frames = ((AlamoutiView) observation).frames();
        early.load(frames);
        late.load(frames);
        for (int use = frames.usesPerFrame() - 1; use >= 0; use--) {
            match(early, use, 0);
            match(late, use, 1);
            decide(use, matched.offset(0, 0), matched.offset(1, 1), 1, decided);
            decide(late.first + use, matched.offset(0, 1), matched.offset(1, 0), -1, decided);
            if (early.needsDecisions()) {
                code.map(decided, use, vectors);
            }
        }
    }

    private void match(Subsystems frame, int use, int index) {
        frame.isolate(use, vectors);
        Matrices.multiplyAdjoint(frame.channel, 0, frame.received, frame.first + use, matched, index);
        Matrices.columnEnergies(frame.channel, 0, energies, matched.offset(index));
    }

    /** For the point that was sent as it is at {@code plain}, and as its conjugate times a sign at {@code mirrored}. */
    private void decide(int use, int plain, int mirrored, int sign, LabelBatch decided) {
        float[] re = matched.re();
        float[] im = matched.im();
        for (int lane = 0; lane < LANES; lane++) {
            correlation.re()[lane] = re[plain + lane] + sign * re[mirrored + lane];
            correlation.im()[lane] = im[plain + lane] - sign * im[mirrored + lane];
            energy[lane] = FrameAlamouti.GAIN * (energies[plain + lane] + energies[mirrored + lane]);
        }
        search.decide(use, correlation, 0, energy, 0, 1, decided.labels(), decided.offset(use, 0));
    }
}
