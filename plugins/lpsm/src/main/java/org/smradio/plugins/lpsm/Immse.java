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
 * The improved MMSE receiver. In each slot, every rival spatial vector takes its own nearest point. Of the blocks
 * that differ from the MMSE decision by up to e rivals, the one nearest to the received block (50) wins.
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

    // The search in one lane. A change is slot·vectors + vector.
    private final int[] ownVectors;
    private final float[] singleCosts;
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
        singleCosts = new float[slots * vectors];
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
        findRivals();
        alphabet.map(decided, sent);
        spread.apply(sent, sent);
        residual.copyFrom(view.received());
        for (int cell = 0; cell < sent.count(); cell++) {
            Matrices.multiplyAdd(view.channel(), cell, sent, cell, -1, residual, cell);
        }
        gram.load(view.channel(), residual);
        for (int lane = 0; lane < LANES; lane++) {
            improve(decided.labels(), lane);
        }
    }

    private void findRivals() {
        ComplexTable table = alphabet.constellation().points();
        for (int slot = 0; slot < slots; slot++) {
            int use = slot / alphabet.streams();
            int turn = alphabet.constellation().turn(use);
            for (int vector = 0; vector < vectors; vector++) {
                mmse.slicer()
                        .nearestPoints(use, slot % alphabet.streams(), vector, points, values.offset(slot, vector));
            }
            for (int at = values.offset(slot); at < values.offset(slot + 1); at++) {
                values.re()[at] = table.re(turn, points[at]);
                values.im()[at] = table.im(turn, points[at]);
            }
        }
    }

    private void improve(int[] labels, int lane) {
        for (int slot = 0; slot < slots; slot++) {
            int own = labels[slot * LANES + lane] >>> pointBits;
            ownVectors[slot] = own;
            int products = gram.productsAt(slot, slot) + lane;
            float removal = product(products, slot, own, slot, own, lane) + 2 * correlation(slot, own, lane);
            for (int rival = 0; rival < vectors; rival++) {
                singleCosts[slot * vectors + rival] = removal
                        + product(products, slot, rival, slot, rival, lane)
                        - 2 * (product(products, slot, rival, slot, own, lane) + correlation(slot, rival, lane));
            }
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
            for (int rival = 0; rival < vectors; rival++) {
                if (rival == ownVectors[slot]) {
                    continue;
                }
                changes[count] = slot * vectors + rival;
                float cost = costSoFar + singleCosts[changes[count]];
                for (int i = 0; i < count; i++) {
                    cost += 2 * overlap(slot, rival, changes[i] / vectors, changes[i] % vectors, lane);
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
    private float overlap(int slotA, int rivalA, int slotB, int rivalB, int lane) {
        int products = gram.productsAt(slotA, slotB) + lane;
        int ownA = ownVectors[slotA];
        int ownB = ownVectors[slotB];
        return product(products, slotA, rivalA, slotB, rivalB, lane)
                - product(products, slotA, rivalA, slotB, ownB, lane)
                - product(products, slotA, ownA, slotB, rivalB, lane)
                + product(products, slotA, ownA, slotB, ownB, lane);
    }

    /** Re((a·s)ᴴ(b·t)) for two columns with their points. */
    private float product(int products, int slotA, int vectorA, int slotB, int vectorB, int lane) {
        int s = (slotA * vectors + vectorA) * LANES + lane;
        int t = (slotB * vectors + vectorB) * LANES + lane;
        int at = products + gram.shift(vectorA, vectorB);
        float[] re = values.re();
        float[] im = values.im();
        return gram.products().re()[at] * (re[s] * re[t] + im[s] * im[t])
                - gram.products().im()[at] * (re[s] * im[t] - im[s] * re[t]);
    }

    /** Re((a·s)ᴴr). */
    private float correlation(int slot, int vector, int lane) {
        int at = gram.correlationAt(slot, vector) + lane;
        return values.re()[at] * gram.correlations().re()[at]
                + values.im()[at] * gram.correlations().im()[at];
    }
}
