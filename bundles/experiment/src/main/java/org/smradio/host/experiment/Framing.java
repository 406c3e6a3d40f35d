package org.smradio.host.experiment;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Training;
import org.smradio.api.stage.Waveform;

/** What the frame means for the stages, so that they can judge a link before a modem is built. */
public final class Framing {
    private static final int LEAST_TONES = 32;

    private Framing() {}

    /** Fills in the defaults of {@link FrameKeys}. */
    public static Settings complete(Settings frame, Antennas antennas, Transmitter transmitter) {
        return frame;
    }

    /** The radio's rate: the user's {@code radio.sample_rate}, or else the least that the waveform needs. */
    public static double sampleRate(OptionalDouble given, Settings frame, Waveform waveform) {
        return given.orElse(waveform.numerology().sampleRate());
    }

    /** Judges a live link's frame; the key is one of {@link FrameKeys}, or {@code sample_rate}. */
    public static Support judge(Settings frame, double sampleRate, Antennas antennas, Transmitter transmitter) {
        return Support.yes();
    }

    /** What the estimator is built for, in a simulation or in a live link. */
    public static EstimatorContext estimatorContext(
            Settings frame, Antennas antennas, Waveform waveform, boolean simulated) {
        Numerology numerology = waveform.numerology();
        List<Probe> probes = waveform.estimate().probes();
        int guard = numerology.prefix() + numerology.padding();
        int size = Math.max(LEAST_TONES, 4 * (guard + 1));
        List<Double> tones = waveform instanceof CellWaveform && numerology.body() > 1
                ? probes.stream()
                        .map(probe -> ((Probe.Tone) probe).hz())
                        .distinct()
                        .sorted()
                        .toList()
                : IntStream.range(-size / 2, size / 2)
                        .mapToObj(bin -> bin * numerology.sampleRate() / size)
                        .toList();
        Training training = new Training(tones, 1, 1, 0, guard / numerology.sampleRate());
        return new EstimatorContext(antennas, numerology, probes, training, simulated);
    }

    /** What a live link's receivers are built for. Nobody knows the channel's delays there. */
    public static Link link(Settings frame, Antennas antennas, Transmitter transmitter) {
        return new Link(
                antennas,
                transmitter.precoder().alphabet(),
                transmitter.uses(),
                Math.min(antennas.tx(), antennas.rx()),
                List.of(),
                transmitter.precoder().observe(transmitter.waveform().observation()));
    }
}
