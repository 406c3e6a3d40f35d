package org.smradio.plugins.lpsm;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Optional;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.Link;
import org.smradio.api.view.CirculantView;
import org.smradio.dsp.Dft;
import org.smradio.dsp.Matrices;
import org.smradio.dsp.Rows;

/**
 * A block's likelihood in terms of spatial vectors. A slot is one stream in one use; a column is what one spatial
 * vector in one slot adds to the received block. Since the channel is circulant, the product of two columns depends
 * only on their streams, their vectors and the lag between their uses.
 */
final class SpatialGram {
    private final int uses;
    private final int streams;
    private final int vectors;
    private final ComplexTable spatial;
    private final ComplexTable matchedFilters;
    private final ComplexBatch cellChannel;
    private final ComplexBatch cellColumns;
    private final ComplexBatch byAntenna;
    /** Each column's adjoint times the signal; see {@link #correlationAt}. */
    final ComplexBatch correlations;

    private final Dft despread;

    /** The products of columns, {@code [lag][stream·vectors + vector][the same]}. */
    final ComplexBatch products;

    private final ComplexBatch cellGram;
    private final Optional<Dft> toLags;

    /** Without {@code allLags} only products within one use are kept, which saves a factor of the block's length. */
    SpatialGram(Link link, boolean allLags) {
        Alphabet alphabet = link.alphabet();
        uses = link.uses();
        streams = alphabet.streams();
        spatial = alphabet.spatial();
        vectors = spatial.rows();
        matchedFilters = spatial.conjugate();
        int rx = ((CirculantView) link.observation()).channel().rows();
        cellChannel = new ComplexBatch(1, rx, alphabet.antennas());
        cellColumns = new ComplexBatch(1, rx, streams * vectors);
        byAntenna = new ComplexBatch(uses, alphabet.antennas());
        correlations = new ComplexBatch(uses, streams * vectors);
        despread = Dft.inverse(byAntenna);
        products = new ComplexBatch(allLags ? uses : 1, streams * vectors, streams * vectors);
        cellGram = new ComplexBatch(1, streams * vectors, streams * vectors);
        toLags = allLags ? Optional.of(Dft.inverse(products)) : Optional.empty();
    }

    /** The memory for the products, which dominates. */
    static double bytes(Link link, boolean allLags) {
        double columns =
                (double) link.alphabet().streams() * link.alphabet().spatial().rows();
        return columns * columns * (1 + (allLags ? link.uses() : 1)) * LANES * 2 * Float.BYTES;
    }

    /**
     * Computes all products for a batch.
     *
     * @param signal {@code [cell][rx]}: what the columns are correlated with
     */
    void load(ComplexBatch channel, ComplexBatch signal) {
        products.clear();
        // The unitary inverse DFT supplies the other 1/√uses of the mean over the cells.
        float weight = (float) (toLags.isPresent() ? 1 / Math.sqrt(uses) : 1.0 / uses);
        for (int cell = 0; cell < uses; cell++) {
            Matrices.multiplyAdjoint(channel, cell, signal, cell, byAntenna, cell);
            cellChannel.copyFrom(channel, cell, 0, 1);
            Rows.project(spatial, cellChannel, cellColumns);
            Matrices.gram(cellColumns, 0, cellGram, 0);
            Rows.addScaled(
                    cellGram, 0, weight, 0, products, products.offset(cell % products.count()), products.stride());
        }
        for (int index = 0; index < products.count(); index++) {
            Matrices.mirror(products, index);
        }
        if (toLags.isPresent()) {
            toLags.get().apply(products, products);
        }
        despread.apply(byAntenna, byAntenna);
        Rows.project(matchedFilters, byAntenna, correlations);
    }

    /** Lane 0 of a column's entry in {@link #correlations}. */
    int correlationAt(int slot, int vector) {
        return (slot * vectors + vector) * LANES;
    }

    /** Lane 0 of aᴴb in {@link #products}, for spatial vector 0 of both slots; {@link #shift} gives the others. */
    int productsAt(int slotA, int slotB) {
        int lag = Math.floorMod(slotA / streams - slotB / streams, uses);
        return products.offset(lag, slotA % streams * vectors, slotB % streams * vectors);
    }

    int shift(int vectorA, int vectorB) {
        return (vectorA * streams * vectors + vectorB) * LANES;
    }
}
