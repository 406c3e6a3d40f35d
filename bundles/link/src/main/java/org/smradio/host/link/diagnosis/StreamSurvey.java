package org.smradio.host.link.diagnosis;

import static org.smradio.host.link.diagnosis.Causes.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.Mixer;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.FrameSynchroniser;
import org.smradio.host.modem.Modem;

/**
 * Finds out why a stream holds no frame. It takes the spurs out of a segment, and then searches it again at every carrier
 * offset, with I and Q either way round. A header's CRC proves the cause.
 */
public final class StreamSurvey {
    private static final int FRAMES_KEPT = 2;
    private static final int MOST_VALUES = 1 << 21;

    /** A spur that is this far above all else is named even if no frame lies under it. */
    private static final double DOMINANT_DB = 10;

    /** The advised search range over the offset that was found, which drifts. */
    private static final double RANGE_MARGIN = 1.2;

    private final StrongestSegment segment;

    /**
     * What the survey has found.
     *
     * @param causes whole sentences
     * @param proven whether frames were found once those causes were undone
     * @param preambles whether preambles came, though no search could read a header
     */
    public record Result(Impairments measured, List<String> causes, boolean proven, boolean preambles) {}

    /** @param offsetHz with I and Q the right way round */
    private record Sighting(double offsetHz, boolean swapped) {}

    public StreamSurvey(Modem modem, int antennas) {
        segment = new StrongestSegment(antennas, Math.min(MOST_VALUES / antennas, FRAMES_KEPT * modem.longestFrame()));
    }

    public void add(Samples piece) {
        segment.add(piece);
    }

    /** For a stream at this rate, in which a receiver with this {@code frame.max_cfo_hz} has found nothing. */
    public Result conclude(Modem modem, double rate, double maxCfoHz) {
        Samples received = segment.end();
        List<Impairments.Spur> spurs = Interference.removeSpurs(received, rate);
        List<Double> tones = modem.tonesHz();
        double bandHz = tones.get(tones.size() - 1) - tones.get(0);
        // The preamble's period alone resolves two tones to each side.
        double reachHz = Math.min(Math.max(maxCfoHz, 2 * (tones.get(1) - tones.get(0))), 0.4 * bandHz);
        Optional<Sighting> sighting = search(modem, received, rate, reachHz);

        List<String> causes = new ArrayList<>();
        if (sighting.isPresent() && sighting.get().swapped()) {
            causes.add(
                    "I and Q are swapped, which mirrors the spectrum. Exchange them in the cables, or in the program that"
                            + " wrote or passes on the samples. A mixer whose oscillator lies above the signal has the same effect.");
        }
        sighting.map(Sighting::offsetHz)
                .filter(hz -> Math.abs(hz) > reachHz)
                .ifPresent(hz -> causes.add(offset(hz, maxCfoHz, bandHz)));
        double leastDb = sighting.isPresent() && causes.isEmpty() ? 0 : DOMINANT_DB;
        spurs.stream()
                .filter(spur -> spur.levelDb() > leastDb)
                .forEach(spur -> causes.add(Causes.spur(spur, "the rest of the received power")));
        boolean proven = sighting.isPresent() && !causes.isEmpty();
        boolean preambles = sighting.isEmpty() && hasOnlyPreambles(modem, received);
        if (preambles) {
            causes.add(
                    "If the settings match, the channel changes within a header, because of a Doppler spread or phase noise of"
                            + " several kilohertz. Use less movement, a lower carrier frequency, a shared reference clock or"
                            + " a higher sample rate.");
        }
        // The peaks of fading that fast look like bursts.
        double burstShare = preambles ? Double.NaN : Interference.burstShare(received);
        if (!proven && burstShare > 0) {
            causes.add(Causes.bursts(burstShare));
        }
        return new Result(new Impairments(Double.NaN, Double.NaN, spurs, burstShare), causes, proven, preambles);
    }

    private static boolean hasOnlyPreambles(Modem modem, Samples received) {
        FrameSynchroniser synchroniser = modem.newSynchroniser();
        return !findsFrame(synchroniser, received, false, 0, modem.longestFrame(), modem.newFrame())
                && synchroniser.hasMissedHeader()
                && synchroniser.trouble().isEmpty();
    }

    private static String offset(double hz, double maxCfoHz, double bandHz) {
        String cause = text(
                "The carrier offset is %.1f kHz, which is outside the receiver's search range. %s radio.frequency_hz at the receiver by that much, or share a reference clock",
                hz / 1e3, hz > 0 ? "Raise" : "Lower");
        double range = 1e4 * Math.ceil(RANGE_MARGIN * Math.abs(hz) / 1e4);
        return range > maxCfoHz && Math.abs(hz) < 0.45 * bandHz
                ? cause + text(", or set frame.max_cfo_hz to %.0f.", range)
                : cause + ".";
    }

    /** From the smallest offset outwards. */
    private static Optional<Sighting> search(Modem modem, Samples received, double rate, double reachHz) {
        FrameSynchroniser synchroniser = modem.newSynchroniser();
        Frame frame = modem.newFrame();
        double step = 1.5 * reachHz;
        for (int turn = 0; received.length() > 0 && (turn - 1) * step < rate; turn++) {
            int steps = turn % 2 == 0 ? -turn / 2 : (turn + 1) / 2;
            for (boolean swapped : new boolean[] {false, true}) {
                if (findsFrame(synchroniser, received, swapped, -steps * step / rate, modem.longestFrame(), frame)) {
                    double offsetHz = Math.IEEEremainder(steps * step + frame.carrierOffsetHz(), rate);
                    return Optional.of(new Sighting(offsetHz, swapped));
                }
            }
        }
        return Optional.empty();
    }

    private static boolean findsFrame(
            FrameSynchroniser synchroniser,
            Samples received,
            boolean swapped,
            double turnsPerSample,
            int longestFrame,
            Frame into) {
        Samples piece = new Samples(received.channels(), FrameSynchroniser.LONGEST_PUSH);
        Mixer mixer = new Mixer();
        for (int from = 0; from < received.length(); from += piece.length()) {
            piece.setLength(Math.min(piece.capacity(), received.length() - from));
            for (int rx = 0; rx < piece.channels(); rx++) {
                System.arraycopy(received.re(rx), from, swapped ? piece.im(rx) : piece.re(rx), 0, piece.length());
                System.arraycopy(received.im(rx), from, swapped ? piece.re(rx) : piece.im(rx), 0, piece.length());
                mixer.shift(piece.re(rx), piece.im(rx), 0, piece.length(), turnsPerSample * from, turnsPerSample);
            }
            synchroniser.push(piece);
            if (synchroniser.next(into)) {
                return true;
            }
        }
        // Silence completes a frame whose header has come.
        Samples silence = new Samples(received.channels(), piece.capacity());
        silence.setLength(silence.capacity());
        for (int done = 0; done < longestFrame + silence.length(); done += silence.length()) {
            synchroniser.push(silence);
            if (synchroniser.next(into)) {
                return true;
            }
        }
        return false;
    }
}
