package org.smradio.host.simulation.theory;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.Draws;

/**
 * Rician fading with Kronecker correlation on one subcarrier: H = u·wᵀ + Rr^½·Z·Rt^½, where Z is white and Gaussian. Like
 * {@link ChannelStatistics}, it is found by feeding the channel chosen values in place of random numbers.
 *
 * <p>For a difference d of two sent vectors, H·d is Gaussian with the mean u·(wᵀd) and the covariance Rr·(dᴴ·Rt·d). So
 * two energies, {@link #directEnergy} and {@link #scatteredEnergy}, decide the pair's error probability.
 */
final class KroneckerFading {
    /** Gains are single precision. */
    private static final double TOLERANCE = 1e-9;

    private final Channel.Multipath channel;
    private final int rx;
    private final int tx;
    /** The line of sight, {@code [rx][tx]}. */
    private final Complex[][] mean;
    /** The sums of B·Bᴴ and of Bᴴ·B over what each random number adds to H. They are Rr and Rt, but for a factor. */
    private final Complex[][] rxSum;

    private final Complex[][] txSum;
    /** The eigenvalues of Rr, whose mean is 1, and the energy of u along each eigenvector, whose mean is 1 too. */
    private final FadingGain.Rician branches;

    private final Complex[] steering;
    private boolean fits;

    /** @param numbers the Gaussian numbers that one draw asks for */
    KroneckerFading(Channel.Multipath channel, Antennas antennas, int numbers) {
        this.channel = channel;
        rx = antennas.rx();
        tx = antennas.tx();
        ComplexBatch still = draw((number, lane) -> Complex.ZERO);
        mean = matrix(rx, tx, (r, t) -> sum(rays(), ray -> gain(still, ray, r, t, 0)));
        rxSum = matrix(rx, rx, (r, s) -> Complex.ZERO);
        txSum = matrix(tx, tx, (t, s) -> Complex.ZERO);
        fits = hasOneDelay((ray, r, t) -> gain(still, ray, r, t, 0));
        probe(still, numbers);

        // If the mean has rank one, its strongest row is a multiple of w.
        Complex[] row = Collections.max(Arrays.asList(mean), Comparator.comparingDouble(KroneckerFading::energy));
        double total = Arrays.stream(mean).mapToDouble(KroneckerFading::energy).sum();
        double scale = total == 0 ? 0 : Math.sqrt(total / rx / energy(row));
        steering = vector(tx, t -> row[t].times(scale));
        Complex[] u = vector(rx, r -> SingularValues.inner(steering, mean[r]).times(total == 0 ? 0 : rx / total));
        fits &= agree(mean, matrix(rx, tx, (r, t) -> u[r].times(steering[t])));

        Complex[][] columns =
                matrix(rx, rx, (s, r) -> rxSum[r][s].times(rx / power()).plus(r == s ? Complex.ONE : Complex.ZERO));
        branches = FadingGain.Rician.of(columns, u);
    }

    /** Whether the channel follows the model, in the same way on every subcarrier. */
    boolean fits() {
        return fits;
    }

    /** |wᵀd|²: what the line of sight brings to one receive antenna. */
    double directEnergy(Complex[] difference) {
        return sum(tx, t -> steering[t].times(difference[t])).power();
    }

    /** dᴴ·Rt·d: the mean of what the scattered paths bring to one receive antenna. */
    double scatteredEnergy(Complex[] difference) {
        int[] used =
                IntStream.range(0, tx).filter(t -> difference[t].power() > 0).toArray();
        double energy = 0;
        for (int t : used) {
            for (int s : used) {
                energy += difference[t]
                        .conjugate()
                        .times(txSum[t][s])
                        .times(difference[s])
                        .re();
            }
        }
        return Math.max(0, energy / rx);
    }

    /**
     * The distribution of ‖H·d‖² where the two energies add up to 1: a sum of independent Rician branches, one for each
     * eigenvector of Rr.
     */
    FadingGain gain(double directShare) {
        return s -> branches.laplace(s * (1 - directShare), s * directShare);
    }

    /** Sets one random number to 1 in each lane, and tests the model on an irregular matrix and an irregular draw. */
    private void probe(ComplexBatch still, int numbers) {
        Complex[][] test = matrix(rx, tx, (r, t) -> irregular(r * tx + t));
        Complex[][] covarianceTimesTest = matrix(rx, tx, (r, t) -> Complex.ZERO);
        Complex[][] linear = matrix(rx, tx, (r, t) -> mean[r][t]);
        for (int start = 0; start < numbers; start += LANES) {
            int first = start;
            ComplexBatch gains = draw((number, lane) -> number == first + lane ? Complex.ONE : Complex.ZERO);
            for (int number = first; number < Math.min(numbers, first + LANES); number++) {
                int lane = number - first;
                RayGain added = (ray, r, t) -> gain(gains, ray, r, t, lane).minus(gain(still, ray, r, t, lane));
                fits &= hasOneDelay(added);
                Complex[][] b = matrix(rx, tx, (r, t) -> sum(rays(), ray -> added.at(ray, r, t)));
                Complex[][] columns = matrix(tx, rx, (t, r) -> b[r][t]);
                add(rxSum, (r, s) -> SingularValues.inner(b[s], b[r]));
                add(txSum, (t, s) -> SingularValues.inner(columns[t], columns[s]));
                Complex along = sum(rx, r -> SingularValues.inner(b[r], test[r]));
                add(covarianceTimesTest, (r, t) -> b[r][t].times(along));
                Complex value = irregular(number);
                add(linear, (r, t) -> b[r][t].times(value));
            }
        }
        ComplexBatch drawn = draw((number, lane) -> irregular(number));
        Complex[][] left = matrix(rx, tx, (r, t) -> sum(rx, s -> rxSum[r][s].times(test[s][t])));
        fits &= power() > 0
                && agree(linear, matrix(rx, tx, (r, t) -> sum(rays(), ray -> gain(drawn, ray, r, t, 0))))
                && agree(
                        covarianceTimesTest,
                        matrix(
                                rx,
                                tx,
                                (r, t) -> sum(tx, s -> left[r][s].times(txSum[s][t]))
                                        .times(1 / power())));
    }

    /** The mean of ‖H‖² without the line of sight. */
    private double power() {
        return sum(rx, r -> rxSum[r][r]).re();
    }

    private interface Entries {
        Complex at(int row, int column);
    }

    private interface RayGain {
        Complex at(int ray, int rx, int tx);
    }

    /** Gains at several delays would add up differently on each subcarrier. */
    private boolean hasOneDelay(RayGain gains) {
        return IntStream.range(0, rays())
                        .filter(ray -> IntStream.range(0, rx * tx)
                                .anyMatch(i -> gains.at(ray, i / tx, i % tx).power() > 0))
                        .mapToDouble(ray -> channel.rays().get(ray).delaySeconds())
                        .distinct()
                        .count()
                <= 1;
    }

    private int rays() {
        return channel.rays().size();
    }

    /** {@code script} gives the value of each random number in each lane, in units of its standard deviation. */
    private ComplexBatch draw(Entries script) {
        ComplexBatch gains = new ComplexBatch(rays(), rx, tx);
        channel.draw(
                new Draws() {
                    private int numbers;

                    @Override
                    public long index(int lane) {
                        return 0;
                    }

                    @Override
                    public void gaussian(ComplexBatch batch, int index, float variance) {
                        int entries = batch.rows() * batch.columns();
                        for (int at = 0; at < entries * LANES; at++) {
                            Complex value =
                                    script.at(numbers + at / LANES, at % LANES).times(Math.sqrt(variance));
                            batch.set(batch.offset(index) + at, value.re(), value.im());
                        }
                        numbers += entries;
                    }
                },
                gains);
        return gains;
    }

    private Complex gain(ComplexBatch gains, int ray, int r, int t, int lane) {
        int at = gains.offset(ray) + (r * tx + t) * LANES + lane;
        return new Complex(gains.re()[at], gains.im()[at]);
    }

    private static Complex irregular(int index) {
        return Complex.polar(1 + Math.sin(1.0 + index) / 2, (double) index * index);
    }

    private static boolean agree(Complex[][] a, Complex[][] b) {
        Complex[][] difference = matrix(a.length, a[0].length, (r, t) -> a[r][t].minus(b[r][t]));
        return Arrays.stream(difference).mapToDouble(KroneckerFading::energy).sum()
                <= TOLERANCE
                        * Arrays.stream(a).mapToDouble(KroneckerFading::energy).sum();
    }

    private static double energy(Complex[] vector) {
        return SingularValues.inner(vector, vector).re();
    }

    private static Complex sum(int count, IntFunction<Complex> term) {
        return IntStream.range(0, count).mapToObj(term).reduce(Complex.ZERO, Complex::plus);
    }

    private static Complex[] vector(int length, IntFunction<Complex> entry) {
        return IntStream.range(0, length).mapToObj(entry).toArray(Complex[]::new);
    }

    private static Complex[][] matrix(int rows, int columns, Entries entry) {
        return IntStream.range(0, rows)
                .mapToObj(row -> vector(columns, column -> entry.at(row, column)))
                .toArray(Complex[][]::new);
    }

    private static void add(Complex[][] to, Entries entry) {
        for (int row = 0; row < to.length; row++) {
            for (int column = 0; column < to[row].length; column++) {
                to[row][column] = to[row][column].plus(entry.at(row, column));
            }
        }
    }
}
