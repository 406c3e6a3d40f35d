package org.smradio.launcher.links;

import java.util.Comparator;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.NormOps_ZDRM;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.Constellation;
import org.smradio.api.stage.Link;
import org.smradio.api.view.CellView;
import org.smradio.api.view.CirculantView;

/** One block as y = H·x + n in double precision, with the receivers written as their papers print them. */
final class DenseBlock {
    final Alphabet alphabet;
    final int slots;
    final ZMatrixRMaj h;
    final ZMatrixRMaj y;
    final double noise;

    /** Builds H from the definition of the view, and not through its own dense form. */
    DenseBlock(Link link, CellView view, int lane) {
        alphabet = link.alphabet();
        int uses = link.uses();
        int rx = link.antennas().rx();
        int tx = alphabet.antennas();
        slots = uses * alphabet.streams();
        noise = view.noiseVariance()[lane];
        h = new ZMatrixRMaj(uses * rx, uses * tx);
        y = new ZMatrixRMaj(uses * rx, 1);
        for (int cell = 0; cell < uses; cell++) {
            for (int r = 0; r < rx; r++) {
                Complex received = entry(view.received(), view.received().offset(cell, r) + lane);
                y.set(cell * rx + r, 0, received.re(), received.im());
                for (int column = 0; column < uses * tx; column++) {
                    int use = column / tx;
                    Complex weight = view instanceof CirculantView
                            ? Complex.polar(1 / Math.sqrt(uses), -2 * Math.PI * cell * use / uses)
                            : new Complex(cell == use ? 1 : 0, 0);
                    Complex gain =
                            weight.times(entry(view.channel(), view.channel().offset(cell, r, column % tx) + lane));
                    h.set(cell * rx + r, column, gain.re(), gain.im());
                }
            }
        }
    }

    static Complex entry(ComplexBatch batch, int at) {
        return new Complex(batch.re()[at], batch.im()[at]);
    }

    static ZMatrixRMaj times(ZMatrixRMaj a, ZMatrixRMaj b) {
        ZMatrixRMaj c = new ZMatrixRMaj(a.numRows, b.numCols);
        CommonOps_ZDRM.mult(a, b, c);
        return c;
    }

    /** (AᴴA + loading·I)⁻¹·Aᴴ. */
    static ZMatrixRMaj filter(ZMatrixRMaj a, double loading) {
        ZMatrixRMaj adjoint = CommonOps_ZDRM.transposeConjugate(a, null);
        ZMatrixRMaj gram = times(adjoint, a);
        for (int i = 0; i < gram.numRows; i++) {
            gram.set(i, i, gram.getReal(i, i) + loading, 0);
        }
        CommonOps_ZDRM.invert(gram);
        return times(gram, adjoint);
    }

    int points() {
        return alphabet.constellation().size();
    }

    Complex point(int slot, int label) {
        Constellation constellation = alphabet.constellation();
        return constellation.points().get(constellation.turn(slot / alphabet.streams()), label % points());
    }

    Complex sent(int slot, int label, int antenna) {
        return alphabet.spatial().get(label / points(), antenna).times(point(slot, label));
    }

    /** y − H·x, where a negative label sends nothing. */
    ZMatrixRMaj residual(int[] labels) {
        ZMatrixRMaj x = new ZMatrixRMaj(h.numCols, 1);
        for (int i = 0; i < h.numCols; i++) {
            int slot = i / alphabet.width();
            Complex value = labels[slot] < 0 ? Complex.ZERO : sent(slot, labels[slot], i % alphabet.width());
            x.set(i, 0, value.re(), value.im());
        }
        ZMatrixRMaj residual = times(h, x);
        CommonOps_ZDRM.subtract(y, residual, residual);
        return residual;
    }

    int[] nearest(Stream<int[]> candidates) {
        return candidates
                .map(labels -> Map.entry(labels, NormOps_ZDRM.normF(residual(labels))))
                .min(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    int[] bruteForce() {
        int bits = alphabet.bitsPerStream();
        return nearest(IntStream.range(0, 1 << (slots * bits))
                .mapToObj(all -> IntStream.range(0, slots)
                        .map(slot -> (all >> (slot * bits)) % (1 << bits))
                        .toArray()));
    }

    /** The unbiased estimate of each slot's antennas, through the channel {@code a}. */
    ZMatrixRMaj estimate(ZMatrixRMaj a, ZMatrixRMaj received, double loading) {
        ZMatrixRMaj filter = filter(a, loading);
        ZMatrixRMaj gains = times(filter, a);
        ZMatrixRMaj z = times(filter, received);
        int width = alphabet.width();
        for (int i = 0; i < z.numRows; i++) {
            int first = i - i % width;
            double bias = IntStream.range(first, first + width)
                    .mapToDouble(j -> gains.getReal(j, j))
                    .average()
                    .orElseThrow();
            z.set(i, 0, z.getReal(i, 0) / bias, z.getImag(i, 0) / bias);
        }
        return z;
    }

    /** Of the labels from {@code first} up to {@code end}, the one nearest to a slot's part of z. */
    int slice(ZMatrixRMaj z, int slot, int first, int end) {
        int width = alphabet.width();
        return IntStream.range(first, end)
                .boxed()
                .min(Comparator.comparingDouble(label -> IntStream.range(0, width)
                        .mapToDouble(t -> sent(slot, label, t)
                                .minus(new Complex(z.getReal(slot * width + t, 0), z.getImag(slot * width + t, 0)))
                                .power())
                        .sum()))
                .orElseThrow();
    }

    int[] slice(ZMatrixRMaj z) {
        return IntStream.range(0, slots)
                .map(slot -> slice(z, slot, 0, 1 << alphabet.bitsPerStream()))
                .toArray();
    }
}
