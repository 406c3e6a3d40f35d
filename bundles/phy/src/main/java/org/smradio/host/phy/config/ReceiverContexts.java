package org.smradio.host.phy.config;

import java.util.List;
import java.util.stream.IntStream;
import org.smradio.api.Settings;
import org.smradio.api.precoding.AdaptivePrecoder;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.Estimator;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Ray;
import org.smradio.api.stage.Training;
import org.smradio.api.stage.Waveform;
import org.smradio.dsp.SampledChannel;

/** What the estimator and the receiver are built for. Checking a file and running it use the same answers. */
public final class ReceiverContexts {
    private ReceiverContexts() {}

    /** For a simulation. Each pilot has the energy of one symbol, and at least one tone for each tap. */
    public static EstimatorContext simulatedTraining(Settings frame, Modulator modulator, int pilots) {
        Waveform waveform = modulator.waveform();
        Numerology numerology = waveform.numerology();
        List<Probe> probes = waveform.estimate().probes();
        double rate = numerology.sampleRate();
        int guard = SlotShape.guard(waveform);
        int taps = frame.find(FrameKeys.TAPS).orElse(guard + 1);
        // A waveform may model more taps than its guard holds.
        int lastTap = probes.stream()
                .mapToInt(probe -> probe instanceof Probe.Tap tap ? tap.delay() : 0)
                .max()
                .orElse(0);
        int latest = taps <= guard ? taps - 1 : Math.max(guard, lastTap);
        int size = Math.max(numerology.body(), latest + 1);
        List<Double> tones = hasSubcarriers(waveform)
                ? probes.stream()
                        .map(probe -> ((Probe.Tone) probe).hz())
                        .distinct()
                        .sorted()
                        .toList()
                : tones(size, size, rate);
        double noiseGain = hasSubcarriers(waveform) ? 1 : (double) size / numerology.uses();
        Training training = new Training(tones, pilots, noiseGain, 0, latest / rate);
        return new EstimatorContext(modulator.antennas(), numerology, probes, training, true);
    }

    /**
     * For the pilots of a live link, which have slots of this shape. The probes leave out the taps past {@code frame.taps},
     * which are taken to be 0.
     */
    public static EstimatorContext liveTraining(SlotShape slot, Modulator modulator) {
        Waveform waveform = modulator.waveform();
        double rate = waveform.numerology().sampleRate();
        // A narrow band blurs the paths, and with them the receiver's timing.
        double blur = hasSubcarriers(waveform) ? (double) slot.body() / slot.tones() : 0;
        Training training = new Training(
                tones(slot.tones(), slot.body(), rate), 1, 1, -blur / rate, (slot.taps() - 1 + blur) / rate);
        List<Probe> modelled = waveform.estimate().probes().stream()
                .filter(probe -> !(probe instanceof Probe.Tap tap) || tap.delay() < slot.taps())
                .toList();
        return new EstimatorContext(modulator.antennas(), waveform.numerology(), modelled, training, false);
    }

    /** A simulated receiver learns the channel's delays only from an estimator that knows the channel. */
    public static Link simulatedLink(Modulator modulator, Channel channel, Estimator estimator) {
        double rate = modulator.waveform().numerology().sampleRate();
        List<Ray> rays = estimator.knowsTheChannel() && channel instanceof Channel.Multipath multipath
                ? multipath.rays()
                : List.of();
        List<Integer> delays = rays.stream()
                .map(ray -> (int) Math.ceil(SampledChannel.inSamples(ray, rate)))
                .distinct()
                .sorted()
                .toList();
        return link(modulator, channel.maxRank(), delays);
    }

    /** In a live link nobody knows the channel's delays, only their window. */
    public static Link liveLink(Settings frame, Modulator modulator) {
        Waveform waveform = modulator.waveform();
        int taps = waveform instanceof CellWaveform
                ? 0
                : SlotShape.of(frame, waveform).taps();
        return link(
                modulator, Integer.MAX_VALUE, IntStream.range(0, taps).boxed().toList());
    }

    private static Link link(Modulator modulator, int maxRank, List<Integer> delays) {
        Antennas antennas = modulator.antennas();
        int rank = Math.min(maxRank, Math.min(antennas.tx(), antennas.rx()));
        Alphabet alphabet = modulator.precoder().alphabet();
        int group = alphabet.group();
        // With feedback, receivers see an effective channel, which has a column for each entry of the alphabet's
        // vectors.
        int columns = modulator.precoder() instanceof AdaptivePrecoder ? alphabet.antennas() : group * antennas.tx();
        Antennas ofGroup = new Antennas(columns, group * antennas.rx());
        return new Link(
                ofGroup, alphabet, modulator.labels(), Math.min(group * rank, columns), delays, modulator.observe());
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
}
