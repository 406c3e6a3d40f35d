package org.smradio.plugins.halfsymbol;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.dsp.Dft;
import org.smradio.dsp.Rows;

/**
 * The paper's (22) to (33). The prefix makes the first half's convolution circular. The second half has no prefix, so
 * the first half's tail is subtracted from it, and its own tail is recovered from under the next symbol's prefix, in
 * the next lane.
 */
final class HalfSeparator {
    private final SymbolLayout layout;
    private final HalfSymbolView view;
    private final ZeroForcing zeroForcing;
    private final PrefixConvolution prefixConvolution;
    private final CancellationNoise noise;

    /** {@code [bin, then sample][amplifier]}. */
    private final ComplexBatch estimates;

    private final Dft toTime;

    HalfSeparator(HalfSymbolView view) {
        this.view = view;
        layout = view.layout();
        zeroForcing = new ZeroForcing(layout);
        prefixConvolution = new PrefixConvolution(layout);
        noise = new CancellationNoise(layout);
        estimates = new ComplexBatch(layout.halfLength(), layout.amplifiers());
        toTime = Dft.inverse(estimates);
    }

    /** Fills the view from {@code [sample][rx]} and the gains at the waveform's CSI points. */
    void separate(ComplexBatch samples, ComplexBatch gains) {
        Half first = view.half(0);
        first.load(samples, gains);
        first.transform();
        prefixConvolution.setChannel(first.taps());
        estimateFirstHalf(first);
        ComplexBatch convolved = prefixConvolution.of(estimates);

        Half second = view.half(1);
        second.load(samples, gains);
        ComplexBatch start = second.received();
        int length = samples.offset(layout.prefix());
        Rows.addScaled(convolved, length, -1, 0, start, 0, length);
        addOwnTail(samples.re(), convolved.re(), start.re(), length);
        addOwnTail(samples.im(), convolved.im(), start.im(), length);
        second.transform();
    }

    /** (24) and (25). The estimate is not sliced, so its noise goes into the cancellation. */
    private void estimateFirstHalf(Half first) {
        zeroForcing.setNoise(view.noiseVariance());
        noise.start(first.taps(), prefixConvolution.response());
        estimates.clear();
        for (int pair = 0; pair < layout.pairs(); pair++) {
            int bin = layout.bin(pair);
            zeroForcing.estimate(first, bin, estimates, bin);
            noise.add(first.channel(), bin, zeroForcing.errorCovariance());
        }
        noise.finish(view.noiseRise());
        toTime.apply(estimates, estimates);
    }

    /** (30) from the next lane, into (32). The last lane has no next one, and is only look-ahead. */
    private static void addOwnTail(float[] samples, float[] distortedPrefix, float[] secondHalf, int length) {
        for (int at = 0; at < length; at += LANES) {
            for (int i = at; i < at + LANES - 1; i++) {
                secondHalf[i] += samples[i + 1] - distortedPrefix[i + 1];
            }
        }
    }
}
