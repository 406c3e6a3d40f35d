package org.smradio.plugins.halfsymbol;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.dsp.Dft;
import org.smradio.dsp.Matrices;
import org.smradio.dsp.Rows;

/**
 * The parts of (26) that the receiver needs. The prefix repeats the end of the first half, so its convolution with the
 * channel holds both: the first cp samples are the distorted prefix (27), and the next cp the first half's tail (28).
 * The convolution is linear, and done by transforms that are long enough not to wrap.
 */
final class PrefixConvolution {
    private final int prefix;
    private final ComplexBatch response;
    private final ComplexBatch sent;
    private final ComplexBatch convolved;
    private final Dft responseToFrequency;
    private final Dft sentToFrequency;
    private final Dft convolvedToTime;

    PrefixConvolution(SymbolLayout layout) {
        prefix = layout.prefix();
        int size = transformSize(layout);
        response = new ComplexBatch(size, layout.rx(), layout.amplifiers());
        sent = new ComplexBatch(size, layout.amplifiers());
        convolved = new ComplexBatch(size, layout.rx());
        responseToFrequency = Dft.forward(response);
        sentToFrequency = Dft.forward(sent);
        convolvedToTime = Dft.inverse(convolved);
    }

    /** A fast DFT size above 2·cp, so that it also holds the lags −cp to cp. */
    static int transformSize(SymbolLayout layout) {
        int power = 4 * Integer.highestOneBit(Math.max(layout.prefix(), 1));
        return power / 4 * 3 > 2 * layout.prefix() ? power / 4 * 3 : power;
    }

    /** Takes the first half's taps, {@code [delay][rx][amplifier]}. */
    void setChannel(ComplexBatch taps) {
        response.clear();
        Rows.scale(taps, 0, (float) Math.sqrt(response.count()), 0, response, 0, taps.re().length);
        responseToFrequency.apply(response, response);
    }

    /**
     * Convolves the estimated prefix with the channel.
     *
     * @param firstHalf the estimate (25), {@code [sample][amplifier]}
     * @return {@code [sample][rx]}, valid until the next call
     */
    ComplexBatch of(ComplexBatch firstHalf) {
        sent.clear();
        sent.copyFrom(firstHalf, firstHalf.count() - prefix, 0, prefix);
        sentToFrequency.apply(sent, sent);
        for (int bin = 0; bin < convolved.count(); bin++) {
            Matrices.multiply(response, bin, sent, bin, convolved, bin);
        }
        convolvedToTime.apply(convolved, convolved);
        return convolved;
    }

    /** The frequency response of the last taps, {@code [bin of transformSize][rx][amplifier]}. */
    ComplexBatch response() {
        return response;
    }
}
