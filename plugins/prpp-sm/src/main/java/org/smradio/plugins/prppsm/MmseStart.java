package org.smradio.plugins.prppsm;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.Optional;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.view.PerUseView;
import org.smradio.dsp.Cholesky;
import org.smradio.dsp.Matrices;
import org.smradio.dsp.Rows;
import org.smradio.dsp.detection.PointSearch;
import org.smradio.dsp.linalg.BlockedCholesky;

/**
 * The initial solution of Section III-A: each use's antenna, and then all points. Both estimates are loaded with N0
 * and keep their bias, as printed.
 *
 * <p>With the gains G and outputs m of the chosen antennas, and Q = P·A, the paper's (FᴴF + N0·I)⁻¹·Fᴴy equals
 * Qᴴ·(Q·Qᴴ + N0·G⁻¹)⁻¹·G⁻¹·m. There the channel touches only the diagonal. So where the antennas do not choose the
 * columns, Q·Qᴴ is computed once, which saves three quarters of the work.
 */
final class MmseStart {
    /** With a singular HᴴH, a smaller N0 is lost in single-precision rounding. */
    private static final float MIN_NOISE_IF_SINGULAR = 1e-5f;

    /** The same for Q·Qᴴ, whose diagonal is 1, and which is sometimes nearly singular. */
    private static final float MIN_LOADING = 1e-6f;

    private static final float MIN_GAIN = 1e-20f;

    private final PhaseMatrix phases;
    private final int size;
    private final int tx;
    private final int pointBits;
    private final float leastNoise;
    private final MatchedFilter filter;
    private final Cholesky antennaSolver;
    private final ComplexBatch antennaEstimates;
    private final float[] loading = new float[LANES];

    /** {@code [use of the group][lane]}. */
    private final int[] antennas;

    /** Q·Qᴴ where it is the same for all patterns, and otherwise empty. */
    private final Optional<ComplexTable> fixedGram;

    /** Q where it depends on the pattern, and otherwise empty. */
    private final ComplexBatch chosenColumns;

    private final Cholesky pointSolver;
    private final BlockedCholesky panels;
    private final ComplexBatch solution;
    private final ComplexBatch solutionByUse;
    private final ComplexBatch columnEstimates;
    private final ComplexBatch pointEstimates = new ComplexBatch(1, 1);
    private final float[] ones = new float[LANES];
    private final PointSearch quantizer;

    MmseStart(Link link, MatchedFilter filter) {
        this.filter = filter;
        phases = PrppView.phasesOf(link);
        size = phases.size();
        tx = link.antennas().tx();
        pointBits = link.alphabet().constellation().bits();
        leastNoise = link.rank() < tx ? MIN_NOISE_IF_SINGULAR : 0;
        antennaSolver = new Cholesky(tx);
        antennaEstimates = new ComplexBatch(1, tx);
        antennas = new int[size * LANES];
        fixedGram = phases.width() == 1 ? Optional.of(phases.rowGram()) : Optional.empty();
        chosenColumns = new ComplexBatch(1, fixedGram.isPresent() ? 0 : size, size);
        pointSolver = new Cholesky(size);
        panels = new BlockedCholesky(pointSolver);
        solution = new ComplexBatch(1, size);
        solutionByUse = new ComplexBatch(size, 1);
        columnEstimates = new ComplexBatch(phases.entries().columns(), 1);
        Arrays.fill(ones, 1);
        quantizer = new PointSearch(link.alphabet().constellation());
    }

    /** Writes the labels of the group that starts at {@code firstUse}, which the filter holds. */
    void decide(PerUseView cells, int firstUse, LabelBatch labels) {
        if (tx > 1) {
            chooseAntennas(cells, firstUse);
        }
        if (fixedGram.isPresent()) {
            fillLanes(fixedGram.get(), pointSolver.matrix());
        } else {
            gatherColumns();
            BlockedCholesky.rowGram(chosenColumns, pointSolver.matrix());
        }
        addChannel(cells.noiseVariance());
        panels.factor();
        pointSolver.solve(solution, 0);
        solutionByUse.copyFrom(solution);
        Rows.combine(phases.adjoint(), solutionByUse, columnEstimates);
        quantize(firstUse, labels.labels());
    }

    private void chooseAntennas(PerUseView cells, int firstUse) {
        for (int lane = 0; lane < LANES; lane++) {
            loading[lane] = Math.max(cells.noiseVariance()[lane], leastNoise);
        }
        for (int use = 0; use < size; use++) {
            Matrices.gram(cells.channel(), firstUse + use, antennaSolver.matrix(), 0);
            antennaSolver.factor(loading);
            antennaEstimates.copyFrom(filter.outputs, use, 0, 1);
            antennaSolver.solve(antennaEstimates, 0);
            for (int lane = 0; lane < LANES; lane++) {
                antennas[use * LANES + lane] = strongest(lane);
            }
        }
    }

    private int strongest(int lane) {
        int best = 0;
        float most = 0;
        for (int antenna = 0; antenna < tx; antenna++) {
            float re = antennaEstimates.re()[antenna * LANES + lane];
            float im = antennaEstimates.im()[antenna * LANES + lane];
            float power = re * re + im * im;
            if (power > most) {
                most = power;
                best = antenna;
            }
        }
        return best;
    }

    private void fillLanes(ComplexTable lower, ComplexBatch gram) {
        for (int i = 0; i < size; i++) {
            for (int k = 0; k <= i; k++) {
                int at = gram.offset(0, i, k);
                Arrays.fill(gram.re(), at, at + LANES, lower.re(i, k));
                Arrays.fill(gram.im(), at, at + LANES, lower.im(i, k));
            }
        }
    }

    private void gatherColumns() {
        ComplexTable entries = phases.entries();
        for (int row = 0; row < size; row++) {
            int to = chosenColumns.offset(0, row);
            for (int at = 0; at < antennas.length; at++) {
                int column = phases.column(at / LANES, antennas[at]);
                chosenColumns.re()[to + at] = entries.re(row, column);
                chosenColumns.im()[to + at] = entries.im(row, column);
            }
        }
    }

    /** Adds N0·G⁻¹ to the matrix, and makes G⁻¹·m the right-hand side. */
    private void addChannel(float[] noiseVariance) {
        ComplexBatch outputs = filter.outputs;
        ComplexBatch matrix = pointSolver.matrix();
        for (int use = 0; use < size; use++) {
            for (int lane = 0; lane < LANES; lane++) {
                int at = outputs.offset(use, antennas[use * LANES + lane]) + lane;
                float inverse = 1 / Math.max(filter.gains[at], MIN_GAIN);
                matrix.re()[matrix.offset(0, use, use) + lane] += Math.max(noiseVariance[lane] * inverse, MIN_LOADING);
                solution.set(use * LANES + lane, outputs.re()[at] * inverse, outputs.im()[at] * inverse);
            }
        }
    }

    private void quantize(int firstUse, int[] labels) {
        for (int use = 0; use < size; use++) {
            for (int lane = 0; lane < LANES; lane++) {
                int at = phases.column(use, antennas[use * LANES + lane]) * LANES + lane;
                pointEstimates.set(
                        lane, columnEstimates.re()[at], columnEstimates.im()[at]);
            }
            int to = (firstUse + use) * LANES;
            quantizer.decide(firstUse + use, pointEstimates, 0, ones, 0, 1, labels, to);
            for (int lane = 0; lane < LANES; lane++) {
                labels[to + lane] |= antennas[use * LANES + lane] << pointBits;
            }
        }
    }
}
