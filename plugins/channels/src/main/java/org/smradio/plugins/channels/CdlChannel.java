package org.smradio.plugins.channels;

import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.plugins.channels.CdlEnd.RAYS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.Draws;
import org.smradio.api.stage.Ray;
import org.smradio.dsp.Matrices;

/**
 * The gains of TR 38.901, equation 7.5-22. Each draw couples the angles of a cluster's 20 rays at random, and gives each
 * ray a random phase. Without motion the rays of a cluster add up to one matrix.
 */
final class CdlChannel implements Channel.Multipath {
    private static final int PERMUTATIONS = 32 * RAYS;

    /**
     * {@code [permutation][ray]}. Choosing among these is several times as fast as shuffling. Each shuffle is there with
     * all of its cyclic shifts, so every two angles are coupled equally often.
     */
    private static final byte[] ORDERS = orders();

    private final List<Ray> clusters;
    private final CdlEnd station;
    private final CdlEnd user;
    private final CdlEnd tx;
    private final CdlEnd rx;
    private final Coherence coherence;

    /** Of each ray of each cluster. */
    private final float[] amplitudes;

    /** 1 if the first row of the table is a line of sight, and otherwise 0. */
    private final int specular;

    private final ComplexTable lineOfSight;

    /** {@code [angle][lane]}: chooses the order of the other three angles against the user's azimuths. */
    private final float[] uniform = new float[3 * LANES];

    CdlChannel(
            List<CdlPlugin.Cluster> table,
            double spreadSeconds,
            CdlEnd station,
            CdlEnd user,
            boolean downlink,
            Coherence coherence) {
        this.station = station;
        this.user = user;
        this.coherence = coherence;
        tx = downlink ? station : user;
        rx = downlink ? user : station;
        clusters = table.stream()
                .map(row -> new Ray(row.delay() * spreadSeconds, 0))
                .toList();
        double total = table.stream().mapToDouble(CdlPlugin.Cluster::power).sum();
        amplitudes = new float[table.size()];
        for (int cluster = 0; cluster < amplitudes.length; cluster++) {
            amplitudes[cluster] = (float) Math.sqrt(table.get(cluster).power() / total / RAYS);
        }
        specular = table.get(0).specular() ? 1 : 0;
        double amplitude = Math.sqrt(table.get(0).power() / total);
        lineOfSight = new ComplexTable(
                specular * rx.steering.count(),
                tx.steering.count(),
                (r, t) -> rx.specularResponse(r).times(tx.specularResponse(t)).times(amplitude));
    }

    @Override
    public List<Ray> rays() {
        return clusters;
    }

    @Override
    public Coherence coherence() {
        return coherence;
    }

    @Override
    public void draw(Draws draws, ComplexBatch gains) {
        LineOfSight.write(lineOfSight, gains, 0);
        for (int cluster = specular; cluster < amplitudes.length; cluster++) {
            drawCluster(draws, cluster);
            writeSum(0, RAYS, gains, cluster);
        }
    }

    /** Leaves the rays' responses at both ends. Their amplitudes and phases are part of the receiver's. */
    private void drawCluster(Draws draws, int cluster) {
        draws.uniform(uniform);
        for (int lane = 0; lane < LANES; lane++) {
            int userZeniths = RAYS * (int) (uniform[lane] * PERMUTATIONS);
            int azimuths = RAYS * (int) (uniform[LANES + lane] * PERMUTATIONS);
            int zeniths = RAYS * (int) (uniform[2 * LANES + lane] * PERMUTATIONS);
            for (int ray = 0; ray < RAYS; ray++) {
                user.couplings[ray * LANES + lane] = ray * RAYS + ORDERS[userZeniths + ray];
                station.couplings[ray * LANES + lane] = ORDERS[azimuths + ray] * RAYS + ORDERS[zeniths + ray];
            }
        }
        // The phase of a Gaussian is uniform, and drawing one is vectorised.
        draws.gaussian(rx.steering, 0, 1);
        float[] re = rx.steering.re();
        float[] im = rx.steering.im();
        float amplitude = amplitudes[cluster];
        for (int i = 0; i < RAYS * LANES; i++) {
            float scale = amplitude / (float) Math.sqrt(re[i] * re[i] + im[i] * im[i] + Float.MIN_NORMAL);
            re[i] *= scale;
            im[i] *= scale;
        }
        tx.steer(cluster);
        rx.steer(cluster);
    }

    private static byte[] orders() {
        // Random's sequence is the same on every JDK.
        Random random = new Random(1);
        List<Integer> order = new ArrayList<>(IntStream.range(0, RAYS).boxed().toList());
        byte[] orders = new byte[PERMUTATIONS * RAYS];
        for (int i = 0; i < orders.length; i++) {
            if (i % (RAYS * RAYS) == 0) {
                Collections.shuffle(order, random);
            }
            orders[i] = (byte) ((order.get(i % RAYS) + i / RAYS) % RAYS);
        }
        return orders;
    }

    /** Writes the sum of some rays of the cluster in hand as one matrix. */
    private void writeSum(int firstRay, int rays, ComplexBatch gains, int index) {
        int at = firstRay * LANES;
        for (int r = 0; r < gains.rows(); r++) {
            Matrices.multiplyStrided(
                    tx.steering,
                    at,
                    RAYS * LANES,
                    LANES,
                    1,
                    rx.steering,
                    rx.steering.offset(r) + at,
                    LANES,
                    gains,
                    gains.offset(index, r),
                    LANES,
                    gains.columns(),
                    rays,
                    1,
                    false);
        }
    }

    /** The same draws in motion. A ray's Doppler shift follows from its direction at the user, and so is drawn too. */
    final class Moving implements Channel.RandomRays {
        private final List<Ray> rays;
        private final double specularHz;

        /** {@code [cluster][coupling]}. */
        private final double[][] shiftsHz = new double[amplitudes.length][CdlEnd.COUPLINGS];

        Moving(double dopplerHz, double headingDeg) {
            AntennaArray.Vector heading = AntennaArray.Vector.towards(headingDeg, 90);
            specularHz = dopplerHz * user.specularDirection().dot(heading);
            List<Ray> limits = new ArrayList<>(Collections.nCopies(specular, new Ray(0, Math.abs(specularHz))));
            for (int cluster = specular; cluster < shiftsHz.length; cluster++) {
                int own = cluster;
                Arrays.setAll(
                        shiftsHz[own],
                        coupling -> dopplerHz * user.direction(own, coupling).dot(heading));
                limits.addAll(
                        Collections.nCopies(RAYS, new Ray(clusters.get(cluster).delaySeconds(), dopplerHz)));
            }
            rays = List.copyOf(limits);
        }

        @Override
        public List<Ray> rays() {
            return rays;
        }

        @Override
        public List<Double> possibleDelays() {
            return clusters.stream().map(Ray::delaySeconds).toList();
        }

        @Override
        public boolean isDiffuse(int ray) {
            return ray >= specular;
        }

        @Override
        public Coherence coherence() {
            return coherence;
        }

        @Override
        public void draw(Draws draws, ComplexBatch gains, double[] delaysSeconds, double[] dopplersHz) {
            LineOfSight.write(lineOfSight, gains, 0);
            Arrays.fill(delaysSeconds, 0, specular * LANES, 0);
            Arrays.fill(dopplersHz, 0, specular * LANES, specularHz);
            for (int cluster = specular, first = specular; cluster < shiftsHz.length; cluster++, first += RAYS) {
                drawCluster(draws, cluster);
                for (int ray = 0; ray < RAYS; ray++) {
                    writeSum(ray, 1, gains, first + ray);
                }
                Arrays.fill(
                        delaysSeconds,
                        first * LANES,
                        (first + RAYS) * LANES,
                        clusters.get(cluster).delaySeconds());
                for (int i = 0; i < RAYS * LANES; i++) {
                    dopplersHz[first * LANES + i] = shiftsHz[cluster][user.couplings[i]];
                }
            }
        }
    }
}
