package org.smradio.plugins.receivers.kbest;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.dsp.Matrices;
import org.smradio.dsp.Rows;
import org.smradio.dsp.detection.LogSumExp;
import org.smradio.dsp.detection.PointSearch;
import org.smradio.dsp.detection.Priors;

/**
 * One stream's level of the tree: every label under every survivor of the level before, its parents. A node's cost is
 * minus the logarithm of the probability of its path, with the later streams marginalised as Gaussians.
 */
final class TreeLevel {
    /** The cost of an empty sum. */
    static final float IMPOSSIBLE = 1e30f;

    private static final float[] ZEROS = new float[LANES];

    private final Alphabet alphabet;
    private final int level;
    private final int width;
    private final int labels;
    private final int parents;
    private final ComplexTable conjugates;
    private final PointSearch points;

    /** For each parent: 1, and then δ = x − m of the antennas on its path; and its cost. */
    private final ComplexBatch paths;

    private final float[][] parentCosts;

    /** For each parent: where its cost is in the level before, {@code [parent][lane]}. */
    private final int[] origins;

    private final Selection selection;

    /** What one antenna sends, {@code [label][re, im]}. */
    private final float[] entries;

    /** This stream's block G of the system, G·m, G·v and vᴴ·G·v for each spatial vector v. */
    private final ComplexBatch block;

    private final ComplexBatch shift;
    private final ComplexBatch columns;
    private final float[] energies;

    /** For each parent: u = b less its path's interference, and then plus G·m; L⁻¹·u; and vᴴ·(u + G·m). */
    private final ComplexBatch matched;

    private final ComplexBatch whitened;
    private final ComplexBatch correlations;

    /** {@code [parent][label][lane]}. */
    private final float[] costs;

    /** {@code [parent][lane]}. */
    private final float[] sums;

    private final float[] ones = new float[LANES];

    /** @param candidates the nodes of the level before, of which the parents survive */
    TreeLevel(Alphabet alphabet, int level, int candidates, int parents) {
        this.alphabet = alphabet;
        this.level = level;
        this.parents = parents;
        width = alphabet.width();
        labels = 1 << alphabet.bitsPerStream();
        conjugates = alphabet.spatial().conjugate();
        points = new PointSearch(alphabet.constellation());
        paths = new ComplexBatch(parents, 1 + level * width);
        for (int parent = 0; parent < parents; parent++) {
            Arrays.fill(paths.re(), paths.offset(parent), paths.offset(parent, 1), 1);
        }
        parentCosts = new float[parents][LANES];
        origins = new int[parents * LANES];
        selection = new Selection(candidates, parents);
        entries = new float[2 * labels];
        block = new ComplexBatch(1, width, width);
        shift = new ComplexBatch(1, width);
        columns = new ComplexBatch(1, width, conjugates.rows());
        energies = new float[conjugates.rows() * LANES];
        matched = new ComplexBatch(parents, width);
        whitened = matched.newLike();
        correlations = new ComplexBatch(parents, conjugates.rows());
        costs = new float[parents * labels * LANES];
        sums = new float[parents * LANES];
        Arrays.fill(ones, 1);
    }

    /** Makes the root the only parent of the first level. */
    void startFromRoot() {
        Arrays.fill(parentCosts[0], 0);
    }

    /** Takes the cheapest nodes of the level before as parents. Their costs there become {@link #IMPOSSIBLE}. */
    void takeSurvivors(TreeLevel before, int use, ComplexBatch means) {
        selection.select(before.costs, origins);
        int known = before.paths.stride();
        for (int parent = 0; parent < parents; parent++) {
            float[] own = parentCosts[parent];
            for (int lane = 0, at = parent * LANES; lane < LANES; lane++, at++) {
                own[lane] = before.costs[origins[at]];
                before.costs[origins[at]] = IMPOSSIBLE;
            }
        }
        for (int at = LANES; at < known; at += LANES) {
            inherit(before.paths, at);
        }
        for (int antenna = 0; antenna < width; antenna++) {
            append(use, antenna, means, known + antenna * LANES);
        }
    }

    /** Copies one antenna of each parent's path from its own parent. */
    private void inherit(ComplexBatch earlier, int at) {
        int shift = alphabet.bitsPerStream() + Integer.numberOfTrailingZeros(LANES);
        int earlierStride = earlier.stride();
        int stride = paths.stride();
        for (int parent = 0; parent < parents; parent++) {
            for (int lane = 0; lane < LANES; lane++) {
                int from = (origins[parent * LANES + lane] >> shift) * earlierStride + at + lane;
                paths.re()[parent * stride + at + lane] = earlier.re()[from];
                paths.im()[parent * stride + at + lane] = earlier.im()[from];
            }
        }
    }

    /** Writes x − m for one antenna of the stream that each parent adds to its path. */
    private void append(int use, int antenna, ComplexBatch means, int at) {
        ComplexTable spatial = alphabet.spatial();
        ComplexTable table = alphabet.constellation().points();
        int turn = alphabet.constellation().turn(use);
        for (int vector = 0, to = 0; vector < spatial.rows(); vector++) {
            float re = spatial.re(vector, antenna);
            float im = spatial.im(vector, antenna);
            for (int point = 0; point < table.columns(); point++, to += 2) {
                entries[to] = re * table.re(turn, point) - im * table.im(turn, point);
                entries[to + 1] = re * table.im(turn, point) + im * table.re(turn, point);
            }
        }
        int stride = paths.stride();
        for (int parent = 0; parent < parents; parent++) {
            for (int lane = 0; lane < LANES; lane++) {
                int from = 2 * (origins[parent * LANES + lane] / LANES & (labels - 1));
                paths.re()[parent * stride + at + lane] = entries[from] - means.re()[at - LANES + lane];
                paths.im()[parent * stride + at + lane] = entries[from + 1] - means.im()[at - LANES + lane];
            }
        }
    }

    /**
     * Prepares the nodes under each parent. The parent's cost holds −‖L⁻¹·u‖² for this stream as a Gaussian, and a
     * node has δᴴ·G·δ − 2·Re δᴴ·u in its place.
     *
     * @param offsets added to every cost, for each lane
     */
    void prepare(SortedElimination streams, float[] offsets) {
        int first = level * width;
        int step = width * LANES;
        for (int i = 0; i < width; i++) {
            int row = streams.system.offset(0, first + i);
            Matrices.multiplyStrided(
                    paths,
                    0,
                    paths.stride(),
                    LANES,
                    1,
                    streams.system,
                    row,
                    LANES,
                    matched,
                    i * LANES,
                    step,
                    parents,
                    1 + first,
                    -1,
                    false);
            int from = streams.whiteners.offset(level, i);
            Matrices.multiplyStrided(
                    matched,
                    0,
                    step,
                    LANES,
                    1,
                    streams.whiteners,
                    from,
                    LANES,
                    whitened,
                    i * LANES,
                    step,
                    parents,
                    i + 1,
                    1,
                    false);
        }
        streams.copyBlock(level, block);
        Matrices.multiplyStrided(
                block, 0, step, LANES, 1, streams.means, first * LANES, LANES, shift, 0, LANES, width, width, 1, false);
        for (int parent = 0; parent < parents; parent++) {
            undoGaussian(parent, streams.means, offsets);
        }
        Rows.project(conjugates, matched, correlations);
        findEnergies();
    }

    /** In terms of x = m + δ, a node costs xᴴ·G·x − 2·Re xᴴ·(u + G·m) + Re mᴴ·(2·u + G·m). */
    private void undoGaussian(int parent, ComplexBatch means, float[] offsets) {
        float[] base = parentCosts[parent];
        for (int lane = 0; lane < LANES; lane++) {
            base[lane] += offsets[lane];
        }
        int first = matched.offset(parent);
        for (int i = 0, mean = level * width * LANES; i < width * LANES; i++, mean++) {
            float re = matched.re()[first + i];
            float im = matched.im()[first + i];
            float whiteRe = whitened.re()[first + i];
            float whiteIm = whitened.im()[first + i];
            base[i & (LANES - 1)] += whiteRe * whiteRe
                    + whiteIm * whiteIm
                    + means.re()[mean] * (2 * re + shift.re()[i])
                    + means.im()[mean] * (2 * im + shift.im()[i]);
            matched.re()[first + i] = re + shift.re()[i];
            matched.im()[first + i] = im + shift.im()[i];
        }
    }

    private void findEnergies() {
        Rows.project(alphabet.spatial(), block, columns);
        Arrays.fill(energies, 0);
        for (int i = 0; i < width; i++) {
            for (int vector = 0; vector < conjugates.rows(); vector++) {
                int from = columns.offset(0, i, vector);
                for (int lane = 0; lane < LANES; lane++) {
                    energies[vector * LANES + lane] += conjugates.re(vector, i) * columns.re()[from + lane]
                            - conjugates.im(vector, i) * columns.im()[from + lane];
                }
            }
        }
    }

    /**
     * After {@link #prepare}: finds the cost of every node.
     *
     * @param priorCosts {@code [label][lane]}; null if there are none
     */
    void expand(int use, float[] priorCosts) {
        int vectors = conjugates.rows();
        for (int parent = 0, at = 0; parent < parents; parent++, at += labels * LANES) {
            points.list(
                    use,
                    correlations,
                    correlations.offset(parent),
                    energies,
                    0,
                    vectors,
                    parentCosts[parent],
                    ones,
                    costs,
                    at,
                    LANES);
            if (priorCosts != null) {
                Priors.add(priorCosts, 0, LANES, costs, at, LANES, labels);
            }
        }
    }

    /** After {@link #prepare}: writes each lane's cheapest node, numbered as parent·labels + label. */
    void findCheapest(int use, int[] nodes) {
        points.reset();
        for (int parent = 0; parent < parents; parent++) {
            points.offer(
                    use,
                    correlations,
                    correlations.offset(parent),
                    energies,
                    0,
                    conjugates.rows(),
                    parentCosts[parent],
                    parent * labels);
        }
        for (int lane = 0; lane < LANES; lane++) {
            nodes[lane] = points.label(lane);
        }
    }

    /** The number of a node's parent among the nodes of the level before. */
    int parentOf(int node, int lane) {
        return origins[node / labels * LANES + lane] / LANES;
    }

    /** Adds the probabilities of all nodes to those of their labels, {@code [label][lane]}. */
    void addByLabel(float[] labelCosts) {
        for (int parent = 0; parent < parents; parent++) {
            LogSumExp.accumulate(costs, parent * labels * LANES, LANES, ZEROS, 0, labelCosts, 0, LANES, labels);
        }
    }

    /** Gives each parent, in the level before, the probability of all its nodes. */
    void passBack(TreeLevel before) {
        Arrays.fill(sums, IMPOSSIBLE);
        for (int label = 0; label < labels; label++) {
            LogSumExp.accumulate(costs, label * LANES, labels * LANES, ZEROS, 0, sums, 0, LANES, parents);
        }
        for (int i = 0; i < origins.length; i++) {
            before.costs[origins[i]] = sums[i];
        }
    }
}
