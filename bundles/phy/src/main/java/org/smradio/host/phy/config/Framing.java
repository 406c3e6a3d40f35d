package org.smradio.host.phy.config;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.smradio.api.Settings;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.SwitchedWaveform;
import org.smradio.api.stage.Waveform;
import org.smradio.host.phy.config.FrameKeys.PulseShape;

/** The defaults of a frame, and of the radio's rate. */
public final class Framing {
    /** Pilots this far apart follow 400 Hz of Doppler, and the phase noise of a free-running oscillator. */
    private static final double PILOT_SECONDS = 0.6e-3;

    private static final int LEAST_PAYLOAD_PER_PILOT = 5;
    private static final int PAYLOAD_PER_PILOT = 16;
    private static final int PAYLOAD_PER_OPENING = 12;
    private static final int MOST_GROUPS = 16;
    private static final int LONGEST_GROUP = 1 << 15;
    private static final int LONGEST_PAYLOAD = 1 << 17;
    private static final int SHORTEST_PULSE = 3;

    private Framing() {}

    /** Fills in the defaults of {@link FrameKeys}. None depends on a stage that may change in a running link. */
    public static Settings complete(Settings frame, Modulator modulator) {
        Waveform waveform = modulator.waveform();
        SlotShape slot = SlotShape.of(frame, waveform);
        int spacing = frame.find(FrameKeys.PILOT_SPACING).orElseGet(() -> wholeBatches(slot, waveform));
        double symbol = waveform.numerology().samples();
        double wanted = Math.min(
                LONGEST_PAYLOAD,
                PAYLOAD_PER_OPENING
                        * (double) slot.openingSamples(modulator.antennas().tx()));
        double most = MOST_GROUPS * symbol * Math.max(spacing, wholeBatches(slot, waveform));
        long groups = Math.max(1, Math.round(Math.min(wanted, most) / (spacing * symbol)));
        return frame.with(FrameKeys.TAPS, slot.taps())
                .withDefault(FrameKeys.PILOT_SPACING, pilotSpacing(slot, modulator))
                .withDefault(FrameKeys.SYMBOLS, Math.toIntExact(groups * spacing));
    }

    private static int pilotSpacing(SlotShape slot, Modulator modulator) {
        Numerology numerology = modulator.waveform().numerology();
        double pilot = slot.pilot().samplesOf(modulator.antennas().tx());
        double samples = Math.min(
                PAYLOAD_PER_PILOT * pilot,
                Math.max(LEAST_PAYLOAD_PER_PILOT * pilot, PILOT_SECONDS * numerology.sampleRate()));
        return (int) Math.max(1, Math.round(samples / numerology.samples()));
    }

    /** Silent symbols before a pilot. A waveform that looks ahead needs them, unless the pilot itself starts with silence. */
    public static int silentSymbols(SlotShape slot, Waveform waveform) {
        boolean startsSilent = waveform.lookAhead() == 1
                && waveform instanceof SwitchedWaveform switched
                && switched.schedule().dwells().get(0).samples() - slot.samples() >= SlotShape.guard(waveform);
        return startsSilent ? 0 : waveform.lookAhead();
    }

    /**
     * The symbols of whole batches that come nearest to sixteen cycles. The default of {@code symbols} is a multiple of them,
     * and in version 1 of the air format they are the default of {@code pilot_spacing}.
     */
    public static int wholeBatches(SlotShape slot, Waveform waveform) {
        int batch = Math.max(1, LANES - waveform.lookAhead());
        double samples = Math.min(LONGEST_GROUP, PAYLOAD_PER_PILOT * (double) slot.cycle());
        return batch
                * (int) Math.max(1, Math.round(samples / waveform.numerology().samples() / batch));
    }

    /** The radio's rate: the user's {@code radio.sample_rate}, or else the least that the waveform needs. */
    public static double sampleRate(OptionalDouble given, Settings frame, Waveform waveform) {
        return given.orElse(
                leastOversampling(frame, waveform) * waveform.numerology().sampleRate());
    }

    public static int leastOversampling(Settings frame, Waveform waveform) {
        if (!SlotShape.isSingleCarrier(waveform)) {
            return 1;
        }
        return frame.get(FrameKeys.PULSE) == PulseShape.RRC ? 2 : SHORTEST_PULSE + frame.get(FrameKeys.SWITCH_GUARD);
    }

    /** Whether no use has two antennas on. A precoder may map for itself, so this tries it out. */
    public static boolean activatesOneAntenna(Modulator modulator) {
        Alphabet alphabet = modulator.precoder().alphabet();
        LabelBatch labels = modulator.newLabels();
        SplittableRandom random = new SplittableRandom(1);
        Arrays.setAll(labels.labels(), at -> random.nextInt(1 << alphabet.bitsPerStream()));
        ComplexBatch vectors =
                new ComplexBatch(modulator.uses(), modulator.antennas().tx());
        modulator.precoder().map(labels, vectors);
        return IntStream.range(0, vectors.count() * LANES)
                .allMatch(at -> activeAntennas(vectors, at / LANES, at % LANES) <= 1);
    }

    private static long activeAntennas(ComplexBatch vectors, int use, int lane) {
        return IntStream.range(0, vectors.rows())
                .map(antenna -> vectors.offset(use, antenna) + lane)
                .filter(at -> vectors.re()[at] != 0 || vectors.im()[at] != 0)
                .count();
    }
}
