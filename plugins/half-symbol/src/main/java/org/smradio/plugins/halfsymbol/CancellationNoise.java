package org.smradio.plugins.halfsymbol;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.dsp.Dft;
import org.smradio.dsp.Matrices;
import org.smradio.dsp.Rows;

/**
 * How much noise the cancellation leaves in the second half of each symbol, as a mean over its bins and antennas.
 *
 * <p>(32) adds the noise of cp more samples, and the errors of two ZF estimates: this symbol's through its tail, and the
 * next one's through its prefix. An error of covariance C in bin k has the energy tr(S·C)/N in the tail, where N is a
 * half's length and S = Σ min(l, m)·h[l]ᴴh[m]·e^{j2πk(l − m)/N} over all pairs of taps. Since min(l, m) =
 * (l + m − |l − m|)/2, that trace is slope − spread/2. Here slope = Re tr(HᴴH′·C) with H′ the transform of l·h[l], and
 * spread = tr(D·C) with D the transform of the taps' autocorrelation times |lag|. For the prefix the trace is
 * cp·amplifiers − slope − spread/2.
 */
final class CancellationNoise {
    private final SymbolLayout layout;

    /** H′, {@code [bin][rx][amplifier]}. */
    private final ComplexBatch slopes;

    /** D, {@code [bin][amplifier][amplifier]}. */
    private final ComplexBatch spreads;

    private final ComplexBatch autocorrelation;
    private final Dft slopesToFrequency;
    private final Dft spreadsToFrequency;
    private final Dft toLags;
    private final ComplexBatch weighted;
    private final ComplexBatch column;

    /** Only the real parts of these two count. */
    private final ComplexBatch slope = new ComplexBatch(1, 1);

    private final ComplexBatch spread = new ComplexBatch(1, 1);

    CancellationNoise(SymbolLayout layout) {
        this.layout = layout;
        int amplifiers = layout.amplifiers();
        slopes = new ComplexBatch(layout.halfLength(), layout.rx(), amplifiers);
        spreads = new ComplexBatch(layout.halfLength(), amplifiers, amplifiers);
        autocorrelation = new ComplexBatch(PrefixConvolution.transformSize(layout), amplifiers, amplifiers);
        slopesToFrequency = Dft.forward(slopes);
        spreadsToFrequency = Dft.forward(spreads);
        toLags = Dft.inverse(autocorrelation);
        weighted = new ComplexBatch(1, layout.rx());
        column = new ComplexBatch(1, amplifiers);
    }

    /** Starts a batch with the first half's taps, and their {@link PrefixConvolution#response}. */
    void start(ComplexBatch taps, ComplexBatch response) {
        int length = layout.halfLength();
        slopes.clear();
        for (int delay = 1; delay < taps.count(); delay++) {
            float weight = (float) (delay * Math.sqrt(length));
            Rows.addScaled(taps, taps.offset(delay), weight, 0, slopes, slopes.offset(delay % length), taps.stride());
        }
        slopesToFrequency.apply(slopes, slopes);

        int size = autocorrelation.count();
        for (int bin = 0; bin < size; bin++) {
            Matrices.gram(response, bin, autocorrelation, bin);
            Matrices.mirror(autocorrelation, bin);
        }
        toLags.apply(autocorrelation, autocorrelation);
        spreads.clear();
        for (int lag = -layout.prefix(); lag <= layout.prefix(); lag++) {
            float weight = (float) (Math.abs(lag) * Math.sqrt((double) length / size));
            int from = autocorrelation.offset(Math.floorMod(lag, size));
            int to = spreads.offset(Math.floorMod(lag, length));
            Rows.addScaled(autocorrelation, from, weight, 0, spreads, to, spreads.stride());
        }
        spreadsToFrequency.apply(spreads, spreads);
        slope.clear();
        spread.clear();
    }

    /** Adds the error of one bin of the first half, given its {@link ZeroForcing#errorCovariance}. */
    void add(ComplexBatch channel, int bin, ComplexBatch covariance) {
        addProducts(spreads, spreads.offset(bin), LANES, covariance, spread);
        for (int amplifier = 0; amplifier < layout.amplifiers(); amplifier++) {
            for (int row = 0; row < layout.amplifiers(); row++) {
                Rows.scale(covariance, covariance.offset(0, row, amplifier), 1, 0, column, row * LANES, LANES);
            }
            Matrices.multiply(slopes, bin, column, 0, weighted, 0);
            addProducts(channel, channel.offset(bin, 0, amplifier), column.stride(), weighted, slope);
        }
    }

    /** Adds Σ conj(a)·b over all entries of b; those of a are {@code step} floats apart. */
    private static void addProducts(ComplexBatch a, int at, int step, ComplexBatch b, ComplexBatch sum) {
        Matrices.multiplyStrided(a, at, 0, step, -1, b, 0, LANES, sum, 0, 0, 1, b.stride() / LANES, 1, true);
    }

    /**
     * Writes {@link HalfSymbolView#noiseRise}. It is exact when all bins are used; otherwise it takes the estimates'
     * errors to stay within the used bins.
     */
    void finish(float[] rise) {
        float length = layout.halfLength();
        float values = length * layout.pairs() * layout.rx();
        float flatPrefix = (float) layout.prefix() * layout.amplifiers() * layout.pairs();
        for (int lane = 0; lane < LANES; lane++) {
            int next = Math.min(lane + 1, LANES - 1);
            float tail = slope.re()[lane] - spread.re()[lane] / 2;
            float prefix = flatPrefix - slope.re()[next] - spread.re()[next] / 2;
            rise[lane] = 1 + layout.prefix() / length + Math.max(tail + prefix, 0) / values;
        }
    }
}
