package org.smradio.host.simulation.theory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.smradio.api.precoding.GroupPrecoder;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.Probe;
import org.smradio.host.phy.config.Modulator;

/**
 * Sums of pairwise error probabilities for an alphabet over a group of uses, whose channels are correlated.
 *
 * <p>For the difference d of two codewords, the values H₀·d₀, H₁·d₁, … that the group's uses receive are jointly Gaussian,
 * with a mean m and a covariance C. Their energy has the Laplace transform exp(−s·mᴴ(I + sC)⁻¹m) / det(I + sC).
 */
final class GroupErrors {
    /** The gains of a group whose covariance matrix is kept. */
    private static final int MAX_GAINS = 256;

    /** Enough for any codebook of 8 bits. Each distinct difference costs an eigendecomposition, and a term at each SNR. */
    private static final int MAX_DIFFERENCES = 1 << 15;

    private static final int MAX_WORK = 1 << 25;

    /** Differences that agree to the inverse of this count as one. */
    private static final double RESOLUTION = 1e5;

    private final GroupPrecoder precoder;
    private final Channel.Multipath channel;
    private final ChannelStatistics paths;
    private final List<Probe> probes;
    private final Antennas antennas;
    private final int size;

    /** The receive antennas that are modelled together. If they fade independently, one stands for each of them. */
    private final int rx;

    /** Empty if they are too many. */
    private final Optional<Map<Difference, Double>> errorsByDifference;

    /**
     * A difference of two codewords, {@code [use·tx + antenna][re, im]}, in steps of 1/{@link #RESOLUTION}. A use's common
     * phase does not change the received energy, so it is taken out.
     */
    @SuppressWarnings("ArrayRecordComponent") // Compared by content.
    private record Difference(int[] parts) {
        @Override
        public boolean equals(Object other) {
            return other instanceof Difference difference && Arrays.equals(parts, difference.parts);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(parts);
        }

        Complex at(int entry) {
            return new Complex(parts[2 * entry] / RESOLUTION, parts[2 * entry + 1] / RESOLUTION);
        }
    }

    /** @param oneBit whether to take only the pairs that differ in one bit, for a lower bound in place of the union */
    GroupErrors(Modulator modulator, Channel.Multipath channel, ChannelStatistics paths, boolean oneBit) {
        precoder = (GroupPrecoder) modulator.precoder();
        this.channel = channel;
        this.paths = paths;
        probes = modulator.waveform().estimate().probes();
        antennas = modulator.antennas();
        size = precoder.alphabet().group();
        rx = paths.isIndependent() ? 1 : antennas.rx();
        errorsByDifference = gains() > MAX_GAINS ? Optional.empty() : differences(oneBit);
    }

    /** Why the sum cannot be computed, to follow "because"; empty if it can. */
    Optional<String> whyNot() {
        if (gains() > MAX_GAINS) {
            return Optional.of("a group has %d channel gains, and the limit is %d".formatted(gains(), MAX_GAINS));
        }
        if (errorsByDifference.isEmpty()) {
            return Optional.of("the codewords have more than %d distinct differences, which is the limit on this link"
                    .formatted(mostDifferences()));
        }
        boolean alike = IntStream.range(0, probes.size())
                .allMatch(i -> Math.abs(offsetHz(i / size, i % size) - offsetHz(0, i % size)) < 1e-3);
        return alike ? Optional.empty() : Optional.of("the groups differ in the spacing of their subcarriers");
    }

    /** As a function of Es/N0. */
    DoubleUnaryOperator ber() {
        ComplexBatch still = paths.withOneNumber(-1);
        Complex[] mean = response(still);
        Complex[][] covariance = covariance(mean);
        List<FadingGain> terms = new ArrayList<>();
        errorsByDifference.orElseThrow().forEach((difference, errors) -> {
            FadingGain gain = energy(difference, mean, covariance).branches(antennas.rx() / rx);
            terms.add(s -> errors * gain.laplace(s));
        });

        // Craig's integral is linear in the transform, so all pairs share one.
        FadingGain sum =
                s -> terms.stream().mapToDouble(term -> term.laplace(s)).sum();
        CraigIntegral pair = new CraigIntegral(1);
        pair.addPair(1, 1);
        return snr -> pair.ber(sum, snr);
    }

    private int gains() {
        return size * rx * antennas.tx();
    }

    private int mostDifferences() {
        return (int) Math.min(MAX_DIFFERENCES, MAX_WORK / Math.pow(size * rx, 3));
    }

    private double offsetHz(int group, int position) {
        return hz(group, position) - hz(group, 0);
    }

    private double hz(int group, int position) {
        return ((Probe.Tone) probes.get(precoder.use(group, position))).hz();
    }

    private Optional<Map<Difference, Double>> differences(boolean oneBit) {
        Map<Difference, Double> found = new LinkedHashMap<>();
        int most = mostDifferences();
        new PairwiseErrors(precoder.alphabet(), false).forEachPair(oneBit, (a, b, errors) -> {
            if (found.size() <= most) {
                found.merge(difference(a, b), errors, Double::sum);
            }
        });
        return found.size() <= most ? Optional.of(found) : Optional.empty();
    }

    /** Of two codewords {@code [stream][use][antenna of the stream][re, im]}, as they are sent: times √G. */
    private Difference difference(double[] a, double[] b) {
        int tx = antennas.tx();
        int width = precoder.alphabet().width();
        int ofStream = width / size;
        int[] parts = new int[a.length];
        for (int use = 0; use < size; use++) {
            double turnRe = 0;
            double turnIm = 0;
            for (int antenna = 0; antenna < tx; antenna++) {
                int at = 2 * (antenna / ofStream * width + use * ofStream + antenna % ofStream);
                double re = a[at] - b[at];
                double im = a[at + 1] - b[at + 1];
                double power = re * re + im * im;
                if (turnRe == 0 && turnIm == 0 && power > 1e-12) {
                    turnRe = RESOLUTION * re * Math.sqrt(size / power);
                    turnIm = -RESOLUTION * im * Math.sqrt(size / power);
                }
                parts[2 * (use * tx + antenna)] = (int) Math.round(re * turnRe - im * turnIm);
                parts[2 * (use * tx + antenna) + 1] = (int) Math.round(re * turnIm + im * turnRe);
            }
        }
        return new Difference(parts);
    }

    /** The first group's gains {@code [use][rx][tx]} that these gains of the rays make. */
    private Complex[] response(ComplexBatch rays) {
        int perUse = rx * antennas.tx();
        Complex[] response = new Complex[gains()];
        Arrays.fill(response, Complex.ZERO);
        for (int ray = 0; ray < rays.count(); ray++) {
            double radiansPerHz = -2 * Math.PI * channel.rays().get(ray).delaySeconds();
            for (int at = 0; at < response.length; at++) {
                Complex gain = ChannelStatistics.gain(rays, ray, at % perUse);
                if (gain.power() > 0) {
                    response[at] = response[at].plus(gain.times(Complex.polar(1, radiansPerHz * hz(0, at / perUse))));
                }
            }
        }
        return response;
    }

    /** The sum of b·bᴴ over what each Gaussian number of a draw adds to the group's gains. */
    private Complex[][] covariance(Complex[] mean) {
        int perUse = rx * antennas.tx();
        boolean drawnForEachUse = channel.coherence() == Coherence.USE;
        Complex[][] sum = new Complex[gains()][gains()];
        Arrays.stream(sum).forEach(row -> Arrays.fill(row, Complex.ZERO));
        for (int number = 0; number < paths.numbers(); number++) {
            // Where the antennas are independent, each number is one gain of a ray.
            if (number % (antennas.rx() * antennas.tx()) >= perUse) {
                continue;
            }
            Complex[] added = response(paths.withOneNumber(number));
            Arrays.setAll(added, at -> added[at].minus(mean[at]));
            for (int i = 0; i < added.length; i++) {
                for (int j = 0; j < added.length && added[i].power() > 0; j++) {
                    if (!drawnForEachUse || i / perUse == j / perUse) {
                        sum[i][j] = sum[i][j].plus(added[i].times(added[j].conjugate()));
                    }
                }
            }
        }
        return sum;
    }

    /** The distribution of Σ ‖H·d‖² over the group's uses: a sum of Rician branches, one for each eigenvector of C. */
    private FadingGain energy(Difference difference, Complex[] mean, Complex[][] covariance) {
        int tx = antennas.tx();
        int rows = size * rx;
        Complex[] direct = new Complex[rows];
        Complex[][] columns = new Complex[rows][rows];
        for (int row = 0; row < rows; row++) {
            direct[row] = Complex.ZERO;
            Arrays.fill(columns[row], Complex.ZERO);
            columns[row][row] = Complex.ONE;
        }
        int[] used = IntStream.range(0, gains())
                .filter(i -> difference.at(i / tx / rx * tx + i % tx).power() > 0)
                .toArray();
        for (int i : used) {
            Complex entry = difference.at(i / tx / rx * tx + i % tx);
            direct[i / tx] = direct[i / tx].plus(mean[i].times(entry));
            for (int j : used) {
                Complex other = difference.at(j / tx / rx * tx + j % tx).conjugate();
                columns[j / tx][i / tx] = columns[j / tx][i / tx].plus(covariance[i][j].times(entry.times(other)));
            }
        }

        return FadingGain.Rician.of(columns, direct);
    }
}
