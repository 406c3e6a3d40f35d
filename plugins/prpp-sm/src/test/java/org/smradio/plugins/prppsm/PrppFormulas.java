package org.smradio.plugins.prppsm;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.NormOps_ZDRM;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.Constellation;
import org.smradio.api.view.CellView;
import org.smradio.dsp.EjmlReceiver;

/** The PRPP-SM paper's formulas as printed, for one group of p uses, with whole matrices in double precision. */
final class PrppFormulas {
    private final Constellation constellation;
    private final int size;
    private final int tx;
    private final int firstUse;
    private final boolean pointsOnly;
    private final ZMatrixRMaj phases;

    /** A pair {A, x} is a list of labels, one for each use. */
    PrppFormulas(Alphabet alphabet, int size, long seed, boolean pointsOnly, int firstUse) {
        constellation = alphabet.constellation();
        tx = alphabet.antennas();
        this.size = size;
        this.firstUse = firstUse;
        this.pointsOnly = pointsOnly;
        phases = new ZMatrixRMaj(size, pointsOnly ? size : size * tx);
        SplittableRandom splitMix64 = new SplittableRandom(seed);
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < phases.numCols; column++) {
                double theta = 2 * Math.PI * splitMix64.nextDouble();
                phases.set(row, column, Math.cos(theta) / Math.sqrt(size), Math.sin(theta) / Math.sqrt(size));
            }
        }
    }

    /** A, by (7) and (8). */
    ZMatrixRMaj activation(List<Integer> pair) {
        ZMatrixRMaj a = new ZMatrixRMaj(size * tx, size);
        for (int use = 0; use < size; use++) {
            a.set(use * tx + pair.get(use) / constellation.size(), use, 1, 0);
        }
        return a;
    }

    private ZMatrixRMaj precoder(List<Integer> pair) {
        ZMatrixRMaj a = activation(pair);
        return times(a, pointsOnly ? phases : times(phases, a));
    }

    private Complex point(int use, int label) {
        return constellation.points().get(constellation.turn(firstUse + use), label % constellation.size());
    }

    /** A·P·A·x, or footnote 1's A·P·x. */
    ZMatrixRMaj sent(List<Integer> pair) {
        ZMatrixRMaj x = new ZMatrixRMaj(size, 1);
        for (int use = 0; use < size; use++) {
            Complex point = point(use, pair.get(use));
            x.set(use, 0, point.re(), point.im());
        }
        return times(precoder(pair), x);
    }

    /** The three conditions of Section III-A. */
    List<List<Integer>> neighbours(List<Integer> pair) {
        List<List<Integer>> neighbours = new ArrayList<>();
        for (int use = 0; use < size; use++) {
            for (int label = 0; label < tx * constellation.size(); label++) {
                if (label != pair.get(use)) {
                    List<Integer> neighbour = new ArrayList<>(pair);
                    neighbour.set(use, label);
                    neighbours.add(neighbour);
                }
            }
        }
        return neighbours;
    }

    /** D and y of one lane. */
    Received received(CellView cells, int lane) {
        int rx = cells.channel().rows();
        ZMatrixRMaj d = new ZMatrixRMaj(size * rx, size * tx);
        ZMatrixRMaj y = new ZMatrixRMaj(size * rx, 1);
        for (int use = 0; use < size; use++) {
            ZMatrixRMaj h = EjmlReceiver.matrix(cells.channel(), firstUse + use, lane);
            CommonOps_ZDRM.extract(h, 0, rx, 0, tx, d, use * rx, use * tx);
            CommonOps_ZDRM.extract(
                    EjmlReceiver.matrix(cells.received(), firstUse + use, lane), 0, rx, 0, 1, y, use * rx, 0);
        }
        return new Received(d, y, cells.noiseVariance()[lane]);
    }

    record Received(ZMatrixRMaj d, ZMatrixRMaj y, double noiseVariance) {
        ZMatrixRMaj mmse(ZMatrixRMaj f) {
            ZMatrixRMaj adjoint = CommonOps_ZDRM.transposeConjugate(f, null);
            ZMatrixRMaj gram = times(adjoint, f);
            for (int i = 0; i < gram.numRows; i++) {
                gram.setReal(i, i, gram.getReal(i, i) + noiseVariance);
            }
            CommonOps_ZDRM.invert(gram);
            return times(gram, times(adjoint, y));
        }
    }

    double cost(Received received, List<Integer> pair) {
        ZMatrixRMaj error = times(received.d(), sent(pair));
        CommonOps_ZDRM.subtract(received.y(), error, error);
        return NormOps_ZDRM.normF(error);
    }

    private List<Integer> cheapest(Received received, Stream<List<Integer>> pairs) {
        return pairs.map(pair -> Map.entry(pair, cost(received, pair)))
                .min(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    Stream<List<Integer>> allPairs() {
        int labels = tx * constellation.size();
        int bits = Integer.numberOfTrailingZeros(labels);
        return IntStream.range(0, 1 << (size * bits))
                .mapToObj(index -> IntStream.range(0, size)
                        .mapToObj(use -> (index >>> (use * bits)) % labels)
                        .toList());
    }

    /** (11). */
    List<Integer> maximumLikelihood(Received received) {
        return cheapest(received, allPairs());
    }

    List<Integer> initialSolution(Received received) {
        ZMatrixRMaj v = received.mmse(received.d());
        List<Integer> pattern = IntStream.range(0, size)
                .mapToObj(use -> constellation.size()
                        * least(tx, antenna -> -entry(v, use * tx + antenna).power()))
                .toList();
        ZMatrixRMaj x = received.mmse(times(received.d(), precoder(pattern)));
        return IntStream.range(0, size)
                .mapToObj(use -> pattern.get(use)
                        + least(
                                constellation.size(),
                                label -> entry(x, use).minus(point(use, label)).power()))
                .toList();
    }

    /** Algorithm 1. */
    List<Integer> localSearch(Received received) {
        List<Integer> current = initialSolution(received);
        while (true) {
            List<Integer> best = cheapest(received, neighbours(current).stream());
            if (cost(received, best) >= cost(received, current)) {
                return current;
            }
            current = best;
        }
    }

    private static int least(int count, ToDoubleFunction<Integer> value) {
        return IntStream.range(0, count)
                .boxed()
                .min(Comparator.comparingDouble(value))
                .orElseThrow();
    }

    private static Complex entry(ZMatrixRMaj vector, int row) {
        return new Complex(vector.getReal(row, 0), vector.getImag(row, 0));
    }

    private static ZMatrixRMaj times(ZMatrixRMaj a, ZMatrixRMaj b) {
        ZMatrixRMaj product = new ZMatrixRMaj(a.numRows, b.numCols);
        CommonOps_ZDRM.mult(a, b, product);
        return product;
    }
}
