package org.smradio.plugins.prppsm;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.view.Observation;
import org.smradio.api.view.PerUseView;
import org.smradio.dsp.Rows;
import org.smradio.dsp.detection.PointSearch;

/**
 * Algorithm 1: moves to the best neighbour until none is better. The paper's three kinds of neighbour are all the ways
 * to give one use another label.
 *
 * <p>No neighbour is ever precoded. A step correlates the residual m − G·u with the columns of P, once for all
 * neighbours. From that and {@link SearchState#gram}, what a neighbour adds to the current cost takes a few operations,
 * whatever p and rx are. All lanes step together, until the last has stopped.
 */
final class LocalSearch implements Receiver {
    private final PhaseMatrix phases;
    private final Constellation constellation;
    private final int size;
    private final int tx;
    private final int labelBits;

    /** Far more than a search takes. It only keeps rounding from making two equal costs alternate for ever. */
    private final int maxSteps;

    private final MatchedFilter filter;
    private final MmseStart start;
    private final SearchState solution;
    private final PointSearch search;
    private final ComplexBatch residuals;

    /** The gradient: Pᴴ times the residuals, {@code [column][1]}. */
    private final ComplexBatch gradient;

    // For one use, by antenna: the point s there changes the cost by base + energy·|s|² − 2·Re(s*·correlation).
    private final float[][] bases;
    private final float[] energies;
    private final ComplexBatch correlations;

    /** The lanes that still search come first. */
    private final int[] lanes = new int[LANES];

    private int searching;

    LocalSearch(Link link) {
        phases = PrppView.phasesOf(link);
        constellation = link.alphabet().constellation();
        size = phases.size();
        tx = link.antennas().tx();
        labelBits = link.alphabet().bitsPerUse();
        maxSteps = 64 * size * labelBits;
        filter = new MatchedFilter(size, tx);
        start = new MmseStart(link, filter);
        solution = new SearchState(phases, constellation, filter);
        search = new PointSearch(constellation);
        residuals = new ComplexBatch(size, 1);
        gradient = new ComplexBatch(phases.entries().columns(), 1);
        bases = new float[tx][LANES];
        energies = new float[tx * LANES];
        correlations = new ComplexBatch(tx, 1);
    }

    @Override
    public void detect(Observation observation, LabelBatch decided) {
        PerUseView cells = ((PrppView) observation).cells;
        for (int first = 0; first < decided.uses(); first += size) {
            filter.load(cells, first);
            start.decide(cells, first, decided);
            solution.load(decided, first);
            for (searching = 0; searching < LANES; searching++) {
                lanes[searching] = searching;
                updateResiduals(searching);
            }
            for (int step = 0; searching > 0 && step < maxSteps; step++) {
                findBestNeighbours();
                move();
            }
            solution.store(decided);
        }
    }

    private void updateResiduals(int lane) {
        ComplexBatch outputs = filter.outputs;
        ComplexBatch samples = solution.samples;
        for (int use = 0; use < size; use++) {
            int at = use * LANES + lane;
            int channel = solution.channel(use, lane);
            residuals.re()[at] = outputs.re()[channel] - filter.gains[channel] * samples.re()[at];
            residuals.im()[at] = outputs.im()[channel] - filter.gains[channel] * samples.im()[at];
        }
    }

    /** The current solution is among the candidates, with no change of cost. */
    private void findBestNeighbours() {
        Rows.combine(phases.adjoint(), residuals, gradient);
        search.reset();
        for (int use = 0; use < size; use++) {
            int turn = constellation.turn(solution.inBlock(use));
            for (int i = 0; i < searching; i++) {
                computeAntennaCosts(use, turn, lanes[i]);
            }
            for (int antenna = 0; antenna < tx; antenna++) {
                int at = antenna * LANES;
                int firstLabel = (use * tx + antenna) * constellation.size();
                search.offer(solution.inBlock(use), correlations, at, energies, at, 1, bases[antenna], firstLabel);
            }
        }
    }

    /** Takes the use's point out of u, switches its antenna, and prepares for any point on that antenna's column. */
    private void computeAntennaCosts(int use, int turn, int lane) {
        ComplexTable entries = phases.entries();
        ComplexBatch outputs = filter.outputs;
        ComplexBatch gramValues = solution.gram;
        float pointRe = constellation.points().re(turn, solution.point(use, lane));
        float pointIm = constellation.points().im(turn, solution.point(use, lane));
        int ownColumn = solution.column(use, lane);
        int own = ownColumn * LANES + lane;
        int ownChannel = solution.channel(use, lane);
        float energy = gramValues.re()[own];
        float removal = energy * (pointRe * pointRe + pointIm * pointIm)
                + 2 * (pointRe * gradient.re()[own] + pointIm * gradient.im()[own]);
        // What the other uses put into this use's sample. Only that sample meets the new antenna's channel.
        float restRe = solution.samples.re()[use * LANES + lane]
                - (entries.re(use, ownColumn) * pointRe - entries.im(use, ownColumn) * pointIm);
        float restIm = solution.samples.im()[use * LANES + lane]
                - (entries.re(use, ownColumn) * pointIm + entries.im(use, ownColumn) * pointRe);
        float phasePower = 1f / size;
        for (int antenna = 0; antenna < tx; antenna++) {
            int channel = outputs.offset(use, antenna) + lane;
            float moreGain = filter.gains[channel] - filter.gains[ownChannel];
            float moreRe = outputs.re()[channel] - outputs.re()[ownChannel];
            float moreIm = outputs.im()[channel] - outputs.im()[ownChannel];
            float residualRe = moreRe - moreGain * restRe;
            float residualIm = moreIm - moreGain * restIm;
            int column = phases.column(use, antenna);
            int at = column * LANES + lane;
            int to = antenna * LANES + lane;
            bases[antenna][lane] = removal - restRe * (moreRe + residualRe) - restIm * (moreIm + residualIm);
            energies[to] = energy + moreGain * phasePower;
            correlations.re()[to] = gradient.re()[at]
                    + (gramValues.re()[at] * pointRe - gramValues.im()[at] * pointIm)
                    + (entries.re(use, column) * residualRe + entries.im(use, column) * residualIm);
            correlations.im()[to] = gradient.im()[at]
                    + (gramValues.re()[at] * pointIm + gramValues.im()[at] * pointRe)
                    + (entries.re(use, column) * residualIm - entries.im(use, column) * residualRe);
        }
    }

    private void move() {
        int moving = 0;
        for (int i = 0; i < searching; i++) {
            int lane = lanes[i];
            int use = search.label(lane) >>> labelBits;
            if (solution.moveIfBetter(lane, use, search.label(lane) - (use << labelBits))) {
                updateResiduals(lane);
                lanes[moving++] = lane;
            }
        }
        searching = moving;
    }
}
