package org.smradio.plugins.estimators;

import static org.smradio.api.signal.Batches.LANES;

import java.util.stream.DoubleStream;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.dsp.Rows;
import org.smradio.dsp.linalg.Combiner;

/** The Wiener estimate of the taps, from any tones. */
final class SmoothedTaps implements ChannelFit {
    private final Projection projection;
    private final WienerFilter filter;
    private final Combiner adjoint;
    private final NoiseNormalizer normalizer;

    SmoothedTaps(EstimatorContext context, TapWindow window) {
        Antennas antennas = context.antennas();
        Subspace subspace = window.subspace();
        projection = new Projection(subspace, 0, antennas);
        double[] evenly = DoubleStream.generate(() -> 1).limit(window.size()).toArray();
        filter = new WienerFilter(subspace, window.tonesHz(), evenly, antennas);
        ComplexTable paths = subspace.paths();
        adjoint = new Combiner(new ComplexTable(
                paths.columns(), paths.rows(), (tap, row) -> paths.get(row, tap).conjugate()));
        normalizer = new NoiseNormalizer(antennas);
    }

    @Override
    public void analyse(ComplexBatch mean, NoiseEstimator noise) {
        projection.analyse(mean, noise);
    }

    @Override
    public void writeChannel(ComplexBatch mean, float[] deviations, ComplexBatch taps) {
        ComplexBatch coordinates = projection.coordinates();
        normalizer.normalize(coordinates, deviations);
        filter.solve(coordinates, coordinates);
        adjoint.apply(coordinates, taps, 0);
        for (int tap = 0; tap < taps.count(); tap++) {
            Rows.scaleLanes(taps, taps.offset(tap), taps.stride(), filter.powers(), tap * LANES);
        }
        normalizer.restore(taps, deviations);
    }

    @Override
    public float errorShare(int lane) {
        return projection.share() * filter.meanGain(lane);
    }
}
