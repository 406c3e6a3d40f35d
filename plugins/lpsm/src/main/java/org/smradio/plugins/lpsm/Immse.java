package org.smradio.plugins.lpsm;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.view.CirculantView;
import org.smradio.api.view.Observation;
import org.smradio.dsp.Dft;
import org.smradio.dsp.Equalizer;
import org.smradio.dsp.LinearReceiver;
import org.smradio.dsp.Matrices;

/**
 * The improved MMSE receiver. In each slot, every alternative spatial vector takes its own nearest point. Of the blocks
 * that differ from the MMSE decision in up to e slots, the one nearest to the received block (50) wins.
 *
 * <p>A candidate's distance is an update of the first one's: with the residual r and a change d of the received
 * block, it grows by ‖d‖² − 2·Re(dᴴr).
 */
final class Immse implements Receiver {
    private final Alphabet alphabet;
    private final int vectors;
    private final int pointBits;
    private final int slots;
    private final int errors;
    private final LinearReceiver mmse;
    private final SpatialGram gram;
    private final ComplexBatch sent;
    private final ComplexBatch residual;
    private final Dft spread;

    /** {@code [slot][vector][lane]}: the nearest point with that vector. */
    private final int[] points;

    /** The same points' values, {@code [slot][vector]}. */
    private final ComplexBatch values;

    /** {@code [lane][change]}. A change is slot·vectors + vector. */
    private final float[][] singleCosts;

    // The search in one lane.
    private final int[] ownVectors;
    private final int[] changes;
    private final int[] bestChanges;
    private int bestCount;
    private float bestCost;

    Immse(Link link, int errors) {
        alphabet = link.alphabet();
        vectors = alphabet.spatial().rows();
        pointBits = alphabet.constellation().bits();
        slots = link.uses() * alphabet.streams();
        this.errors = errors;
        mmse = new LinearReceiver(link, Equalizer.Criterion.MMSE);
        gram = new SpatialGram(link, errors > 1);
        sent = new ComplexBatch(link.uses(), alphabet.antennas());
        residual = ((CirculantView) link.observation()).received().newLike();
        spread = Dft.forward(sent);
        values = new ComplexBatch(slots, vectors);
        points = new int[values.re().length];
        ownVectors = new int[slots];
        singleCosts = new float[LANES][slots * vectors];
        changes = new int[errors];
        bestChanges = new int[errors];
    }

    @Override
    public void detect(Observation observation, LabelBatch decided) {
        CirculantView view = (CirculantView) observation;
        mmse.detect(view, decided);
        if (errors == 0 || vectors == 1) {
            return;
        }
        findAlternatives();
        alphabet.map(decided, sent);
        spread.apply(sent, sent);
        residual.copyFrom(view.received());
        for (int cell = 0; cell < sent.count(); cell++) {
            Matrices.multiplyAdd(view.channel(), cell, sent, cell, -1, residual, cell);
        }
        gram.load(view.channel(), residual);
        computeSingleCosts(decided.labels());
        for (int lane = 0; lane < LANES; lane++) {
            improve(decided.labels(), lane);
        }
    }

    private void findAlternatives() {
        ComplexTable table = alphabet.constellation().points();
        for (int slot = 0; slot < slots; slot++) {
            int use = slot / alphabet.streams();
            int turn = alphabet.constellation().turn(use);
            for (int vector = 0; vector < vectors; vector++) {
                mmse.slicer()
                        .nearestPoints(use, slot % alphabet.streams(), vector, points, values.offset(slot, vector));
            }
            for (int at = values.offset(slot), end = at + values.stride(); at < end; at++) {
                values.re()[at] = table.re(turn, points[at]);
                values.im()[at] = table.im(turn, points[at]);
            }
        }
    }

    /** The cost of each single change. Lanes are innermost, so that each slot's values are fetched once. */
    private void computeSingleCosts(int[] labels) {
        for (int slot = 0; slot < slots; slot++) {
            int products = gram.productsAt(slot, slot);
            for (int lane = 0; lane < LANES; lane++) {
                int own = labels[slot * LANES + lane] >>> pointBits;
                float removal = product(products + lane, slot, own, slot, own, lane) + 2 * correlation(slot, own, lane);
                // Counting from the own vector spares a branch that no processor could predict.
                for (int step = 1; step < vectors; step++) {
                    int other = own ^ step;
                    singleCosts[lane][slot * vectors + other] = removal
                            + product(products + lane, slot, other, slot, other, lane)
                            - 2
                                    * (product(products + lane, slot, other, slot, own, lane)
                                            + correlation(slot, other, lane));
                }
            }
        }
    }

    private void improve(int[] labels, int lane) {
        for (int slot = 0; slot < slots; slot++) {
            ownVectors[slot] = labels[slot * LANES + lane] >>> pointBits;
        }
        bestCost = 0;
        bestCount = 0;
        extend(0, 0, 0, lane);
        for (int i = 0; i < bestCount; i++) {
            int change = bestChanges[i];
            labels[change / vectors * LANES + lane] = (change % vectors) << pointBits | points[change * LANES + lane];
        }
    }

    /** Tries one more change after the {@code count} that are made, in a slot from {@code firstSlot} on. */
    private void extend(int count, int firstSlot, float costSoFar, int lane) {
        for (int slot = firstSlot; slot < slots; slot++) {
            for (int step = 1; step < vectors; step++) {
                int other = ownVectors[slot] ^ step;
                changes[count] = slot * vectors + other;
                float cost = costSoFar + singleCosts[lane][changes[count]];
                for (int i = 0; i < count; i++) {
                    cost += 2 * crossTerm(slot, other, changes[i] / vectors, changes[i] % vectors, lane);
                }
                if (cost < bestCost) {
                    bestCost = cost;
                    bestCount = count + 1;
                    System.arraycopy(changes, 0, bestChanges, 0, bestCount);
                }
                if (count + 1 < errors) {
                    extend(count + 1, slot + 1, cost, lane);
                }
            }
        }
    }

    /** Re(dᴴd') for the changes in two slots. */
    private float crossTerm(int slotA, int otherA, int slotB, int otherB, int lane) {
        int products = gram.productsAt(slotA, slotB) + lane;
        int ownA = ownVectors[slotA];
        int ownB = ownVectors[slotB];
        return product(products, slotA, otherA, slotB, otherB, lane)
                - product(products, slotA, otherA, slotB, ownB, lane)
                - product(products, slotA, ownA, slotB, otherB, lane)
                + product(products, slotA, ownA, slotB, ownB, lane);
    }

    /** Re((a·s)ᴴ(b·t)) for two columns with their points. */
    private float product(int products, int slotA, int vectorA, int slotB, int vectorB, int lane) {
        int s = (slotA * vectors + vectorA) * LANES + lane;
        int t = (slotB * vectors + vectorB) * LANES + lane;
        int at = products + gram.shift(vectorA, vectorB);
        float[] re = values.re();
        float[] im = values.im();
        return gram.products.re()[at] * (re[s] * re[t] + im[s] * im[t])
                - gram.products.im()[at] * (re[s] * im[t] - im[s] * re[t]);
    }

    /** Re((a·s)ᴴr). */
    private float correlation(int slot, int vector, int lane) {
        int at = gram.correlationAt(slot, vector) + lane;
        return values.re()[at] * gram.correlations.re()[at]
                + values.im()[at] * gram.correlations.im()[at];
    }
}
