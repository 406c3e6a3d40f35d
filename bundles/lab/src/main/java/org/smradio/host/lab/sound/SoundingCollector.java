package org.smradio.host.lab.sound;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.VectorOperations;
import org.smradio.host.lab.channels.Band;
import org.smradio.host.lab.channels.ChannelLog;
import org.smradio.host.lab.channels.Channels;
import org.smradio.host.lab.channels.Powers;
import org.smradio.host.lab.channels.Snapshot;
import org.smradio.host.link.FrameObserver;
import org.smradio.host.link.LinkStatus;
import org.smradio.host.link.diagnosis.Causes;
import org.smradio.host.link.diagnosis.ImpairmentMeter;
import org.smradio.host.link.diagnosis.StreamSurvey;
import org.smradio.host.link.rx.LevelMeter;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.Modem;
import org.smradio.host.phy.config.FrameKeys;
import org.smradio.host.phy.config.LinkConfig;

/** Collects a stream and its frames, and afterwards makes a {@link Sounding} of them. For any thread. */
final class SoundingCollector implements FrameObserver {
    /** A frame with this many times the usual noise has had a burst on its silence or its header. */
    private static final double DISTURBED = 2;

    /** Of the power of two responses. */
    private static final double LEAST_DIFFERENCE = 0.01;

    private final String title;
    private final Band band;
    private final LevelMeter[] meters;

    /** Sums over the frames, for each antenna. */
    private final double[] level;

    private final double[] quantisation;
    private final ChannelLog log;
    private final Optional<SwitchTiming> timing;
    private final Modem modem;
    private final double maxCfoHz;
    private final StreamSurvey survey;
    private final ImpairmentMeter impairments = new ImpairmentMeter();

    /** Of each frame whose impairments were measured. */
    private final List<Powers> measured = new ArrayList<>();

    private long frames;
    private long samples;

    SoundingCollector(String title, LinkConfig plan, Modem modem) {
        this.title = title;
        this.modem = modem;
        band = Band.of(plan, modem);
        maxCfoHz = plan.frame().get(FrameKeys.MAX_CFO_HZ);
        survey = new StreamSurvey(modem, band.antennas().rx());
        meters = Stream.generate(() -> new LevelMeter(1))
                .limit(band.antennas().rx())
                .toArray(LevelMeter[]::new);
        level = new double[meters.length];
        quantisation = new double[meters.length];
        log = new ChannelLog(band);
        timing = modem.schedule().map(schedule -> new SwitchTiming(plan, modem, band));
    }

    @Override
    public synchronized void samples(Samples piece) {
        samples += piece.length();
        for (int rx = 0; rx < meters.length; rx++) {
            meters[rx].add(piece, rx);
        }
        if (frames == 0) {
            survey.add(piece);
        }
        if (timing.isPresent()) {
            timing.get().add(piece);
        }
    }

    @Override
    public synchronized void found(Frame frame) {
        if (!modem.owns(frame)) {
            return;
        }
        frames++;
        log.found(frame);
        impairments.count(frame);
        if (impairments.measure(frame)) {
            Powers powers = new Powers(meters.length);
            powers.add(frame);
            measured.add(powers);
        }

        for (int rx = 0; rx < meters.length; rx++) {
            level[rx] += frame.level(rx);
            quantisation[rx] += frame.quantisationNoise(rx);
        }
    }

    /** Bursts do not count as noise. */
    synchronized Channels channels() {
        Channels all = log.end();
        return impairments.conclude().filter(Causes::hasBursts).isPresent()
                ? new Channels(band, all.snapshots(), all.stride(), undisturbed())
                : all;
    }

    private Powers undisturbed() {
        ToDoubleFunction<Powers> noise = powers -> IntStream.range(0, meters.length)
                .mapToDouble(rx -> powers.noise(rx) + powers.silence(rx))
                .sum();
        double usual = measured.stream().mapToDouble(noise).sorted().toArray()[measured.size() / 3];
        Powers sum = new Powers(meters.length);
        measured.stream()
                .filter(powers -> noise.applyAsDouble(powers) <= DISTURBED * usual)
                .forEach(sum::add);
        return sum;
    }

    /** A link that decodes nothing counts every frame that was sent as lost. */
    synchronized Sounding conclude(boolean transmitted, LinkStatus link, int switchSetting) {
        Channels channels = channels();
        Powers powers = channels.powers();
        List<Sounding.Input> inputs = IntStream.range(0, meters.length)
                .mapToObj(rx -> input(powers, rx))
                .toList();
        Optional<Causes> causes = impairments.conclude();
        Optional<Sounding.Air> air = frames == 0
                ? Optional.empty()
                : Optional.of(new Sounding.Air(
                        powers.snrDb(),
                        link.mean().cfoHz(),
                        link.mean().clockPpm(),
                        Multipath.of(channels, causes.orElseThrow()),
                        Conditioning.of(channels),
                        AntennaBalance.of(channels, true),
                        AntennaBalance.of(channels, false),
                        causes.orElseThrow()));
        Optional<StreamSurvey.Result> search =
                frames == 0 ? Optional.of(survey.conclude(modem, band.radioRate(), maxCfoHz)) : Optional.empty();
        return new Sounding(
                title,
                band,
                transmitted,
                samples,
                frames,
                Math.max(0, link.frames().lost() - frames),
                inputs,
                air,
                search,
                timing.map(each -> new Sounding.Switch(
                        each.measure(causes.filter(Causes::hasBursts).isPresent()),
                        switchSetting,
                        each.period(),
                        moves(channels))));
    }

    /** Whether the first two transmit antennas have responses of their own, which proves that a switch moves. */
    private static boolean moves(Channels channels) {
        Band band = channels.band();
        double difference = 0;
        double power = 0;
        for (Snapshot snapshot : channels.snapshots()) {
            for (int rx = 0; rx < band.antennas().rx(); rx++) {
                double both = snapshot.power(rx, 0) + snapshot.power(rx, 1) - 2 * snapshot.noise(rx);
                double match = VectorOperations.dot(snapshot.re(rx, 0), 0, snapshot.re(rx, 1), 0, band.tones())
                        + VectorOperations.dot(snapshot.im(rx, 0), 0, snapshot.im(rx, 1), 0, band.tones());
                difference += both - 2 * match / band.tones();
                power += both;
            }
        }
        return difference > LEAST_DIFFERENCE * power;
    }

    /** Without frames, the noise is taken from the quietest blocks, and what needs frames is NaN. */
    private Sounding.Input input(Powers powers, int rx) {
        LevelMeter.Levels stream = meters[rx].levels();
        return new Sounding.Input(
                Powers.decibels(
                        frames == 0 ? Math.max(0, stream.power() - stream.dc().power()) : level[rx] / frames),
                2 * Powers.decibels(stream.peak()),
                stream.fullScaleShare(),
                stream.brokenShare(),
                stream.dc().re(),
                stream.dc().im(),
                frames == 0 ? stream.quietDb() : Powers.decibels(powers.noise(rx)),
                Powers.decibels(powers.silence(rx)),
                Powers.decibels(quantisation[rx] / frames),
                frames == 0 ? Double.NaN : Powers.decibels(powers.snr(rx)));
    }
}
