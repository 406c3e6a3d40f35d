package org.smradio.plugins.zpsc;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Precoder;
import org.smradio.api.view.BandedView;
import org.smradio.api.view.Observation;

/**
 * Alamouti's code as the paper's full-rank codeword over T′ = 2 frames, (12) to (14). With a and b the points of use k
 * of the two frames, that use sends (a, b)/√2 in the first frame and (−b*, a*)/√2 in the second.
 */
final class FrameAlamouti implements Precoder {
    static final float GAIN = (float) Math.sqrt(0.5);

    private final Alphabet alphabet;
    private final int uses;
    private final ComplexBatch points;
    private AlamoutiView view;

    FrameAlamouti(Alphabet alphabet, int usesPerFrame) {
        this.alphabet = alphabet;
        uses = usesPerFrame;
        points = new ComplexBatch(2 * uses, 1);
    }

    @Override
    public Alphabet alphabet() {
        return alphabet;
    }

    @Override
    public int span() {
        return 2;
    }

    @Override
    public int blocks() {
        return 2;
    }

    @Override
    public void map(LabelBatch labels, ComplexBatch vectors) {
        for (int use = 0; use < uses; use++) {
            map(labels, use, vectors);
        }
    }

    /** Writes one use of both frames. */
    void map(LabelBatch labels, int use, ComplexBatch vectors) {
        alphabet.map(labels, use, points);
        alphabet.map(labels, uses + use, points);
        encode(use, vectors);
    }

    /** As above, from the points themselves, {@code [use of the lane][1]}. */
    void map(ComplexBatch given, int use, ComplexBatch vectors) {
        points.copyFrom(given, use, use, 1);
        points.copyFrom(given, uses + use, uses + use, 1);
        encode(use, vectors);
    }

    private void encode(int use, ComplexBatch vectors) {
        int later = uses + use;
        send(use, GAIN, GAIN, vectors, vectors.offset(use, 0));
        send(later, GAIN, GAIN, vectors, vectors.offset(use, 1));
        send(later, -GAIN, GAIN, vectors, vectors.offset(later, 0));
        send(use, GAIN, -GAIN, vectors, vectors.offset(later, 1));
    }

    private void send(int point, float realGain, float imaginaryGain, ComplexBatch vectors, int to) {
        int from = points.offset(point);
        for (int lane = 0; lane < LANES; lane++) {
            vectors.re()[to + lane] = realGain * points.re()[from + lane];
            vectors.im()[to + lane] = imaginaryGain * points.im()[from + lane];
        }
    }

    @Override
    public Observation observe(Observation fromWaveform) {
        if (view == null) {
            view = new AlamoutiView((BandedView) fromWaveform);
        }
        return view;
    }
}
