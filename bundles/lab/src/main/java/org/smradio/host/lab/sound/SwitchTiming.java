package org.smradio.host.lab.sound;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.smradio.api.radio.Samples;
import org.smradio.api.stage.SwitchSchedule;
import org.smradio.dsp.stream.Mixer;
import org.smradio.dsp.stream.VectorOperations;
import org.smradio.host.lab.channels.Band;
import org.smradio.host.link.diagnosis.Interference;
import org.smradio.host.link.diagnosis.StrongestSegment;
import org.smradio.host.modem.Modem;
import org.smradio.host.phy.config.FrameKeys;
import org.smradio.host.phy.config.LinkConfig;

/**
 * Measures how late the switch moves, anywhere in its cycle, as the delay at which {@link SwitchDelayFit} explains the
 * received preambles best. It needs no header, since a large offset destroys the headers.
 */
final class SwitchTiming {
    private static final int FRAMES_KEPT = 6;
    private static final int MOST_KEPT = 1 << 18;
    private static final int MOST_PREAMBLES = 6;
    private static final int MOST_TAPS = 48;
    private static final int LEAST_TAPS = 24;
    private static final int ROUGH_PLACES = 8;
    private static final int PLACES = 16;
    /** Of the received energy. Less means that it is not this link's preamble, or that it is buried in noise. */
    private static final double LEAST_EXPLAINED = 0.4;
    /** A typical wrong place must leave this many times as much unexplained as the best. */
    private static final double CONTRAST = 1.05;
    /** Of the received energy: what the model misses in any case. */
    private static final double MODEL_ERROR = 1e-3;
    /** Fits that differ by less than the noise of this many samples are as good as each other. */
    private static final double TIE_SAMPLES = 12;

    private final SwitchSchedule schedule;
    private final PreambleReplica replica;
    private final int antennas;
    private final int taps;
    /** In turns per sample. */
    private final double mostOffset;

    private final StrongestSegment segment;
    private final Map<Integer, SwitchDelayFit> fits = new HashMap<>();

    SwitchTiming(LinkConfig plan, Modem modem, Band band) {
        schedule = modem.schedule().orElseThrow();
        replica = PreambleReplica.of(plan, modem, band);
        antennas = band.antennas().tx();
        taps = Math.max(LEAST_TAPS, Math.min(MOST_TAPS, replica.block()));
        mostOffset = Math.min(0.5, plan.frame().get(FrameKeys.MAX_CFO_HZ) / band.radioRate());
        int wanted = (int) Math.min(MOST_KEPT, (long) FRAMES_KEPT * modem.longestFrame());
        segment = new StrongestSegment(
                band.antennas().rx(), Math.max(wanted, modem.longestFrame()) + 2 * replica.length());
    }

    /** The same place in the cycle that is nearest to 0. */
    static int nearest(int samples, int period) {
        return Math.floorMod(samples + period / 2, period) - period / 2;
    }

    int period() {
        return schedule.period();
    }

    void add(Samples piece) {
        segment.add(piece);
    }

    /** In samples of the radio. Empty if no preamble was found, or if the antennas have the same channel. */
    OptionalLong measure(boolean bursts) {
        Samples received = segment.end();
        Interference.removeSpurs(received, 1);
        if (bursts) {
            Interference.blankBursts(received);
        }
        List<PreambleReplica.Detection> detections = replica.findIn(received, taps, MOST_PREAMBLES);
        if (detections.isEmpty()) {
            return OptionalLong.empty();
        }
        List<PreambleReplica.Detection> first = detections.subList(0, 1);
        double rough = roughOffset(received, first);
        Samples one = cut(received, first, rough);
        double place = PeakSearch.onGrid(late -> fit(late).explained(one), 0, (double) period() / PLACES, PLACES);
        double step = 1.0 / (8 * replica.length());
        double offset = PeakSearch.near(
                turns -> fit(place).explained(cut(received, detections, turns)), rough, 2 * step, step / 64);
        return locate(cut(received, detections, offset));
    }

    private double roughOffset(Samples received, List<PreambleReplica.Detection> first) {
        DoubleUnaryOperator quality = turns -> {
            Samples cut = cut(received, first, turns);
            return IntStream.range(0, ROUGH_PLACES)
                    .mapToDouble(i -> fit((double) i * period() / ROUGH_PLACES).explained(cut))
                    .max()
                    .orElseThrow();
        };
        double alias = 1.0 / replica.block();
        double step = 1.0 / (4 * replica.length());
        int reach = (int) Math.ceil(alias / 8 / step);
        int aliases = (int) Math.ceil(mostOffset / alias);
        return IntStream.rangeClosed(-aliases, aliases)
                .mapToDouble(turns -> first.get(0).turnsPerSample() + turns * alias)
                .filter(centre -> Math.abs(centre) <= Math.max(alias / 2, mostOffset + alias / 8))
                .mapToObj(centre -> PeakSearch.onGrid(quality, centre - reach * step, step, 2 * reach + 1))
                .max(Comparator.comparingDouble(quality::applyAsDouble))
                .orElseThrow();
    }

    private OptionalLong locate(Samples preambles) {
        Map<Integer, Double> known = new HashMap<>();
        DoubleUnaryOperator explained = late -> known.computeIfAbsent(
                (int) Math.round(late), place -> fit(place).explained(preambles));
        double step = (double) period() / PLACES;
        int firstStep = Integer.highestOneBit((int) Math.max(1, step));
        int found = (int)
                PeakSearch.near(explained, Math.rint(PeakSearch.onGrid(explained, 0, step, PLACES)), firstStep, 1);
        // Exchanging the antennas gives other delays that fit, since one of the transitions stays where it is.
        List<Integer> candidates = new ArrayList<>(List.of(found));
        for (SwitchSchedule.Dwell dwell : schedule.dwells()) {
            candidates.add((int) PeakSearch.near(explained, found + dwell.samples(), firstStep, 1));
        }
        int rows = replica.length() - taps;
        double energy = IntStream.range(0, preambles.channels())
                .mapToDouble(row -> VectorOperations.energy(preambles.re(row), preambles.im(row), taps, rows))
                .sum();
        double best =
                candidates.stream().mapToDouble(explained::applyAsDouble).max().orElseThrow();
        double typical = IntStream.range(0, PLACES)
                .mapToDouble(i -> explained.applyAsDouble(i * step))
                .average()
                .orElseThrow();
        double left = Math.max(0, energy - best) + MODEL_ERROR * energy;
        if (best < LEAST_EXPLAINED * energy || best - typical < (CONTRAST - 1) * left) {
            return OptionalLong.empty();
        }
        double enough = best - TIE_SAMPLES * left / rows / preambles.channels();
        return OptionalLong.of(candidates.stream()
                .filter(late -> explained.applyAsDouble(late) >= enough)
                .map(late -> nearest(late, period()))
                .min(Comparator.comparingInt(Math::abs))
                .orElseThrow());
    }

    private SwitchDelayFit fit(double late) {
        return fits.computeIfAbsent(
                Math.floorMod(Math.round(late), period()),
                place -> new SwitchDelayFit(replica, schedule, antennas, taps, place));
    }

    /** {@code [sighting·rx + antenna][sample]}, from the earliest tap on, without the carrier offset. */
    private Samples cut(Samples received, List<PreambleReplica.Detection> detections, double turnsPerSample) {
        Samples rows = new Samples(detections.size() * received.channels(), replica.length());
        Mixer mixer = new Mixer();
        for (int row = 0; row < rows.channels(); row++) {
            int from = detections.get(row / received.channels()).start() - taps / 3;
            System.arraycopy(received.re(row % received.channels()), from, rows.re(row), 0, replica.length());
            System.arraycopy(received.im(row % received.channels()), from, rows.im(row), 0, replica.length());
            mixer.shift(rows.re(row), rows.im(row), 0, replica.length(), 0, -turnsPerSample);
        }
        return rows;
    }
}
