package org.smradio.host.simulation.theory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.smradio.api.signal.Batches;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.Draws;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Ray;
import org.smradio.api.stage.Waveform;
import org.smradio.host.phy.config.Modulator;

/**
 * Finds a channel's statistics by feeding it chosen values in place of Gaussian random numbers. So the theory follows
 * what is simulated, whichever plugin made the channel.
 */
final class ChannelStatistics {
    /** Finding the correlations takes a draw for each Gaussian number. */
    private static final int MAX_CORRELATED_GAINS = 4096;

    private final Channel.Multipath channel;
    private final Antennas antennas;
    private final List<Float> variances = new ArrayList<>();
    private int numbers;
    private boolean drawsUniform;
    private KroneckerFading kronecker;

    /** Gives the value of each entry in each request for Gaussian numbers. */
    private interface Script {
        Complex value(int request, int entry, float variance);
    }

    ChannelStatistics(Channel.Multipath channel, Antennas antennas) {
        this.channel = channel;
        this.antennas = antennas;
        draw(channel, (request, entry, variance) -> {
            numbers++;
            if (entry == 0) {
                variances.add(variance);
            }
            return Complex.ZERO;
        });
    }

    boolean fades() {
        return !variances.isEmpty();
    }

    int count() {
        return channel.rays().size();
    }

    /** The Gaussian numbers that one draw asks for. */
    int numbers() {
        return numbers;
    }

    /** The rays' gains, in lane 0, if one of those numbers is its standard deviation and all others are 0. */
    ComplexBatch withOneNumber(int number) {
        int[] next = {0};
        return draw(
                channel, (request, entry, variance) -> new Complex(next[0]++ == number ? Math.sqrt(variance) : 0, 0));
    }

    boolean hasOneDelay() {
        return channel.rays().stream().map(Ray::delaySeconds).distinct().count() == 1;
    }

    /**
     * Why no closed form describes this channel; empty if one does.
     *
     * @param mayBeRician whether a line of sight and correlation are allowed
     */
    Optional<String> whyNot(boolean mayBeRician) {
        if (channel.rays().stream().anyMatch(ray -> ray.dopplerHz() != 0)) {
            return Optional.of("the channel has Doppler");
        }
        if (channel instanceof Channel.RandomRays) {
            return Optional.of("the channel draws its delays at random");
        }
        if (drawsUniform) {
            return Optional.of("the channel's gains are not Gaussian");
        }
        if (!fades()) {
            return count() == 1 && channel.cycle() == 1 && repeats((ray, entry, variance) -> Complex.ONE)
                    ? Optional.empty()
                    : Optional.of("the channel is neither AWGN nor Rayleigh fading");
        }
        if (channel.coherence() == Coherence.STATIC) {
            return Optional.of("the channel is static, so the curve shows one draw and not the mean");
        }
        if (isIndependent()) {
            return Optional.empty();
        }
        if (!mayBeRician) {
            return Optional.of(
                    hasLineOfSight()
                            ? "the channel has a line of sight (Rician fading)"
                            : "the channel's antennas or paths are correlated");
        }
        if (numbers > MAX_CORRELATED_GAINS) {
            return Optional.of(
                    "the channel has %d fading gains, and with correlation or a line of sight the limit is %d"
                            .formatted(numbers, MAX_CORRELATED_GAINS));
        }
        return kronecker().fits()
                ? Optional.empty()
                : Optional.of(
                        "the channel is not Gaussian fading with Kronecker correlation and at most a line of sight of rank 1");
    }

    /** Whether it is AWGN, or Rayleigh fading that is independent between antennas and paths. */
    boolean isIndependent() {
        return !fades()
                || (!hasLineOfSight()
                        && variances.size() == count()
                        && repeats((ray, entry, variance) -> new Complex(1 + ray, 1 + entry)));
    }

    private boolean hasLineOfSight() {
        return !repeats((ray, entry, variance) -> Complex.ZERO);
    }

    KroneckerFading kronecker() {
        if (kronecker == null) {
            kronecker = new KroneckerFading(channel, antennas, numbers);
        }
        return kronecker;
    }

    /** The gain where all paths add, as on one subcarrier. */
    FadingGain flat() {
        return fades()
                ? FadingGain.rayleigh(
                        variances.stream().mapToDouble(Float::doubleValue).sum())
                : FadingGain.FIXED;
    }

    /**
     * The energy of one symbol that is spread over the waveform's band. Its independent branches are the eigenvalues of
     * the paths' correlations in that band (Mazo, IEEE Trans. Commun. 39(7), 1991).
     */
    FadingGain overBand(Modulator modulator) {
        Waveform waveform = modulator.waveform();
        if (!fades()) {
            return FadingGain.FIXED;
        }
        Channel.Multipath seen = (Channel.Multipath) modulator.sampled(channel, 1);
        Complex[][] responses = new Complex[count()][];
        Arrays.setAll(responses, path -> response(seen, path, waveform).toArray(Complex[]::new));
        Complex[][] correlations = new Complex[count()][count()];
        for (int p = 0; p < count(); p++) {
            for (int q = 0; q < count(); q++) {
                correlations[p][q] = SingularValues.inner(responses[p], responses[q]);
            }
        }
        // The matrix is positive semidefinite, so these are its eigenvalues. Its trace is near 1.
        return FadingGain.rayleigh(Arrays.stream(SingularValues.of(correlations))
                .filter(power -> power > 1e-12)
                .toArray());
    }

    /** Of one path with its mean power: at the subcarriers, or else at the taps. */
    private List<Complex> response(Channel.Multipath seen, int path, Waveform waveform) {
        ComplexBatch gains =
                draw(seen, (ray, entry, variance) -> new Complex(ray == path ? Math.sqrt(variance) : 0, 0));
        if (!(waveform instanceof CellWaveform)) {
            Map<Double, Complex> taps = new TreeMap<>();
            for (int ray = 0; ray < gains.count(); ray++) {
                taps.merge(seen.rays().get(ray).delaySeconds(), gain(gains, ray, 0), Complex::plus);
            }
            return List.copyOf(taps.values());
        }
        List<Probe> tones = waveform.estimate().probes();
        double radiansPerHz = -2 * Math.PI * seen.rays().get(path).delaySeconds();
        Complex gain = gain(gains, path, 0).times(1 / Math.sqrt(tones.size()));
        return tones.stream()
                .map(tone -> gain.times(Complex.polar(1, radiansPerHz * ((Probe.Tone) tone).hz())))
                .toList();
    }

    /** Whether the gains come out as the script has them. */
    private boolean repeats(Script script) {
        ComplexBatch gains = draw(channel, script);
        return IntStream.range(0, count())
                .allMatch(ray -> IntStream.range(0, antennas.rx() * antennas.tx())
                        .allMatch(entry -> gain(gains, ray, entry)
                                        .minus(script.value(ray, entry, 0))
                                        .power()
                                < 1e-10));
    }

    static Complex gain(ComplexBatch gains, int ray, int entry) {
        int at = gains.offset(ray) + entry * Batches.LANES;
        return new Complex(gains.re()[at], gains.im()[at]);
    }

    private ComplexBatch draw(Channel.Multipath source, Script script) {
        ComplexBatch gains = new ComplexBatch(source.rays().size(), antennas.rx(), antennas.tx());
        source.draw(new Scripted(script), gains);
        return gains;
    }

    /** Fills only the first lane. */
    private final class Scripted implements Draws {
        private final Script script;
        private int requests;

        Scripted(Script script) {
            this.script = script;
        }

        @Override
        public long index(int lane) {
            return lane;
        }

        @Override
        public void uniform(float[] values) {
            drawsUniform = true;
            Arrays.fill(values, 0);
        }

        @Override
        public void gaussian(ComplexBatch batch, int index, float variance) {
            for (int entry = 0; entry < batch.rows() * batch.columns(); entry++) {
                Complex value = script.value(requests, entry, variance);
                batch.set(batch.offset(index) + entry * Batches.LANES, value.re(), value.im());
            }
            requests++;
        }
    }
}
