package org.smradio.plugins.baselines.csit;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import org.smradio.api.precoding.Feedback;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.PrecoderContext;
import org.smradio.api.view.PerUseView;
import org.smradio.dsp.LinearPrecoder;
import org.smradio.dsp.LinearPrecoder.Granularity;
import org.smradio.dsp.Matrices;
import org.smradio.dsp.Rows;
import org.smradio.plugins.baselines.UnitVectorPrecoders;
import org.smradio.plugins.baselines.csit.AntennaSelectionPlugin.Rule;

/** W is {@code active} columns of the identity, in the order of the antennas. Of equally good subsets the first wins. */
final class AntennaSelection extends LinearPrecoder {
    /** For two points a and b: ‖hᵢ·a − hⱼ·b‖² = Gᵢᵢ·|a|² + Gⱼⱼ·|b|² − 2·Re(Gᵢⱼ·a*·b), with G = HᴴH. */
    private record PointPair(float firstEnergy, float secondEnergy, float crossRe, float crossIm) {}

    private final int tx;
    private final Rule rule;
    private final boolean spread;
    private final OptionalInt rfChains;
    private final PointPair[] pairs;

    /** The least |a − b|² of two different points. */
    private final float nearest;

    private final ComplexBatch gram;
    private final ComplexBatch gramSum;
    private final float[] cellEnergies;
    private final float[] energies;

    /** {@code [i][j ≤ i][lane]}: the least squared distance between a vector sent from antenna i and one from j. */
    private final float[] distances;

    private final int[] selected;
    private final int[] trial;
    private float best;

    AntennaSelection(PrecoderContext context, int active, Rule rule, Feedback feedback, Granularity granularity) {
        super(context, UnitVectorPrecoders.alphabet(1, active, context.constellation()), feedback, granularity);
        this.rule = rule;
        tx = context.antennas().tx();
        spread = context.view() != PerUseView.class;
        rfChains = granularity == Granularity.WIDEBAND ? OptionalInt.of(active) : OptionalInt.empty();
        ComplexTable points = context.constellation().points();
        int compared = rule == Rule.DISTANCE ? points.columns() : 0;
        // Symmetry makes many pairs alike: QPSK has 4 kinds among its 16.
        Set<PointPair> distinct = new TreeSet<>(Comparator.comparingDouble(PointPair::firstEnergy)
                .thenComparingDouble(PointPair::secondEnergy)
                .thenComparingDouble(PointPair::crossRe)
                .thenComparingDouble(PointPair::crossIm));
        double least = 1e20;
        for (int i = 0; i < compared * compared; i++) {
            Complex a = points.get(0, i / compared);
            Complex b = points.get(0, i % compared);
            Complex cross = a.conjugate().times(b).times(2);
            distinct.add(new PointPair(round(a.power()), round(b.power()), round(cross.re()), round(cross.im())));
            least = i / compared == i % compared
                    ? least
                    : Math.min(least, a.minus(b).power());
        }
        pairs = distinct.toArray(PointPair[]::new);
        nearest = (float) least;
        gram = new ComplexBatch(1, tx, tx);
        gramSum = gram.newLike();
        cellEnergies = new float[tx * LANES];
        energies = new float[tx * LANES];
        distances = new float[gram.stride()];
        selected = new int[active];
        trial = new int[active];
    }

    private static float round(double value) {
        return Math.round(value * 0x1p20) * 0x1p-20f;
    }

    @Override
    public String portsKey() {
        return "active";
    }

    @Override
    public OptionalInt rfChains() {
        return rfChains;
    }

    @Override
    protected void computeWeights(ComplexBatch channel, float[] noiseVariance, ComplexBatch weights) {
        int cells = channel.count() / weights.count();
        for (int matrix = 0; matrix < weights.count(); matrix++) {
            if (rule == Rule.NORM) {
                measureEnergies(channel, matrix * cells, cells);
            } else {
                measureDistances(channel, matrix * cells, cells);
            }
            for (int lane = 0; lane < LANES; lane++) {
                if (rule == Rule.NORM) {
                    selectStrongest(lane);
                } else {
                    best = Float.NEGATIVE_INFINITY;
                    search(lane, 0, 0, Float.POSITIVE_INFINITY);
                }
                for (int port = 0; port < selected.length; port++) {
                    weights.set(weights.offset(matrix, selected[port], port) + lane, 1, 0);
                }
            }
        }
    }

    private void measureEnergies(ComplexBatch channel, int first, int cells) {
        Arrays.fill(energies, 0);
        for (int cell = first; cell < first + cells; cell++) {
            Matrices.columnEnergies(channel, cell, cellEnergies, 0);
            for (int at = 0; at < energies.length; at++) {
                energies[at] += cellEnergies[at];
            }
        }
    }

    private void selectStrongest(int lane) {
        for (int port = 0; port < selected.length; port++) {
            int strongest = lane;
            for (int at = lane; at < energies.length; at += LANES) {
                strongest = energies[at] > energies[strongest] ? at : strongest;
            }
            selected[port] = strongest / LANES;
            energies[strongest] = -1;
        }
        Arrays.sort(selected);
    }

    /** Independent uses have the distance of the worst subcarrier. A spread use collects its distance over the band. */
    private void measureDistances(ComplexBatch channel, int first, int cells) {
        Arrays.fill(distances, Float.POSITIVE_INFINITY);
        gramSum.clear();
        for (int cell = first; cell < first + cells; cell++) {
            Matrices.gram(channel, cell, gram, 0);
            if (spread) {
                Rows.addScaled(gram, 0, 1, 0, gramSum, 0, gram.stride());
            } else {
                lowerDistances(gram);
            }
        }
        if (spread) {
            lowerDistances(gramSum);
        }
    }

    private void lowerDistances(ComplexBatch g) {
        float[] re = g.re();
        float[] im = g.im();
        for (int i = 0; i < tx; i++) {
            int ii = g.offset(0, i, i);
            for (int at = ii; at < ii + LANES; at++) {
                distances[at] = Math.min(distances[at], re[at] * nearest);
            }
            for (int j = 0; j < i; j++) {
                int ij = g.offset(0, i, j);
                int jj = g.offset(0, j, j);
                for (PointPair pair : pairs) {
                    for (int lane = 0; lane < LANES; lane++) {
                        float distance = re[ii + lane] * pair.firstEnergy()
                                + re[jj + lane] * pair.secondEnergy()
                                - re[ij + lane] * pair.crossRe()
                                + im[ij + lane] * pair.crossIm();
                        distances[ij + lane] = Math.min(distances[ij + lane], distance);
                    }
                }
            }
        }
    }

    /** Branch and bound over all subsets: a further antenna can only lower the minimum distance, {@code least}. */
    private void search(int lane, int depth, int from, float least) {
        if (depth == trial.length) {
            best = least;
            System.arraycopy(trial, 0, selected, 0, depth);
            return;
        }
        for (int antenna = from; antenna <= tx - trial.length + depth; antenna++) {
            trial[depth] = antenna;
            float distance = least;
            for (int port = 0; port <= depth; port++) {
                distance = Math.min(distance, distances[gram.offset(0, antenna, trial[port]) + lane]);
            }
            if (distance > best) {
                search(lane, depth + 1, antenna + 1, distance);
            }
        }
    }
}
