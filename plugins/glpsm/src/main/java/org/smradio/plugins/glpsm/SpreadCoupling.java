package org.smradio.plugins.glpsm;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.view.CellView;
import org.smradio.dsp.Dft;
import org.smradio.dsp.Matrices;
import org.smradio.dsp.detection.ErrorPropagation;

/**
 * The coupling where a DFT spreads the uses: |HᴴH|² between two streams' antennas, over the matched filter's noise, at
 * the distance in uses at which they are coupled most.
 */
final class SpreadCoupling implements StreamCoupling {
    private final int streams;
    private final int width;
    private final ComplexBatch grams;
    private final Dft toLags;

    /** {@code [stream][interfering stream][lane]}: the INR of an error of unit energy. */
    private final float[] ratios;

    /** At the same offsets: by how many uses the error comes earlier, cyclically. */
    private final int[] lags;

    private final float[] energies = new float[LANES];
    private final float[] noise = new float[LANES];

    SpreadCoupling(Link link) {
        streams = link.alphabet().streams();
        width = link.alphabet().width();
        grams = new ComplexBatch(link.uses(), streams * width, streams * width);
        toLags = Dft.inverse(grams);
        ratios = new float[streams * streams * LANES];
        lags = new int[ratios.length];
    }

    @Override
    public void load(CellView view) {
        for (int cell = 0; cell < grams.count(); cell++) {
            Matrices.gram(view.channel(), cell, grams, cell);
            Matrices.mirror(grams, cell);
        }
        toLags.apply(grams, grams);
        Arrays.fill(ratios, 0);
        Arrays.fill(lags, 0);
        for (int stream = 0; stream < streams; stream++) {
            // The unitary DFT gives √uses times HᴴH between two uses.
            findNoise(stream, view.noiseVariance(), (float) Math.sqrt(grams.count()));
            for (int other = 0; other < streams; other++) {
                for (int lag = 0; other != stream && lag < grams.count(); lag++) {
                    offer(stream, other, lag);
                }
            }
        }
    }

    private void findNoise(int stream, float[] noiseVariance, float scale) {
        Arrays.fill(noise, 0);
        for (int row = stream * width; row < (stream + 1) * width; row++) {
            int at = grams.offset(0, row, row);
            for (int lane = 0; lane < LANES; lane++) {
                noise[lane] += scale * width * noiseVariance[lane] * grams.re()[at + lane];
            }
        }
    }

    private void offer(int stream, int other, int lag) {
        Arrays.fill(energies, 0);
        for (int row = stream * width; row < (stream + 1) * width; row++) {
            int first = grams.offset(lag, row, other * width);
            for (int i = 0; i < width * LANES; i++) {
                float re = grams.re()[first + i];
                float im = grams.im()[first + i];
                energies[i & (LANES - 1)] += re * re + im * im;
            }
        }
        int at = offset(stream, other);
        for (int lane = 0; lane < LANES; lane++) {
            if (energies[lane] > ratios[at + lane] * noise[lane]) {
                ratios[at + lane] = energies[lane] / noise[lane];
                lags[at + lane] = lag;
            }
        }
    }

    private int offset(int stream, int other) {
        return (stream * streams + other) * LANES;
    }

    @Override
    public void addErrorComponent(
            ErrorPropagation propagation, LlrBatch llrs, int lane, int use, int stream, int cancelled) {
        int at = offset(stream, cancelled) + lane;
        int source = use >= lags[at] ? use - lags[at] : use - lags[at] + grams.count();
        propagation.add(llrs, lane, source * streams + cancelled, ratios[at]);
    }
}
