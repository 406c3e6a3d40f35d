package org.smradio.plugins.estimators;

import java.util.Arrays;
import java.util.List;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.dsp.Rows;
import org.smradio.dsp.linalg.Combiner;

/** The Wiener estimate of the response at any frequencies, each from the segment whose middle is nearest. */
final class SmoothedTones implements ChannelFit {
    private final Part[] parts;
    private final NoiseNormalizer normalizer;

    private record Part(
            Projection projection, WienerFilter filter, ComplexBatch noise, Combiner synthesis, int firstTarget) {}

    SmoothedTones(EstimatorContext context, double[] targetsHz) {
        List<Segment> segments = Segment.cut(context.training());
        parts = new Part[segments.size()];
        for (int i = 0, from = 0; i < parts.length; i++) {
            double borderHz = i + 1 < parts.length
                    ? (segments.get(i).middleHz() + segments.get(i + 1).middleHz()) / 2
                    : Double.POSITIVE_INFINITY;
            int to = from;
            while (to < targetsHz.length && targetsHz[to] < borderHz) {
                to++;
            }
            parts[i] = part(segments.get(i), Arrays.copyOfRange(targetsHz, from, to), from, context.antennas());
            from = to;
        }
        normalizer = new NoiseNormalizer(context.antennas());
    }

    private static Part part(Segment segment, double[] targetsHz, int firstTarget, Antennas antennas) {
        double[] tonesHz = segment.tonesHz();
        double[] furtherHz = Arrays.stream(targetsHz)
                .filter(hz -> Arrays.binarySearch(tonesHz, hz) < 0)
                .toArray();
        int[] frequencies = Arrays.stream(targetsHz)
                .mapToInt(hz -> {
                    int tone = Arrays.binarySearch(tonesHz, hz);
                    return tone >= 0 ? tone : tonesHz.length + Arrays.binarySearch(furtherHz, hz);
                })
                .toArray();
        Subspace subspace = segment.subspace(furtherHz);
        return new Part(
                new Projection(subspace, segment.first(), antennas),
                new WienerFilter(subspace, tonesHz, segment.delayWeights(), antennas),
                ChannelFit.matrices(subspace.rank(), antennas),
                new Combiner(subspace.synthesis(frequencies)),
                firstTarget);
    }

    @Override
    public void analyse(ComplexBatch mean, NoiseEstimator noise) {
        for (Part part : parts) {
            part.projection().analyse(mean, noise);
        }
    }

    /**
     * Subtracts the estimated noise, so that rounding errors scale with the noise and not with the far larger signal.
     */
    @Override
    public void writeChannel(ComplexBatch mean, float[] deviations, ComplexBatch channel) {
        for (Part part : parts) {
            ComplexBatch coordinates = part.projection().coordinates();
            normalizer.normalize(coordinates, deviations);
            part.filter().solve(coordinates, part.noise());
            Rows.addScaled(part.noise(), 0, -1, 0, coordinates, 0, coordinates.re().length);
            normalizer.restore(coordinates, deviations);
            part.synthesis().apply(coordinates, channel, part.firstTarget());
        }
    }

    @Override
    public float errorShare(int lane) {
        float sum = 0;
        for (Part part : parts) {
            sum += part.projection().share() * part.filter().meanGain(lane);
        }
        return sum / parts.length;
    }
}
