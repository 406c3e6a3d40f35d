package org.smradio.testkit.builtin;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.Constellation;
import org.smradio.api.stage.Link;
import org.smradio.api.view.Observation;
import org.smradio.dsp.DenseForm;
import org.smradio.dsp.EjmlReceiver;
import org.smradio.host.simulation.fixtures.DenseBlock;

/** LLRs from their definition, in double precision, on one lane's dense form y = H·x + n. */
final class SoftOracle {
    private final Alphabet alphabet;
    private final ZMatrixRMaj h;
    private final ZMatrixRMaj y;
    private final double noise;

    SoftOracle(Link link, Observation observation, int lane) {
        DenseForm form = new DenseForm(link);
        form.load(observation);
        alphabet = link.alphabet();
        h = EjmlReceiver.matrix(form.channel(), 0, lane);
        y = EjmlReceiver.matrix(form.received(), 0, lane);
        noise = observation.noiseVariance()[lane];
    }

    /** From the cost of every pattern of bits, in which the first bit is the most significant. */
    static double[] llrs(double[] costs) {
        int bits = Integer.numberOfTrailingZeros(costs.length);
        return IntStream.range(0, bits)
                .mapToDouble(bit -> sum(costs, bits - 1 - bit, 1) - sum(costs, bits - 1 - bit, 0))
                .toArray();
    }

    private static double sum(double[] costs, int shift, int value) {
        double[] own = IntStream.range(0, costs.length)
                .filter(pattern -> (pattern >> shift & 1) == value)
                .mapToDouble(pattern -> costs[pattern])
                .toArray();
        double least = Arrays.stream(own).min().orElseThrow();
        return least
                - Math.log(
                        Arrays.stream(own).map(cost -> Math.exp(least - cost)).sum());
    }

    /**
     * The cost of every pattern of bits in some slots, where all other slots are Gaussian noise.
     *
     * @param othersPower for each antenna; huge, if they are to be projected away
     */
    double[] costs(int firstSlot, int slots, double othersPower) {
        int from = firstSlot * alphabet.width();
        int to = from + slots * alphabet.width();
        ZMatrixRMaj own = CommonOps_ZDRM.extract(h, 0, h.numRows, from, to);
        ZMatrixRMaj others = h.copy();
        CommonOps_ZDRM.extract(own.createLike(), 0, own.numRows, 0, own.numCols, others, 0, from);
        // The inverse of N0·I + power·B·Bᴴ, times N0.
        ZMatrixRMaj weight = CommonOps_ZDRM.identity(h.numRows);
        CommonOps_ZDRM.multAdd(-1, 0, others, DenseBlock.filter(others, noise / othersPower), weight);
        ZMatrixRMaj weightedOwn = DenseBlock.times(weight, own);
        ZMatrixRMaj weightedY = DenseBlock.times(weight, y);
        return IntStream.range(0, 1 << (slots * alphabet.bitsPerStream()))
                .mapToObj(pattern -> vector(firstSlot, slots, pattern))
                .mapToDouble(x -> innerProduct(residual(y, own, x), residual(weightedY, weightedOwn, x)) / noise)
                .toArray();
    }

    private ZMatrixRMaj vector(int firstSlot, int slots, int pattern) {
        Constellation constellation = alphabet.constellation();
        int bits = alphabet.bitsPerStream();
        ZMatrixRMaj x = new ZMatrixRMaj(slots * alphabet.width(), 1);
        for (int i = 0; i < x.numRows; i++) {
            int slot = i / alphabet.width();
            int label = (pattern >> ((slots - 1 - slot) * bits)) % (1 << bits);
            int turn = constellation.turn((firstSlot + slot) / alphabet.streams());
            Complex value = alphabet.spatial()
                    .get(label / constellation.size(), i % alphabet.width())
                    .times(constellation.points().get(turn, label % constellation.size()));
            x.set(i, 0, value.re(), value.im());
        }
        return x;
    }

    private static ZMatrixRMaj residual(ZMatrixRMaj y, ZMatrixRMaj a, ZMatrixRMaj x) {
        ZMatrixRMaj residual = y.copy();
        CommonOps_ZDRM.multAdd(-1, 0, a, x, residual);
        return residual;
    }

    private static double innerProduct(ZMatrixRMaj a, ZMatrixRMaj b) {
        double sum = 0;
        for (int i = 0; i < a.getDataLength(); i++) {
            sum += a.data[i] * b.data[i];
        }
        return sum;
    }
}
