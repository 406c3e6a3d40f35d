package org.smradio.host.lab.sound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.Complex;
import org.smradio.api.stage.Antennas;
import org.smradio.host.lab.channels.Band;
import org.smradio.host.lab.channels.Channels;
import org.smradio.host.lab.channels.Powers;
import org.smradio.host.lab.channels.Snapshot;
import org.smradio.host.phy.config.FrontEndKeys;

/**
 * The antennas of one end, each against a reference.
 *
 * @param reference the first antenna that is not faint
 */
public record AntennaBalance(int reference, List<Antenna> antennas) {
    /** Below the strongest antenna of its end. */
    static final double FAINT_DB = -20;

    private static final int MOST_SNAPSHOTS = 64;
    private static final double LEAST_COHERENCE = 0.8;

    /**
     * One antenna against the reference.
     *
     * @param phaseDeg at the carrier; NaN unless the two antennas' responses are alike, as over cables
     * @param skewSamples of the radio; positive is late
     */
    public record Antenna(double gainDb, double phaseDeg, double skewSamples) {}

    /** The responses of an antenna, one for each snapshot and antenna of the other end. */
    private record Response(Snapshot snapshot, int rx, int tx) {
        Complex at(int tone) {
            return new Complex(snapshot.re(rx, tx)[tone], snapshot.im(rx, tx)[tone]);
        }

        double power() {
            return snapshot.power(rx, tx) - snapshot.noise(rx);
        }
    }

    static AntennaBalance of(Channels channels, boolean receiving) {
        Antennas ends = channels.band().antennas();
        int count = receiving ? ends.rx() : ends.tx();
        int others = channels.band().pairs() / count;
        double[] gains = IntStream.range(0, count)
                .mapToDouble(antenna -> power(responses(channels.snapshots(), antenna, others, receiving)))
                .toArray();
        double faint = Arrays.stream(gains).max().orElseThrow() * Math.pow(10, FAINT_DB / 10);
        int reference = IntStream.range(0, count)
                .filter(antenna -> gains[antenna] >= faint)
                .findFirst()
                .orElse(0);
        List<Snapshot> some = channels.some(MOST_SNAPSHOTS);
        List<Response> base = responses(some, reference, others, receiving);
        List<Antenna> antennas = new ArrayList<>();
        for (int antenna = 0; antenna < count; antenna++) {
            double gainDb = Powers.decibels(gains[antenna] / gains[reference]);
            if (antenna == reference) {
                antennas.add(new Antenna(0, 0, 0));
            } else if (gains[antenna] < faint) {
                antennas.add(new Antenna(gainDb, Double.NaN, Double.NaN));
            } else {
                antennas.add(compare(channels.band(), responses(some, antenna, others, receiving), base, gainDb));
            }
        }
        return new AntennaBalance(reference, antennas);
    }

    private static List<Response> responses(List<Snapshot> snapshots, int antenna, int others, boolean receiving) {
        return snapshots.stream()
                .flatMap(snapshot -> IntStream.range(0, others)
                        .mapToObj(other -> receiving
                                ? new Response(snapshot, antenna, other)
                                : new Response(snapshot, other, antenna)))
                .toList();
    }

    private static double power(List<Response> responses) {
        return Math.max(0, responses.stream().mapToDouble(Response::power).sum());
    }

    /** The skew is the delay at which the responses match best, whatever the phase of each. */
    private static Antenna compare(Band band, List<Response> own, List<Response> base, double gainDb) {
        Samples cross = new Samples(own.size(), band.tones());
        for (int row = 0; row < own.size(); row++) {
            for (int tone = 0; tone < band.tones(); tone++) {
                Complex product =
                        own.get(row).at(tone).times(base.get(row).at(tone).conjugate());
                cross.re(row)[tone] = (float) product.re();
                cross.im(row)[tone] = (float) product.im();
            }
        }
        DoubleUnaryOperator match =
                delay -> matches(band, cross, delay).mapToDouble(Complex::power).sum();
        double step = 0.5 * band.bins() / band.tones();
        int reach = (int) Math.min(band.tones() - 1, (band.taps() + FrontEndKeys.MAX_SKEW) / step);
        double delay =
                PeakSearch.near(match, PeakSearch.onGrid(match, -reach * step, step, 2 * reach + 1), step / 2, 1e-3);
        Complex sum = matches(band, cross, delay).reduce(Complex.ZERO, Complex::plus);
        double coherence = Math.sqrt(sum.power() / power(own) / power(base)) / band.tones();
        return new Antenna(
                gainDb,
                coherence >= LEAST_COHERENCE ? Math.toDegrees(sum.phase()) : Double.NaN,
                delay * band.radioRate() / band.sampleRate());
    }

    private static Stream<Complex> matches(Band band, Samples cross, double delay) {
        Samples turns = new Samples(1, band.tones());
        for (int tone = 0; tone < band.tones(); tone++) {
            Complex turn = Complex.polar(1, -2 * Math.PI * band.bin(tone) * delay / band.bins());
            turns.re(0)[tone] = (float) turn.re();
            turns.im(0)[tone] = (float) turn.im();
        }
        return IntStream.range(0, cross.channels())
                .mapToObj(row -> InnerProducts.inner(turns, 0, 0, cross, row, 0, band.tones()));
    }
}
