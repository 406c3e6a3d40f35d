package org.smradio.host.experiment;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Training;
import org.smradio.api.stage.Waveform;
import org.smradio.host.experiment.FrameKeys.PulseShape;

/** What the frame means for the stages, so that they can judge a link before a modem is built. */
public final class Framing {
    private static final int LEAST_TONES = 32;
    private static final int PAYLOAD_PER_PILOT = 16;
    private static final int PAYLOAD_PER_OPENING = 12;
    private static final int MOST_GROUPS = 16;
    private static final int LONGEST_GROUP = 1 << 15;
    private static final int LONGEST_PAYLOAD = 1 << 17;
    private static final int SHORTEST_PULSE = 3;

    private Framing() {}

    /** Fills in the defaults of {@link FrameKeys}. None depends on a stage that may change in a running link. */
    public static Settings complete(Settings frame, Antennas antennas, Transmitter transmitter) {
        Waveform waveform = transmitter.waveform();
        SlotShape slot = SlotShape.of(frame, waveform);
        int spacing = frame.find(FrameKeys.PILOT_SPACING).orElseGet(() -> pilotSpacing(slot, waveform));
        double symbol = waveform.numerology().samples();
        double wanted = Math.min(LONGEST_PAYLOAD, PAYLOAD_PER_OPENING * (double) slot.openingSamples(antennas.tx()));
        double most = MOST_GROUPS * symbol * Math.max(spacing, pilotSpacing(slot, waveform));
        long groups = Math.max(1, Math.round(Math.min(wanted, most) / (spacing * symbol)));
        return frame.with(FrameKeys.TAPS, slot.taps())
                .with(FrameKeys.PILOT_SPACING, spacing)
                .withDefault(FrameKeys.SYMBOLS, Math.toIntExact(groups * spacing));
    }

    /** Whole batches. */
    private static int pilotSpacing(SlotShape slot, Waveform waveform) {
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

    static int leastOversampling(Settings frame, Waveform waveform) {
        if (!SlotShape.isSingleCarrier(waveform)) {
            return 1;
        }
        return frame.get(FrameKeys.PULSE) == PulseShape.RRC ? 2 : SHORTEST_PULSE + frame.get(FrameKeys.SWITCH_GUARD);
    }

    /** Judges a live link's frame; the key is one of {@link FrameKeys}, or {@code sample_rate}. */
    public static Support judge(Settings frame, double sampleRate, Antennas antennas, Transmitter transmitter) {
        return new FrameLimits(complete(frame, antennas, transmitter), sampleRate, antennas, transmitter).judge();
    }

    /** Whether no use has two antennas on. A precoder may map for itself, so this tries it out. */
    public static boolean activatesOneAntenna(int tx, Transmitter transmitter) {
        Alphabet alphabet = transmitter.precoder().alphabet();
        LabelBatch labels = new LabelBatch(transmitter.uses(), alphabet.streams());
        SplittableRandom random = new SplittableRandom(1);
        Arrays.setAll(labels.labels(), at -> random.nextInt(1 << alphabet.bitsPerStream()));
        ComplexBatch vectors = new ComplexBatch(transmitter.uses(), tx);
        transmitter.precoder().map(labels, vectors);
        return IntStream.range(0, vectors.count() * LANES)
                .allMatch(at -> activeAntennas(vectors, at / LANES, at % LANES) <= 1);
    }

    private static long activeAntennas(ComplexBatch vectors, int use, int lane) {
        return IntStream.range(0, vectors.rows())
                .map(antenna -> vectors.offset(use, antenna) + lane)
                .filter(at -> vectors.re()[at] != 0 || vectors.im()[at] != 0)
                .count();
    }

    /** What the estimator is built for. In a live link its probes leave out the taps past {@code frame.taps}. */
    public static EstimatorContext estimatorContext(
            Settings frame, Antennas antennas, Waveform waveform, boolean simulated) {
        Numerology numerology = waveform.numerology();
        List<Probe> probes = waveform.estimate().probes();
        if (simulated) {
            return new EstimatorContext(antennas, numerology, probes, simulatedTraining(frame, waveform), true);
        }
        SlotShape slot = SlotShape.of(frame, waveform);
        double rate = numerology.sampleRate();
        // A narrow band blurs the echoes, and with them the receiver's timing.
        double blur = hasSubcarriers(waveform) ? (double) slot.body() / slot.tones() : 0;
        Training training = new Training(
                tones(slot.tones(), slot.body(), rate), 1, 1, -blur / rate, (slot.taps() - 1 + blur) / rate);
        List<Probe> modelled =
                probes.stream().filter(probe -> isModelled(probe, slot.taps())).toList();
        return new EstimatorContext(antennas, numerology, modelled, training, false);
    }

    /** Whether a live link estimates a probe, and does not take it for 0. */
    public static boolean isModelled(Probe probe, int taps) {
        return !(probe instanceof Probe.Tap tap) || tap.delay() < taps;
    }

    private static Training simulatedTraining(Settings frame, Waveform waveform) {
        double rate = waveform.numerology().sampleRate();
        int guard = SlotShape.guard(waveform);
        int size = Math.max(LEAST_TONES, 4 * (guard + 1));
        List<Double> tones = hasSubcarriers(waveform)
                ? waveform.estimate().probes().stream()
                        .map(probe -> ((Probe.Tone) probe).hz())
                        .distinct()
                        .sorted()
                        .toList()
                : tones(size, size, rate);
        int latest = Math.min(guard, frame.find(FrameKeys.TAPS).orElse(guard + 1) - 1);
        return new Training(tones, 1, 1, 0, latest / rate);
    }

    private static boolean hasSubcarriers(Waveform waveform) {
        return waveform instanceof CellWaveform && waveform.numerology().body() > 1;
    }

    private static List<Double> tones(int count, int bins, double rate) {
        return IntStream.range(0, count)
                .mapToObj(tone -> tone - count / 2)
                .map(bin -> bin * rate / bins)
                .toList();
    }

    /** What a live link's receivers are built for. Nobody knows the channel's delays there, only their window. */
    public static Link link(Settings frame, Antennas antennas, Transmitter transmitter) {
        Waveform waveform = transmitter.waveform();
        List<Integer> delays = waveform instanceof CellWaveform
                ? List.of()
                : IntStream.range(0, SlotShape.of(frame, waveform).taps())
                        .boxed()
                        .toList();
        return new Link(
                antennas,
                transmitter.precoder().alphabet(),
                transmitter.uses(),
                Math.min(antennas.tx(), antennas.rx()),
                delays,
                transmitter.precoder().observe(waveform.observation()));
    }
}
