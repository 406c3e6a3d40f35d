package org.smradio.plugins.glpsm;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.view.CellView;
import org.smradio.dsp.Demapper;
import org.smradio.dsp.Equalizer;
import org.smradio.dsp.detection.ErrorPropagation;

/**
 * The coupling in independent uses. Let C = (HᴴH + λI)⁻¹ in the round that cancels stream j. An error e in it moves the
 * estimate of a later stream k by e·C_kj/C_jj, which includes the errors that it causes in the streams between them.
 *
 * <p>After soft cancellation, the filter weighs j's mean by a = u/(u + v) and j's estimate by 1 − a, for the estimate's
 * noise variance u and the variance v that is left. Where the decision is wrong, the noise has carried the estimate to
 * the decision boundary, so it is off by e/2. The error that is passed on is therefore e·(1 + a)/2.
 */
final class FeedbackCoupling implements StreamCoupling {
    private final int streams;
    private final int width;
    private final ComplexBatch inverses;
    private final Demapper demapper;
    private final float[] loading = new float[LANES];

    /** {@code [use][stream][cancelled stream][lane]}: the squared shift, per antenna, for an error of unit energy. */
    private final float[] shifts;

    FeedbackCoupling(Link link, Equalizer equalizer) {
        streams = link.alphabet().streams();
        width = link.alphabet().width();
        inverses = equalizer.keepInverses();
        demapper = equalizer.demapper();
        shifts = new float[link.uses() * streams * streams * LANES];
    }

    @Override
    public void load(CellView view) {
        for (int lane = 0; lane < LANES; lane++) {
            loading[lane] = streams * width * view.noiseVariance()[lane];
        }
    }

    @Override
    public void cancel(int lane, int use, int stream, float[] gains) {
        float[] re = inverses.re();
        float[] im = inverses.im();
        int first = stream * width;
        float trace = 0;
        float left = 0;
        for (int row = first; row < first + width; row++) {
            trace += re[inverses.offset(use, row, row) + lane];
            left += gains[row * LANES + lane] * gains[row * LANES + lane];
        }
        // In units of an antenna's power, u = b/(1 − b) with b = λ·C_jj, and v is the squared gain.
        float bias = loading[lane] * trace / width;
        float meanWeight = bias / (bias + left / width * (1 - bias));
        float scale = (1 + meanWeight) / 2 / trace;
        for (int other = 0; other < streams; other++) {
            float sum = 0;
            for (int row = other * width; row < (other + 1) * width; row++) {
                for (int i = 0, at = inverses.offset(use, row, first) + lane; i < width; i++, at += LANES) {
                    float x = scale * re[at];
                    float y = scale * im[at];
                    sum += x * x + y * y;
                }
            }
            shifts[offset(use, other, stream) + lane] = sum;
        }
    }

    @Override
    public void addErrorComponent(
            ErrorPropagation propagation, LlrBatch llrs, int lane, int use, int stream, int cancelled) {
        float inr = shifts[offset(use, stream, cancelled) + lane] * demapper.sensitivity(use * streams + stream, lane);
        propagation.addOverAssumedNoise(llrs, lane, use * streams + cancelled, inr);
    }

    private int offset(int use, int stream, int cancelled) {
        return ((use * streams + stream) * streams + cancelled) * LANES;
    }
}
