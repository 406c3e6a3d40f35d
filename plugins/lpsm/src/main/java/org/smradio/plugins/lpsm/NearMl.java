package org.smradio.plugins.lpsm;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.Constellation;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.view.CirculantView;
import org.smradio.api.view.Observation;
import org.smradio.dsp.Cholesky;
import org.smradio.dsp.Equalizer;
import org.smradio.dsp.LinearReceiver;
import org.smradio.dsp.Matrices;
import org.smradio.dsp.Rows;
import org.smradio.dsp.detection.PointSearch;

/**
 * The near-ML receiver. Once the spatial symbols are fixed, the block is linear in the points, y = H₀·s + n (44). For
 * each sequence of spatial symbols within e changes of a linear decision, this equalises the points by (45) or (46)
 * and slices them. The candidate nearest to the received block (48) wins.
 *
 * <p>Unlike the paper, it also equalises the linear decision's own sequence again; only then does it come as close to
 * ML as the paper's Fig. 7. The inner equaliser is loaded with N0, and its bias stays in.
 */
final class NearMl implements Receiver {
    private final Constellation constellation;
    private final int streams;
    private final int vectors;
    private final int slots;
    private final int errors;
    private final boolean loaded;
    private final LinearReceiver linear;
    private final SpatialGram gram;
    private final Cholesky cholesky;
    private final PointSearch search;

    // The present candidate: its spatial vectors and points, [slot][lane], and R = H₀ᴴH₀ and b = H₀ᴴy.
    private final int[] spatial;
    private final int[] points;
    private final ComplexBatch normal;
    private final ComplexBatch matched;

    private final ComplexBatch symbols;
    private final ComplexBatch linearTerm;
    private final float[] loading = new float[LANES];
    private final float[] unitEnergy = new float[LANES];
    private final float[] costs = new float[LANES];
    private final float[] bestCosts = new float[LANES];

    NearMl(Link link, Equalizer.Criterion criterion, int errors) {
        Alphabet alphabet = link.alphabet();
        constellation = alphabet.constellation();
        streams = alphabet.streams();
        vectors = alphabet.spatial().rows();
        slots = link.uses() * streams;
        this.errors = errors;
        loaded = criterion == Equalizer.Criterion.MMSE;
        linear = new LinearReceiver(link, criterion);
        gram = new SpatialGram(link, true);
        cholesky = new Cholesky(slots);
        search = new PointSearch(constellation);
        spatial = new int[slots * LANES];
        points = new int[slots * LANES];
        normal = cholesky.matrix().newLike();
        matched = new ComplexBatch(1, slots);
        symbols = matched.newLike();
        linearTerm = matched.newLike();
        Arrays.fill(unitEnergy, 1);
    }

    @Override
    public void detect(Observation observation, LabelBatch decided) {
        CirculantView view = (CirculantView) observation;
        linear.detect(view, decided);
        gram.load(view.channel(), view.received());
        if (loaded) {
            System.arraycopy(view.noiseVariance(), 0, loading, 0, LANES);
        }
        int[] labels = decided.labels();
        for (int i = 0; i < labels.length; i++) {
            spatial[i] = labels[i] >>> constellation.bits();
            points[i] = labels[i] & (constellation.size() - 1);
        }
        for (int slot = 0; slot < slots; slot++) {
            gather(slot, slot + 1);
        }
        Arrays.fill(bestCosts, Float.POSITIVE_INFINITY);
        keepIfNearer(labels);
        visit(0, errors, labels);
    }

    /**
     * Evaluates the present sequence, and then all that change up to {@code changesLeft} slots from {@code first} on.
     */
    private void visit(int first, int changesLeft, int[] best) {
        // A batch can take many seconds, and a live link interrupts a receiver that it has given up on.
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("near-ml was interrupted");
        }
        equalize();
        keepIfNearer(best);
        for (int slot = first; slot < slots && changesLeft > 0 && vectors > 1; slot++) {
            for (int other = 1; other < vectors; other++) {
                advance(slot);
                visit(slot + 1, changesLeft - 1, best);
            }
            advance(slot);
        }
    }

    /** Steps a slot to its next spatial vector; a full round of steps restores it. */
    private void advance(int slot) {
        for (int at = slot * LANES; at < (slot + 1) * LANES; at++) {
            spatial[at] = (spatial[at] + 1) & (vectors - 1);
        }
        gather(slot, slots);
    }

    /** Looks up a slot's entry of b, and its row and column of R against the first {@code others} slots. */
    private void gather(int slot, int others) {
        ComplexBatch products = gram.products;
        for (int lane = 0; lane < LANES; lane++) {
            int from = gram.correlationAt(slot, spatial[slot * LANES + lane]) + lane;
            matched.re()[slot * LANES + lane] = gram.correlations.re()[from];
            matched.im()[slot * LANES + lane] = gram.correlations.im()[from];
        }
        for (int other = 0; other < others; other++) {
            int first = gram.productsAt(slot, other);
            int row = normal.offset(0, slot, other);
            int column = normal.offset(0, other, slot);
            for (int lane = 0; lane < LANES; lane++) {
                int from = first + gram.shift(spatial[slot * LANES + lane], spatial[other * LANES + lane]) + lane;
                normal.re()[row + lane] = products.re()[from];
                normal.im()[row + lane] = products.im()[from];
                normal.re()[column + lane] = products.re()[from];
                normal.im()[column + lane] = -products.im()[from];
            }
        }
    }

    private void equalize() {
        cholesky.matrix().copyFrom(normal);
        cholesky.factor(loading);
        symbols.copyFrom(matched);
        cholesky.solve(symbols, 0);
        for (int slot = 0; slot < slots; slot++) {
            search.decide(slot / streams, symbols, slot * LANES, unitEnergy, 0, 1, points, slot * LANES);
        }
    }

    /** (48) less the constant ‖y‖² is Re(sᴴ(R·s − 2b)). */
    private void keepIfNearer(int[] best) {
        for (int slot = 0; slot < slots; slot++) {
            int turn = constellation.turn(slot / streams);
            for (int at = slot * LANES; at < (slot + 1) * LANES; at++) {
                symbols.re()[at] = constellation.points().re(turn, points[at]);
                symbols.im()[at] = constellation.points().im(turn, points[at]);
            }
        }
        Rows.scale(matched, 0, -2, 0, linearTerm, 0, linearTerm.stride());
        Matrices.multiplyAdd(normal, 0, symbols, 0, 1, linearTerm, 0);
        Arrays.fill(costs, 0);
        for (int at = 0; at < points.length; at++) {
            costs[at % LANES] += symbols.re()[at] * linearTerm.re()[at]
                    + symbols.im()[at] * linearTerm.im()[at];
        }
        for (int lane = 0; lane < LANES; lane++) {
            if (costs[lane] < bestCosts[lane]) {
                bestCosts[lane] = costs[lane];
                for (int at = lane; at < points.length; at += LANES) {
                    best[at] = spatial[at] << constellation.bits() | points[at];
                }
            }
        }
    }
}
