package org.smradio.plugins.halfsymbol;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.view.Observation;
import org.smradio.dsp.Rows;
import org.smradio.dsp.detection.PointSearch;

/**
 * The paper's detection algorithm, on the ZF estimates of both halves. With more than two antennas it runs on the two
 * whose estimates are strongest.
 */
final class Threshold implements Receiver {
    private static final int STRONGEST = 0;
    private static final int RUNNER_UP = 1;

    private final float delta;
    private final Constellation constellation;
    private final float rotationRe;
    private final float rotationIm;
    private final ZeroForcing zeroForcing;
    private final PointSearch search;

    /** {@code [half][amplifier]}. */
    private final ComplexBatch estimates;

    // The two strongest estimates, [rank][lane].
    private final int[] antennas = new int[2 * LANES];
    private final float[] powers = new float[2 * LANES];

    /** {@code [use of the pair][rank]}: for the odd use rotated back by α, so that 𝒜₂ becomes 𝒜₁. */
    private final ComplexBatch values = new ComplexBatch(2, 2);

    /** The nearest point to each of {@link #values}. */
    private final int[] nearest = new int[values.re().length];

    private final ComplexBatch rest = new ComplexBatch(1, 1);
    private final float[] restPowers = new float[LANES];
    private final float[] ones = new float[LANES];

    Threshold(Link link, double delta) {
        HalfSymbolView view = (HalfSymbolView) link.observation();
        this.delta = (float) delta;
        constellation = link.alphabet().constellation();
        rotationRe = (float) view.rotation().re();
        rotationIm = (float) view.rotation().im();
        zeroForcing = new ZeroForcing(view.layout());
        search = new PointSearch(constellation);
        estimates = new ComplexBatch(SymbolLayout.HALVES, view.layout().amplifiers());
        Arrays.fill(ones, 1);
    }

    @Override
    public void detect(Observation observation, LabelBatch decided) {
        HalfSymbolView view = (HalfSymbolView) observation;
        zeroForcing.setNoise(view.noiseVariance());
        for (int pair = 0; pair < view.layout().pairs(); pair++) {
            for (int half = 0; half < SymbolLayout.HALVES; half++) {
                zeroForcing.estimate(view.half(half), view.layout().bin(pair), estimates, half);
            }
            rankAntennas();
            Rows.scale(values, 0, rotationRe, -rotationIm, values, values.offset(1), values.stride());
            sliceEach(2 * pair);
            searchSums(2 * pair);
            for (int lane = 0; lane < LANES; lane++) {
                decide(2 * pair, lane, decided);
            }
        }
    }

    /** Lines 5 and 6. */
    private void rankAntennas() {
        Arrays.fill(powers, -1);
        Arrays.fill(antennas, 0);
        values.clear();
        for (int half = 0; half < SymbolLayout.HALVES; half++) {
            for (int amplifier = 0; amplifier < estimates.rows(); amplifier++) {
                int at = estimates.offset(half, amplifier);
                for (int lane = 0; lane < LANES; lane++) {
                    rank(
                            lane,
                            SymbolLayout.antenna(amplifier, half),
                            estimates.re()[at + lane],
                            estimates.im()[at + lane]);
                }
            }
        }
    }

    private void rank(int lane, int antenna, float re, float im) {
        float power = re * re + im * im;
        if (power > powers[lane]) {
            put(LANES + lane, antennas[lane], powers[lane], values.re()[lane], values.im()[lane]);
            put(lane, antenna, power, re, im);
        } else if (power > powers[LANES + lane]) {
            put(LANES + lane, antenna, power, re, im);
        }
    }

    private void put(int at, int antenna, float power, float re, float im) {
        antennas[at] = antenna;
        powers[at] = power;
        values.set(at, re, im);
    }

    /** Lines 14 to 17. */
    private void sliceEach(int evenUse) {
        for (int use = 0; use < 2; use++) {
            for (int rank = STRONGEST; rank <= RUNNER_UP; rank++) {
                int at = values.offset(use, rank);
                search.decide(evenUse + use, values, at, ones, 0, 1, nearest, at);
            }
        }
    }

    /** Lines 8 and 11: leaves the nearest sum of 𝒜₃ to the strongest estimate in {@link #search}. */
    private void searchSums(int evenUse) {
        ComplexTable points = constellation.points();
        int turn = constellation.turn(evenUse);
        search.reset();
        for (int point = 0; point < constellation.size(); point++) {
            for (int lane = 0; lane < LANES; lane++) {
                float re = values.re()[lane] - points.re(turn, point);
                float im = values.im()[lane] - points.im(turn, point);
                rest.re()[lane] = re * rotationRe + im * rotationIm;
                rest.im()[lane] = im * rotationRe - re * rotationIm;
                restPowers[lane] = re * re + im * im;
            }
            search.offer(evenUse + 1, rest, 0, ones, 0, 1, restPowers, point * constellation.size());
        }
    }

    private void decide(int evenUse, int lane, LabelBatch decided) {
        int bits = constellation.bits();
        int even = decided.offset(evenUse, 0) + lane;
        int odd = decided.offset(evenUse + 1, 0) + lane;
        if (powers[lane] > delta * powers[LANES + lane]) {
            int antenna = antennas[lane] << bits;
            decided.labels()[even] = antenna | (search.label(lane) >>> bits);
            decided.labels()[odd] = antenna | (search.label(lane) & (constellation.size() - 1));
            return;
        }
        float straight = residual(evenUse, 0, STRONGEST, lane) + residual(evenUse, 1, RUNNER_UP, lane);
        float swapped = residual(evenUse, 0, RUNNER_UP, lane) + residual(evenUse, 1, STRONGEST, lane);
        decided.labels()[even] = label(0, straight < swapped ? STRONGEST : RUNNER_UP, lane);
        decided.labels()[odd] = label(1, straight < swapped ? RUNNER_UP : STRONGEST, lane);
    }

    /** The fourth power of the distance to the nearest point: line 18 squares the squared distances. */
    private float residual(int evenUse, int use, int rank, int lane) {
        int at = values.offset(use, rank) + lane;
        int turn = constellation.turn(evenUse + use);
        float re = values.re()[at] - constellation.points().re(turn, nearest[at]);
        float im = values.im()[at] - constellation.points().im(turn, nearest[at]);
        float squared = re * re + im * im;
        return squared * squared;
    }

    private int label(int use, int rank, int lane) {
        return (antennas[rank * LANES + lane] << constellation.bits()) | nearest[values.offset(use, rank) + lane];
    }
}
