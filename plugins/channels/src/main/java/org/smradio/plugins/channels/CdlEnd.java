package org.smradio.plugins.channels;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.List;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.dsp.stream.VectorOperations;

/**
 * One end of a clustered delay line: its array, and the directions of the rays there. A ray of a cluster has one of 20
 * azimuths and one of 20 zeniths. Its <i>coupling</i> is the index of the first times 20, plus that of the second.
 */
final class CdlEnd {
    static final int RAYS = 20;
    static final int COUPLINGS = RAYS * RAYS;

    /** TR 38.901, table 7.5-3. Each is used with both signs, and their r.m.s. value is 1. */
    private static final double[] OFFSETS = {
        0.0447, 0.1413, 0.2492, 0.3715, 0.5129, 0.6797, 0.8844, 1.1481, 1.5195, 2.1551
    };

    /** For the cluster in hand, {@code [ray][lane]}. */
    final int[] couplings = new int[RAYS * LANES];

    /** The array's response to each ray of that cluster, {@code [antenna][ray]}. */
    final ComplexBatch steering;

    private final AntennaArray array;
    private final List<CdlPlugin.Angles> clusters;
    private final CdlPlugin.Angles spread;

    /** {@code [cluster][coupling]}: the phase from one column to the next, and from one row to the next. */
    private final ComplexTable across;

    private final ComplexTable up;
    private final ComplexBatch step = new ComplexBatch(1, RAYS);

    CdlEnd(AntennaArray array, List<CdlPlugin.Angles> clusters, CdlPlugin.Angles spread) {
        this.array = array;
        this.clusters = clusters;
        this.spread = spread;
        steering = new ComplexBatch(array.size(), RAYS);
        Arrays.fill(steering.re(), 1);
        across = phases(array.across(), array.columns());
        up = phases(array.up(), array.rows());
    }

    private ComplexTable phases(AntennaArray.Vector offset, int antennas) {
        return new ComplexTable(
                clusters.size(),
                antennas > 1 ? COUPLINGS : 1,
                (cluster, coupling) -> Complex.polar(
                        1, 2 * Math.PI * direction(cluster, coupling).dot(offset)));
    }

    /** From the array towards a ray, by equation 7.7-0a. */
    AntennaArray.Vector direction(int cluster, int coupling) {
        CdlPlugin.Angles mean = clusters.get(cluster);
        return AntennaArray.Vector.towards(
                mean.azimuth() + spread.azimuth() * offset(coupling / RAYS),
                mean.zenith() + spread.zenith() * offset(coupling % RAYS));
    }

    private static double offset(int ray) {
        return ray % 2 == 0 ? OFFSETS[ray / 2] : -OFFSETS[ray / 2];
    }

    /** Of the line of sight, which is the first row of its table. */
    AntennaArray.Vector specularDirection() {
        return AntennaArray.Vector.towards(
                clusters.get(0).azimuth(), clusters.get(0).zenith());
    }

    Complex specularResponse(int antenna) {
        return Complex.polar(1, 2 * Math.PI * specularDirection().dot(array.position(antenna)));
    }

    /** Continues {@link #steering} from its first antenna, for the present {@link #couplings}. */
    void steer(int cluster) {
        advance(across, cluster, 1, array.columns());
        advance(up, cluster, array.columns(), array.size());
    }

    /** In a uniform array, each antenna's response is that of the one {@code back} before it, times one factor. */
    private void advance(ComplexTable factors, int cluster, int back, int end) {
        if (back == end) {
            return;
        }
        for (int i = 0; i < couplings.length; i++) {
            step.re()[i] = factors.re(cluster, couplings[i]);
            step.im()[i] = factors.im(cluster, couplings[i]);
        }
        for (int antenna = back; antenna < end; antenna++) {
            steering.copyFrom(steering, antenna - back, antenna, 1);
            VectorOperations.multiply(
                    steering.re(),
                    steering.im(),
                    steering.offset(antenna),
                    step.re(),
                    step.im(),
                    0,
                    1,
                    0,
                    step.stride());
        }
    }
}
