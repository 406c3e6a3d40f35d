package org.smradio.host.simulation.plugins;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.NormOps_ZDRM;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.Constellation;
import org.smradio.api.view.CellView;
import org.smradio.api.view.PerUseView;

/** One lane of a block-coded link in double precision, written from the codes' matrices and solved with EJML. */
final class BlockCodeModel {
    private final boolean overTime;
    private final int subcarriers;
    private final CellView view;
    private final int lane;
    private final Constellation constellation;
    private final int uses;
    private final int tx;
    private final int rx;

    BlockCodeModel(String precoder, int subcarriers, CellView view, int lane, Constellation constellation) {
        overTime = precoder.equals("stbc");
        this.subcarriers = subcarriers;
        this.view = view;
        this.lane = lane;
        this.constellation = constellation;
        uses = view.channel().count();
        tx = view.channel().columns();
        rx = view.channel().rows();
    }

    private static Complex[][] code(Complex[] s) {
        Complex[] c = Arrays.stream(s).map(Complex::conjugate).toArray(Complex[]::new);
        if (s.length == 2) {
            return new Complex[][] {{s[0], s[1]}, {c[1].times(-1), c[0]}};
        }
        return new Complex[][] {
            {s[0], s[1], s[2], s[3]},
            {c[1].times(-1), c[0], c[3].times(-1), c[2]},
            {c[2].times(-1), c[3].times(-1), c[0], c[1]},
            {s[3], s[2].times(-1), s[1].times(-1), s[0]}
        };
    }

    Complex[] points(int[] labels) {
        return IntStream.range(0, uses)
                .mapToObj(use -> constellation.points().get(constellation.turn(use), labels[use]))
                .toArray(Complex[]::new);
    }

    /** {@code [cell][antenna]}. */
    Complex[][] sent(Complex[] points) {
        Complex[][] sent = new Complex[uses][];
        for (int group = 0; group < uses / tx; group++) {
            int first = overTime ? group : group * tx;
            int step = overTime ? subcarriers : 1;
            Complex[][] slots = code(IntStream.range(0, tx)
                    .mapToObj(i -> spread(points, first + i * step).times(1 / Math.sqrt(tx)))
                    .toArray(Complex[]::new));
            for (int slot = 0; slot < tx; slot++) {
                sent[first + slot * step] = slots[slot];
            }
        }
        return sent;
    }

    private Complex spread(Complex[] points, int cell) {
        if (view instanceof PerUseView) {
            return points[cell];
        }
        int bin = cell % subcarriers;
        Complex sum = Complex.ZERO;
        for (int n = 0; n < subcarriers; n++) {
            Complex twiddle = Complex.polar(1 / Math.sqrt(subcarriers), -2 * Math.PI * bin * n / subcarriers);
            sum = sum.plus(points[cell - bin + n].times(twiddle));
        }
        return sum;
    }

    private Complex at(ComplexBatch batch, int offset) {
        return new Complex(batch.re()[offset + lane], batch.im()[offset + lane]);
    }

    /** Real and imaginary parts as rows of their own, which needs no knowledge of the slots that conjugate. */
    private ZMatrixRMaj stack(IntFunction<Complex> values) {
        ZMatrixRMaj column = new ZMatrixRMaj(2 * uses * rx, 1);
        for (int i = 0; i < uses * rx; i++) {
            Complex value = values.apply(i);
            column.set(2 * i, 0, value.re(), 0);
            column.set(2 * i + 1, 0, value.im(), 0);
        }
        return column;
    }

    private ZMatrixRMaj received() {
        return stack(i -> at(view.received(), i * LANES));
    }

    private ZMatrixRMaj heard(Complex[] points) {
        Complex[][] sent = sent(points);
        return stack(i -> IntStream.range(0, tx)
                .mapToObj(t -> at(view.channel(), view.channel().offset(i / rx, i % rx, t))
                        .times(sent[i / rx][t]))
                .reduce(Complex.ZERO, Complex::plus));
    }

    /** The linear estimate over the whole lane, less its bias. */
    int[] equalize(double loading) {
        int size = 2 * uses;
        ZMatrixRMaj adjoint = new ZMatrixRMaj(size, size * rx);
        for (int part = 0; part < size; part++) {
            Complex[] unit = new Complex[uses];
            Arrays.fill(unit, Complex.ZERO);
            unit[part / 2] = part % 2 == 0 ? Complex.ONE : new Complex(0, 1);
            System.arraycopy(heard(unit).data, 0, adjoint.data, 2 * part * size * rx, 2 * size * rx);
        }
        ZMatrixRMaj inverse = new ZMatrixRMaj(size, size);
        CommonOps_ZDRM.multTransB(adjoint, adjoint, inverse);
        for (int i = 0; i < size; i++) {
            inverse.setReal(i, i, inverse.getReal(i, i) + loading);
        }
        CommonOps_ZDRM.invert(inverse);
        ZMatrixRMaj matched = new ZMatrixRMaj(size, 1);
        ZMatrixRMaj estimate = new ZMatrixRMaj(size, 1);
        CommonOps_ZDRM.mult(adjoint, received(), matched);
        CommonOps_ZDRM.mult(inverse, matched, estimate);
        return IntStream.range(0, uses)
                .map(use -> nearest(
                        use,
                        new Complex(estimate.getReal(2 * use, 0), estimate.getReal(2 * use + 1, 0))
                                .times(1 / (1 - loading * meanDiagonal(inverse, use)))))
                .toArray();
    }

    /** Over the use's block where that is spread. */
    private double meanDiagonal(ZMatrixRMaj inverse, int use) {
        return IntStream.range(0, uses)
                .filter(other -> view instanceof PerUseView ? other == use : other / subcarriers == use / subcarriers)
                .mapToDouble(other -> inverse.getReal(2 * other, 2 * other))
                .average()
                .orElseThrow();
    }

    private int nearest(int use, Complex estimate) {
        return IntStream.range(0, constellation.size())
                .boxed()
                .min(Comparator.comparingDouble(label -> constellation
                        .points()
                        .get(constellation.turn(use), label)
                        .minus(estimate)
                        .power()))
                .orElseThrow();
    }

    /** Tries every combination of labels. */
    int[] search() {
        ZMatrixRMaj received = received();
        int[] best = new int[uses];
        double least = Double.POSITIVE_INFINITY;
        for (int all = 0; all < 1 << (uses * constellation.bits()); all++) {
            int[] labels = new int[uses];
            for (int use = 0; use < uses; use++) {
                labels[use] = (all >> (use * constellation.bits())) % constellation.size();
            }
            ZMatrixRMaj error = heard(points(labels));
            CommonOps_ZDRM.subtract(received, error, error);
            if (NormOps_ZDRM.normF(error) < least) {
                least = NormOps_ZDRM.normF(error);
                best = labels;
            }
        }
        return best;
    }
}
