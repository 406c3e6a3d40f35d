package org.smradio.host.lab.sound;

import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_ZDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.Complex;
import org.smradio.api.stage.SwitchSchedule;

/** The least-squares fit of an impulse response for each antenna to received preambles, for one delay of the switch. */
final class SwitchDelayFit {
    /** Taps outside the signal's band are not determined. */
    private static final double DAMPING = 1e-4;

    /** {@code [antenna][sample]}. */
    private final Samples radiated;

    private final int taps;
    /** Samples that are fitted: those whose taps all lie in the replica. */
    private final int rows;

    private final LinearSolverDense<ZMatrixRMaj> solver;
    private final boolean solvable;

    SwitchDelayFit(PreambleReplica replica, SwitchSchedule schedule, int antennas, int taps, int late) {
        this.taps = taps;
        rows = replica.length() - taps;
        radiated = new Samples(antennas, replica.length());
        for (int amplifier = 0; amplifier < schedule.amplifiers(); amplifier++) {
            for (int n = 0; n < replica.length(); n++) {
                int antenna = schedule.antenna(amplifier, (long) n - late);
                radiated.re(antenna)[n] = replica.streams().re(amplifier)[n];
                radiated.im(antenna)[n] = replica.streams().im(amplifier)[n];
            }
        }
        solver = LinearSolverFactory_ZDRM.chol(antennas * taps);
        solvable = solver.setA(gram());
    }

    /** The energy that the fit explains, summed over the rows of {@code received}, which start with the replica's earliest tap. */
    double explained(Samples received) {
        ZMatrixRMaj matches = new ZMatrixRMaj(radiated.channels() * taps, received.channels());
        for (int column = 0; column < matches.numRows; column++) {
            for (int row = 0; row < received.channels(); row++) {
                Complex match =
                        InnerProducts.inner(radiated, column / taps, taps - column % taps, received, row, taps, rows);
                matches.set(column, row, match.re(), match.im());
            }
        }
        ZMatrixRMaj gains = matches.createLike();
        if (solvable) {
            solver.solve(matches.copy(), gains);
        }
        return IntStream.range(0, gains.getDataLength())
                .mapToDouble(i -> gains.data[i] * matches.data[i])
                .sum();
    }

    private ZMatrixRMaj gram() {
        int size = radiated.channels() * taps;
        ZMatrixRMaj gram = new ZMatrixRMaj(size, size);
        double trace = 0;
        for (int i = 0; i < size; i++) {
            for (int j = i; j < size; j++) {
                Complex sum = overlap(gram, i, j);
                gram.set(i, j, sum.re(), i == j ? 0 : sum.im());
                gram.set(j, i, sum.re(), i == j ? 0 : -sum.im());
            }
            trace += gram.getReal(i, i);
        }
        for (int i = 0; i < size; i++) {
            gram.setReal(i, i, gram.getReal(i, i) + DAMPING * trace / size);
        }
        return gram;
    }

    /** Two columns that are both a tap later than two others overlap as those do, but for their ends. */
    private Complex overlap(ZMatrixRMaj gram, int i, int j) {
        if (i % taps == 0 || j % taps == 0) {
            return InnerProducts.inner(radiated, i / taps, taps - i % taps, radiated, j / taps, taps - j % taps, rows);
        }
        Complex before = new Complex(gram.getReal(i - 1, j - 1), gram.getImag(i - 1, j - 1));
        return before.plus(product(i, j, 0)).minus(product(i, j, rows));
    }

    private Complex product(int i, int j, int row) {
        return InnerProducts.at(radiated, i / taps, taps - i % taps + row)
                .conjugate()
                .times(InnerProducts.at(radiated, j / taps, taps - j % taps + row));
    }
}
