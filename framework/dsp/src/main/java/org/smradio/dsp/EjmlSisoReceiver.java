package org.smradio.dsp;

import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.dsp.EjmlReceiver.matrix;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.SisoReceiver;
import org.smradio.api.view.CellView;
import org.smradio.api.view.CirculantView;
import org.smradio.api.view.Observation;

/**
 * A soft-in soft-out detector for prototypes. You design a linear filter for one subcarrier with EJML. This class cancels
 * the a-priori means, applies the filter and any inverse DFT, and computes LLRs from the filter's actual gain and error
 * covariance, so they are calibrated for any filter. It accepts any {@link CellView}, and allocates memory.
 */
public final class EjmlSisoReceiver implements SisoReceiver {
    /** A filter for one cell, which is a subcarrier or a flat channel use, of one block. */
    @FunctionalInterface
    public interface CellFilter {
        /**
         * Designs W for estimating s in y = H·s + n by W·y. Its scale does not matter.
         *
         * @param h rx × tx
         * @param covariance of s, tx × tx, positive definite: I/tx without priors, and smaller with reliable priors
         * @return tx × rx, with finite entries
         */
        ZMatrixRMaj design(ZMatrixRMaj h, ZMatrixRMaj covariance, double noiseVariance);
    }

    /** Keep the covariance of known symbols, and that of the errors with too few antennas, invertible. */
    private static final double LEAST_VARIANCE = 1e-6;

    private static final double LEAST_ERROR_SHARE = 1e-10;

    private final CellFilter filter;
    private final Alphabet alphabet;
    private final int width;

    /** The uses that share a covariance, a gain and an error: all of them where a DFT spreads them. */
    private final int shared;

    private final SoftSymbols symbols;
    private final ComplexBatch streamCovariance;
    private final Optional<Dft> spread;
    private final Optional<Dft> despread;

    /** The priors' means m by use and by cell, and W·(y − H·m); all {@code [use or cell][tx]}. */
    private final ComplexBatch means;

    private final ComplexBatch cellMeans;
    private final ComplexBatch estimates;

    /** For each lane: the covariance C of s, the mean of W·H, and the mean covariance of the estimate; all tx × tx. */
    private final ZMatrixRMaj[] covariances = new ZMatrixRMaj[LANES];

    private final ZMatrixRMaj[] gains = new ZMatrixRMaj[LANES];
    private final ZMatrixRMaj[] powers = new ZMatrixRMaj[LANES];
    private final ZMatrixRMaj spatial;
    private final Demapper demapper;
    private final Slicer slicer;

    public EjmlSisoReceiver(Link link, CellFilter filter) {
        this.filter = filter;
        alphabet = link.alphabet();
        width = alphabet.width();
        int tx = alphabet.antennas();
        boolean circulant = link.observation() instanceof CirculantView;
        shared = circulant ? link.uses() : 1;
        symbols = new SoftSymbols(link);
        streamCovariance = new ComplexBatch(1, width, width);
        means = symbols.means();
        cellMeans = circulant ? means.newLike() : means;
        estimates = means.newLike();
        spread = circulant ? Optional.of(Dft.forward(means)) : Optional.empty();
        despread = circulant ? Optional.of(Dft.inverse(means)) : Optional.empty();
        for (ZMatrixRMaj[] matrices : List.of(covariances, gains, powers)) {
            Arrays.setAll(matrices, lane -> new ZMatrixRMaj(tx, tx));
        }
        ComplexTable vectors = alphabet.spatial();
        spatial = new ZMatrixRMaj(width, vectors.rows());
        for (int i = 0; i < width * vectors.rows(); i++) {
            spatial.set(i % width, i / width, vectors.re(i / width, i % width), vectors.im(i / width, i % width));
        }
        demapper = new Demapper(link);
        float[] ones = new float[LANES];
        Arrays.fill(ones, 1);
        demapper.setNoise(ones, new float[LANES]);
        slicer = new Slicer(alphabet, link.uses());
    }

    @Override
    public void detect(Observation observation, LabelBatch decided) {
        for (int first = 0; first < estimates.count(); first += shared) {
            equalize((CellView) observation, null, first);
            removeBias(first);
        }
        slicer.decide(estimates, decided);
    }

    @Override
    public void weigh(Observation observation, LlrBatch llrs) {
        load((CellView) observation, null);
        demapper.weigh(llrs);
    }

    @Override
    public void weigh(Observation observation, LlrBatch priors, LlrBatch extrinsic) {
        load((CellView) observation, priors);
        demapper.weigh(priors, extrinsic);
    }

    private void load(CellView view, LlrBatch priors) {
        for (int first = 0; first < estimates.count(); first += shared) {
            equalize(view, priors, first);
            for (int stream = 0; stream < alphabet.streams(); stream++) {
                for (int lane = 0; lane < LANES; lane++) {
                    loadStream(first, stream, lane);
                }
            }
        }
    }

    /** Filters the uses from {@code first} on that share their statistics. The priors are null if there are none. */
    private void equalize(CellView view, LlrBatch priors, int first) {
        for (int stream = 0; stream < alphabet.streams(); stream++) {
            findMoments(priors, first, stream);
        }
        spread.ifPresent(dft -> dft.apply(means, cellMeans));
        for (int lane = 0; lane < LANES; lane++) {
            gains[lane].zero();
            powers[lane].zero();
            for (int cell = first; cell < first + shared; cell++) {
                filterCell(view, cell, lane);
            }
        }
        despread.ifPresent(dft -> dft.apply(estimates, estimates));
    }

    private void findMoments(LlrBatch priors, int first, int stream) {
        streamCovariance.clear();
        for (int use = first; priors != null && use < first + shared; use++) {
            symbols.addCovariance(priors, use, stream, 1f / shared, streamCovariance);
        }
        if (priors == null && first == 0) {
            means.clear();
        }
        double floor = priors == null ? 1.0 / alphabet.antennas() : LEAST_VARIANCE;
        for (int lane = 0; lane < LANES; lane++) {
            ZMatrixRMaj block = plusDiagonal(matrix(streamCovariance, 0, lane), floor);
            CommonOps_ZDRM.extract(block, 0, width, 0, width, covariances[lane], stream * width, stream * width);
        }
    }

    private void filterCell(CellView view, int cell, int lane) {
        ZMatrixRMaj h = matrix(view.channel(), cell, lane);
        double noise = view.noiseVariance()[lane];
        ZMatrixRMaj w = filter.design(h.copy(), covariances[lane].copy(), noise);
        if (w.numRows != h.numCols || w.numCols != h.numRows) {
            throw new IllegalStateException("The filter is a %d × %d matrix, but must be %d × %d (tx × rx)."
                    .formatted(w.numRows, w.numCols, h.numCols, h.numRows));
        }
        if (!EjmlReceiver.isFinite(w) && EjmlReceiver.isFinite(h)) {
            throw new IllegalStateException("The filter holds NaN or infinity for a finite H.");
        }
        ZMatrixRMaj residual = matrix(view.received(), cell, lane);
        CommonOps_ZDRM.multAdd(-1, 0, h, matrix(cellMeans, cell, lane), residual);
        ZMatrixRMaj estimate = times(w, residual);
        for (int tx = 0; tx < estimate.numRows; tx++) {
            estimates.set(estimates.offset(cell, tx) + lane, estimate.getReal(tx, 0), estimate.getImag(tx, 0));
        }
        ZMatrixRMaj gain = times(w, h);
        CommonOps_ZDRM.multAdd(1.0 / shared, 0, w, h, gains[lane]);
        CommonOps_ZDRM.multAddTransB(1.0 / shared, 0, times(gain, covariances[lane]), gain, powers[lane]);
        CommonOps_ZDRM.multAddTransB(noise / shared, 0, w, w, powers[lane]);
    }

    /** With A the stream's own gain, its estimate is A·(x − m) plus an error whose covariance is Σ = power − A·C·Aᴴ. */
    private void loadStream(int first, int stream, int lane) {
        ZMatrixRMaj gain = block(gains[lane], stream);
        ZMatrixRMaj error = block(powers[lane], stream);
        plusDiagonal(error, LEAST_ERROR_SHARE * meanDiagonal(error));
        CommonOps_ZDRM.multAddTransB(-1, 0, times(gain, block(covariances[lane], stream)), gain, error);
        CommonOps_ZDRM.invert(error);
        // A·v for each spatial vector v, and Σ⁻¹ times that.
        ZMatrixRMaj columns = times(gain, spatial);
        ZMatrixRMaj weighted = times(error, columns);
        ZMatrixRMaj products = new ZMatrixRMaj(spatial.numCols, 1);
        ComplexBatch correlations = demapper.correlations();
        for (int use = first; use < first + shared; use++) {
            ZMatrixRMaj observed = part(estimates, use, stream, lane);
            CommonOps_ZDRM.multAdd(gain, part(means, use, stream, lane), observed);
            CommonOps_ZDRM.multTransA(weighted, observed, products);
            for (int v = 0; v < spatial.numCols; v++) {
                int at = correlations.offset(use * alphabet.streams() + stream, v) + lane;
                correlations.set(at, products.getReal(v, 0), products.getImag(v, 0));
                double energy = 0;
                for (int row = 0; row < width; row++) {
                    energy += columns.getReal(row, v) * weighted.getReal(row, v)
                            + columns.getImag(row, v) * weighted.getImag(row, v);
                }
                demapper.energies()[at] = (float) energy;
            }
        }
    }

    /** Divides each stream by its mean gain, as {@link Equalizer} does. */
    private void removeBias(int first) {
        float[] scales = new float[LANES];
        for (int stream = 0; stream < alphabet.streams(); stream++) {
            for (int lane = 0; lane < LANES; lane++) {
                scales[lane] = (float) (1 / meanDiagonal(block(gains[lane], stream)));
            }
            for (int use = first; use < first + shared; use++) {
                Rows.scaleLanes(estimates, estimates.offset(use, stream * width), width * LANES, scales, 0);
            }
        }
    }

    private ZMatrixRMaj block(ZMatrixRMaj matrix, int stream) {
        int from = stream * width;
        return CommonOps_ZDRM.extract(matrix, from, from + width, from, from + width);
    }

    private ZMatrixRMaj part(ComplexBatch vectors, int use, int stream, int lane) {
        return CommonOps_ZDRM.extract(matrix(vectors, use, lane), stream * width, (stream + 1) * width, 0, 1);
    }

    private static ZMatrixRMaj times(ZMatrixRMaj a, ZMatrixRMaj b) {
        ZMatrixRMaj product = new ZMatrixRMaj(a.numRows, b.numCols);
        CommonOps_ZDRM.mult(a, b, product);
        return product;
    }

    private static ZMatrixRMaj plusDiagonal(ZMatrixRMaj matrix, double value) {
        for (int i = 0; i < matrix.numRows; i++) {
            matrix.setReal(i, i, matrix.getReal(i, i) + value);
        }
        return matrix;
    }

    private static double meanDiagonal(ZMatrixRMaj matrix) {
        double sum = 0;
        for (int i = 0; i < matrix.numRows; i++) {
            sum += matrix.getReal(i, i);
        }
        return sum / matrix.numRows;
    }
}
