package org.smradio.plugins.glpsm;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.Optional;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.view.CellView;
import org.smradio.api.view.CirculantView;
import org.smradio.dsp.Dft;
import org.smradio.dsp.Matrices;
import org.smradio.dsp.detection.ErrorPropagation;

/**
 * How strongly an error in one stream reaches the matched filter of another: |HᴴH|² between their antennas, over the
 * filter's noise. Where a DFT spreads the uses, this is for the distance in uses at which they are coupled most.
 */
final class StreamCoupling {
    private final int streams;
    private final int width;
    private final ComplexBatch grams;
    private final Optional<Dft> toLags;

    /** {@code [use, or 1 where spread][stream][interfering stream][lane]}: the INR of an error of unit energy. */
    private final float[] ratios;

    /** At the same offsets: by how many uses the error comes earlier, cyclically. */
    private final int[] lags;

    private final float[] energies = new float[LANES];
    private final float[] noise = new float[LANES];

    StreamCoupling(Link link) {
        streams = link.alphabet().streams();
        width = link.alphabet().width();
        grams = new ComplexBatch(link.uses(), streams * width, streams * width);
        toLags = link.observation() instanceof CirculantView ? Optional.of(Dft.inverse(grams)) : Optional.empty();
        ratios = new float[(toLags.isPresent() ? 1 : link.uses()) * streams * streams * LANES];
        lags = new int[ratios.length];
    }

    void load(CellView view) {
        for (int cell = 0; cell < grams.count(); cell++) {
            Matrices.gram(view.channel(), cell, grams, cell);
            Matrices.mirror(grams, cell);
        }
        int distances = 1;
        if (toLags.isPresent()) {
            toLags.get().apply(grams, grams);
            distances = grams.count();
        }
        Arrays.fill(ratios, 0);
        Arrays.fill(lags, 0);
        for (int use = 0; use < grams.count(); use += distances) {
            for (int stream = 0; stream < streams; stream++) {
                // The unitary DFT gives √uses times HᴴH between two uses.
                findNoise(use, stream, view.noiseVariance(), (float) Math.sqrt(distances));
                for (int other = 0; other < streams; other++) {
                    for (int lag = 0; other != stream && lag < distances; lag++) {
                        offer(use, stream, other, lag);
                    }
                }
            }
        }
    }

    private void findNoise(int use, int stream, float[] noiseVariance, float scale) {
        Arrays.fill(noise, 0);
        for (int row = stream * width; row < (stream + 1) * width; row++) {
            int at = grams.offset(use, row, row);
            for (int lane = 0; lane < LANES; lane++) {
                noise[lane] += scale * width * noiseVariance[lane] * grams.re()[at + lane];
            }
        }
    }

    private void offer(int use, int stream, int other, int lag) {
        Arrays.fill(energies, 0);
        for (int row = stream * width; row < (stream + 1) * width; row++) {
            int first = grams.offset(use + lag, row, other * width);
            for (int i = 0; i < width * LANES; i++) {
                float re = grams.re()[first + i];
                float im = grams.im()[first + i];
                energies[i & (LANES - 1)] += re * re + im * im;
            }
        }
        int at = offset(use, stream, other);
        for (int lane = 0; lane < LANES; lane++) {
            if (energies[lane] > ratios[at + lane] * noise[lane]) {
                ratios[at + lane] = energies[lane] / noise[lane];
                lags[at + lane] = lag;
            }
        }
    }

    private int offset(int use, int stream, int other) {
        return (((toLags.isPresent() ? 0 : use) * streams + stream) * streams + other) * LANES;
    }

    /** Limits the LLRs of a stream in one use and lane by the doubt about a stream that was cancelled before it. */
    void limit(ErrorPropagation propagation, LlrBatch llrs, int lane, int use, int stream, int cancelled) {
        int at = offset(use, stream, cancelled) + lane;
        int source = use >= lags[at] ? use - lags[at] : use - lags[at] + grams.count();
        propagation.limit(llrs, lane, use * streams + stream, source * streams + cancelled, ratios[at]);
    }
}
