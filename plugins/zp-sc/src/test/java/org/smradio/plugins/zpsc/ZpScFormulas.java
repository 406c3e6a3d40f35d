package org.smradio.plugins.zpsc;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.NormOps_ZDRM;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.Constellation;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.view.BandedView;
import org.smradio.dsp.EjmlReceiver;

/** The ZP-SC paper's receivers as it prints them, for one lane, in double precision and on dense matrices. */
final class ZpScFormulas {
    private final Link link;
    private final int uses;
    private final int tx;

    /** Ĥ of (3), from the first frame's taps. */
    private final ZMatrixRMaj channel;

    /** Ŷ of (12): a column for each frame. */
    private final ZMatrixRMaj received;

    ZpScFormulas(Link link, BandedView view, int lane) {
        this.link = link;
        uses = view.usesPerFrame();
        tx = link.antennas().tx();
        int rx = link.antennas().rx();
        channel = new ZMatrixRMaj(view.samplesPerFrame() * rx, uses * tx);
        for (int use = 0; use < uses; use++) {
            for (int tap = 0; tap < view.taps(); tap++) {
                put(EjmlReceiver.matrix(view.channel(), tap, lane), channel, (use + tap) * rx, use * tx);
            }
        }
        received = new ZMatrixRMaj(channel.numRows, view.frames());
        for (int sample = 0; sample < view.received().count(); sample++) {
            ZMatrixRMaj vector = EjmlReceiver.matrix(view.received(), sample, lane);
            put(vector, received, sample % view.samplesPerFrame() * rx, sample / view.samplesPerFrame());
        }
    }

    /** One lane's decisions as symbols: the labels of a use in all frames and streams, one after the other. */
    static int[] symbols(Link link, int frames, LabelBatch labels, int lane) {
        int[] symbols = new int[link.uses() / frames];
        for (int use = 0; use < link.uses(); use++) {
            for (int stream = 0; stream < labels.streams(); stream++) {
                symbols[use % symbols.length] <<= link.alphabet().bitsPerStream();
                symbols[use % symbols.length] |= labels.labels()[labels.offset(use, stream) + lane];
            }
        }
        return symbols;
    }

    /** (15) to (17), or with {@code successive} Algorithm 1. */
    int[] pic(boolean successive) {
        int[] decided = new int[uses];
        ZMatrixRMaj rest = received;
        for (int use = uses - 1; use >= 0; use--) {
            int own = use;
            ZMatrixRMaj projection = projectionOff(IntStream.range(0, successive ? use : uses)
                    .filter(other -> other != own)
                    .toArray());
            ZMatrixRMaj z = product(projection, rest);
            ZMatrixRMaj subsystem = product(projection, groups(use));
            double least = Double.POSITIVE_INFINITY;
            for (int symbol = 0; symbol < symbols(); symbol++) {
                double cost = NormOps_ZDRM.normF(minus(z, product(subsystem, codeword(use, symbol))));
                if (cost < least) {
                    least = cost;
                    decided[use] = symbol;
                }
            }
            if (successive) {
                rest = minus(rest, product(groups(use), codeword(use, decided[use])));
            }
        }
        return decided;
    }

    /** (4), by trying every frame. */
    int[] bruteForce() {
        int[] best = new int[uses];
        tryAll(0, received, new int[uses], best, Double.POSITIVE_INFINITY);
        return best;
    }

    private double tryAll(int use, ZMatrixRMaj rest, int[] tried, int[] best, double least) {
        if (use == uses) {
            double cost = NormOps_ZDRM.normF(rest);
            if (cost < least) {
                System.arraycopy(tried, 0, best, 0, uses);
            }
            return Math.min(cost, least);
        }
        ZMatrixRMaj group = groups(use);
        double soFar = least;
        for (int symbol = 0; symbol < symbols(); symbol++) {
            tried[use] = symbol;
            soFar = tryAll(use + 1, minus(rest, product(group, codeword(use, symbol))), tried, best, soFar);
        }
        return soFar;
    }

    private int symbols() {
        return 1 << (link.alphabet().bitsPerUse() * received.numCols);
    }

    /** The alphabet's vector, or over two frames Alamouti's matrix. */
    private ZMatrixRMaj codeword(int use, int symbol) {
        Alphabet alphabet = link.alphabet();
        int bits = alphabet.bitsPerStream();
        ZMatrixRMaj codeword = new ZMatrixRMaj(tx, received.numCols);
        if (received.numCols == 2) {
            Complex a = point(use, symbol >> bits).times(Math.sqrt(0.5));
            Complex b = point(uses + use, symbol).times(Math.sqrt(0.5));
            codeword.setTo(2, 2, true, a.re(), a.im(), -b.re(), b.im(), b.re(), b.im(), a.re(), -a.im());
            return codeword;
        }
        for (int antenna = 0; antenna < tx; antenna++) {
            int label = (symbol >> (bits * (alphabet.streams() - 1 - antenna / alphabet.width()))) % (1 << bits);
            Complex entry = alphabet.spatial()
                    .get(label / alphabet.constellation().size(), antenna % alphabet.width())
                    .times(point(use, label));
            codeword.set(antenna, 0, entry.re(), entry.im());
        }
        return codeword;
    }

    private Complex point(int use, int label) {
        Constellation constellation = link.alphabet().constellation();
        return constellation.points().get(constellation.turn(use), label % constellation.size());
    }

    /** The columns of Ĥ that belong to some uses: (13). */
    ZMatrixRMaj groups(int... chosen) {
        ZMatrixRMaj groups = new ZMatrixRMaj(channel.numRows, chosen.length * tx);
        for (int i = 0; i < chosen.length; i++) {
            CommonOps_ZDRM.extract(
                    channel, 0, channel.numRows, chosen[i] * tx, (chosen[i] + 1) * tx, groups, 0, i * tx);
        }
        return groups;
    }

    /** ‖P·G‖ of (16): what is left of a use after all others are projected away. They may be dependent. */
    double projectedNorm(int use) {
        List<ZMatrixRMaj> basis = new ArrayList<>();
        ZMatrixRMaj rest = groups(use);
        for (int column = 0; column < channel.numCols; column++) {
            ZMatrixRMaj vector = CommonOps_ZDRM.extract(channel, 0, channel.numRows, column, column + 1);
            for (ZMatrixRMaj earlier : basis) {
                vector = without(earlier, vector);
            }
            double norm = NormOps_ZDRM.normF(vector);
            if (column / tx != use && norm > 1e-9) {
                CommonOps_ZDRM.scale(1 / norm, 0, vector);
                basis.add(vector);
                rest = without(vector, rest);
            }
        }
        return NormOps_ZDRM.normF(rest);
    }

    private static ZMatrixRMaj without(ZMatrixRMaj unit, ZMatrixRMaj columns) {
        return minus(columns, product(unit, product(CommonOps_ZDRM.transposeConjugate(unit, null), columns)));
    }

    /** I − G·(GᴴG)⁻¹·Gᴴ. */
    private ZMatrixRMaj projectionOff(int[] others) {
        ZMatrixRMaj identity = CommonOps_ZDRM.identity(channel.numRows);
        if (others.length == 0) {
            return identity;
        }
        ZMatrixRMaj g = groups(others);
        ZMatrixRMaj adjoint = CommonOps_ZDRM.transposeConjugate(g, null);
        ZMatrixRMaj inverse = product(adjoint, g);
        CommonOps_ZDRM.invert(inverse);
        return minus(identity, product(g, product(inverse, adjoint)));
    }

    private static void put(ZMatrixRMaj block, ZMatrixRMaj into, int row, int column) {
        CommonOps_ZDRM.extract(block, 0, block.numRows, 0, block.numCols, into, row, column);
    }

    private static ZMatrixRMaj product(ZMatrixRMaj left, ZMatrixRMaj right) {
        ZMatrixRMaj result = new ZMatrixRMaj(left.numRows, right.numCols);
        CommonOps_ZDRM.mult(left, right, result);
        return result;
    }

    private static ZMatrixRMaj minus(ZMatrixRMaj left, ZMatrixRMaj right) {
        ZMatrixRMaj result = left.createLike();
        CommonOps_ZDRM.subtract(left, right, result);
        return result;
    }
}
