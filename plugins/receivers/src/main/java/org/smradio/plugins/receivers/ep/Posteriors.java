package org.smradio.plugins.receivers.ep;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.dsp.Demapper;
import org.smradio.dsp.Matrices;
import org.smradio.dsp.Rows;
import org.smradio.dsp.detection.PointSearch;
import org.smradio.dsp.detection.Priors;
import org.smradio.dsp.detection.SymbolMoments;

/** The exact posterior of each slot over its stream's whole alphabet, under its cavity. */
final class Posteriors {
    private static final float[] ZEROS = new float[LANES];

    private final Slots slots;
    private final int vectors;

    /** For the spatial vectors v: v* as {@code [vector][i]}, and v as {@code [i][vector]}. */
    private final ComplexTable conjugates;

    private final ComplexTable columns;

    /** vᵢ*·vⱼ as {@code [vector][i·width + j]}, and vᵢ·vⱼ* as {@code [i·width + j][vector]}. */
    private final ComplexTable quadraticForms;

    private final ComplexTable outerProducts;

    private final SymbolMoments moments;
    private final Demapper demapper;
    private final PointSearch points;
    private final float[] ones = new float[LANES];
    private final float[] costs;
    private final ComplexBatch groupEnergies;

    /** The mean of s·[the vector is v], {@code [slot][vector]}, and the sum of |s|²·[the vector is v] over a group. */
    private final ComplexBatch vectorMeans;

    private final ComplexBatch powerSums;

    /** {@code [use][tx]}. */
    final ComplexBatch means;
    /** For each group, the mean over its slots. */
    final ComplexBatch covariances;

    private final int bits;
    private final float[] priorCosts;

    /** Null if there are none. */
    private LlrBatch priors;

    Posteriors(Link link, Slots slots) {
        this.slots = slots;
        Alphabet alphabet = link.alphabet();
        ComplexTable spatial = alphabet.spatial();
        int width = slots.width();
        vectors = spatial.rows();
        conjugates = spatial.conjugate();
        columns = new ComplexTable(width, vectors, (antenna, vector) -> spatial.get(vector, antenna));
        quadraticForms = new ComplexTable(
                vectors, width * width, (v, ij) -> conjugates.get(v, ij / width).times(spatial.get(v, ij % width)));
        outerProducts = new ComplexTable(
                width * width, vectors, (ij, v) -> quadraticForms.get(v, ij).conjugate());
        moments = new SymbolMoments(alphabet);
        demapper = new Demapper(link);
        Arrays.fill(ones, 1);
        demapper.setNoise(ones, ZEROS);
        points = new PointSearch(alphabet.constellation());
        costs = new float[LANES << alphabet.bitsPerStream()];
        bits = alphabet.bitsPerStream();
        priorCosts = new float[costs.length];
        groupEnergies = new ComplexBatch(slots.groups(), vectors);
        vectorMeans = demapper.correlations().newLike();
        powerSums = new ComplexBatch(1, vectors);
        means = slots.newVectors();
        covariances = slots.newMatrices(slots.groups());
    }

    void setPriors(LlrBatch priors) {
        this.priors = priors;
    }

    void load(Cavities cavities) {
        Rows.project(conjugates, cavities.naturalMeans, demapper.correlations());
        Rows.project(quadraticForms, cavities.precisions, groupEnergies);
        int length = groupEnergies.re().length;
        for (int to = 0; to < demapper.energies().length; to += length) {
            System.arraycopy(groupEnergies.re(), 0, demapper.energies(), to, length);
        }
    }

    /** Computes every extrinsic LLR under the cavities that were loaded. */
    void writeLlrs(LlrBatch llrs) {
        if (priors == null) {
            demapper.weigh(llrs);
        } else {
            demapper.weigh(priors, llrs);
        }
    }

    /** Finds the means and covariances under the cavities that were loaded. */
    void findMoments() {
        for (int group = 0; group < slots.groups(); group++) {
            powerSums.clear();
            for (int i = 0; i < slots.perGroup(); i++) {
                addSlot(group + i * slots.streams());
            }
            Rows.project(outerProducts, powerSums, covariances, group);
        }
        Rows.project(columns, vectorMeans, means);
        for (int group = 0; group < slots.groups(); group++) {
            subtractMeans(group);
        }
        Rows.scale(covariances, 0, 1f / slots.perGroup(), 0, covariances, 0, covariances.re().length);
    }

    private void addSlot(int slot) {
        int use = slot / slots.streams();
        int at = vectorMeans.offset(slot);
        points.list(use, demapper.correlations(), at, demapper.energies(), at, vectors, ZEROS, ones, costs, 0, LANES);
        if (priors != null) {
            Priors.list(priors, slot * bits, bits, priorCosts);
            Priors.add(priorCosts, 0, LANES, costs, 0, LANES, 1 << bits);
        }
        moments.find(use, costs, vectorMeans, at, powerSums.re());
    }

    /** Row i loses Σ μᵢ·μ* over the group's slots. */
    private void subtractMeans(int group) {
        int width = slots.width();
        int first = group * width * LANES;
        int step = means.stride();
        int count = slots.perGroup();
        for (int row = 0; row < width; row++) {
            int own = first + row * LANES;
            int to = covariances.offset(group, row);
            Matrices.multiplyStrided(
                    means, first, LANES, step, -1, means, own, step, covariances, to, LANES, width, count, -1, true);
        }
    }
}
