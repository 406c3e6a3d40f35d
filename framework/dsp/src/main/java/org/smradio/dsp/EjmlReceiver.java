package org.smradio.dsp;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.ZMatrixRMaj;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.view.CellView;
import org.smradio.api.view.CirculantView;
import org.smradio.api.view.Observation;

/**
 * A receiver for prototypes. You write an equaliser for one subcarrier with EJML, and this class handles the batches, any
 * inverse DFT and the decisions. It accepts any {@link CellView}. Unlike the rest of this package, it allocates memory.
 */
public final class EjmlReceiver implements Receiver {
    /** An equaliser for one cell, which is a subcarrier or a flat channel use, of one block. */
    @FunctionalInterface
    public interface CellEqualizer {
        /**
         * Estimates s in y = H·s + n.
         *
         * @param h rx × tx
         * @param y rx × 1
         * @return tx × 1, with finite entries
         */
        ZMatrixRMaj estimate(ZMatrixRMaj h, ZMatrixRMaj y, double noiseVariance);
    }

    private final CellEqualizer equalizer;
    private final ComplexBatch estimates;
    private final Optional<Dft> despread;
    private final Slicer slicer;

    public EjmlReceiver(Link link, CellEqualizer equalizer) {
        this.equalizer = equalizer;
        estimates = new ComplexBatch(link.uses(), link.alphabet().antennas());
        despread = link.observation() instanceof CirculantView ? Optional.of(Dft.inverse(estimates)) : Optional.empty();
        slicer = new Slicer(link.alphabet(), link.uses());
    }

    /** Copies one matrix of one lane into an EJML matrix. */
    public static ZMatrixRMaj matrix(ComplexBatch batch, int index, int lane) {
        ZMatrixRMaj matrix = new ZMatrixRMaj(batch.rows(), batch.columns());
        for (int row = 0; row < batch.rows(); row++) {
            for (int column = 0; column < batch.columns(); column++) {
                int at = batch.offset(index, row, column) + lane;
                matrix.set(row, column, batch.re()[at], batch.im()[at]);
            }
        }
        return matrix;
    }

    @Override
    public void detect(Observation observation, LabelBatch decided) {
        CellView view = (CellView) observation;
        for (int cell = 0; cell < estimates.count(); cell++) {
            for (int lane = 0; lane < LANES; lane++) {
                ZMatrixRMaj estimate = equalizer.estimate(
                        matrix(view.channel(), cell, lane),
                        matrix(view.received(), cell, lane),
                        view.noiseVariance()[lane]);
                check(estimate, view, cell, lane);
                for (int tx = 0; tx < estimates.rows(); tx++) {
                    estimates.set(estimates.offset(cell, tx) + lane, estimate.getReal(tx, 0), estimate.getImag(tx, 0));
                }
            }
        }
        despread.ifPresent(dft -> dft.apply(estimates, estimates));
        slicer.decide(estimates, decided);
    }

    /** The slicer would turn NaN into some label, which a run would count as an ordinary error. */
    private void check(ZMatrixRMaj estimate, CellView view, int cell, int lane) {
        if (estimate.numRows != estimates.rows() || estimate.numCols != 1) {
            throw new IllegalStateException("The equaliser returned a %d × %d matrix, but s is %d × 1."
                    .formatted(estimate.numRows, estimate.numCols, estimates.rows()));
        }
        if (!isFinite(estimate)
                && isFinite(matrix(view.channel(), cell, lane))
                && isFinite(matrix(view.received(), cell, lane))) {
            throw new IllegalStateException("The equaliser returned NaN or infinity for a finite H and y.");
        }
    }

    static boolean isFinite(ZMatrixRMaj matrix) {
        return Arrays.stream(matrix.data, 0, matrix.getDataLength()).allMatch(Double::isFinite);
    }
}
