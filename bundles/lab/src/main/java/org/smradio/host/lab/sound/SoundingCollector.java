package org.smradio.host.lab.sound;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smradio.api.radio.Samples;
import org.smradio.host.lab.channels.Band;
import org.smradio.host.lab.channels.ChannelLog;
import org.smradio.host.lab.channels.Channels;
import org.smradio.host.lab.channels.Powers;
import org.smradio.host.link.FrameObserver;
import org.smradio.host.link.LinkStatus;
import org.smradio.host.link.rx.LevelMeter;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.Modem;
import org.smradio.host.phy.config.LinkConfig;

/** Collects a stream and its frames, and afterwards makes a {@link Sounding} of them. For any thread. */
final class SoundingCollector implements FrameObserver {
    private final String title;
    private final Band band;
    private final LevelMeter[] meters;

    /** Sums over the frames, for each antenna. */
    private final double[] level;

    private final double[] silence;
    private final double[] quantisation;
    private final ChannelLog log;
    private final Optional<SwitchTiming> timing;
    private long samples;

    SoundingCollector(String title, LinkConfig plan, Modem modem) {
        this.title = title;
        band = Band.of(plan, modem);
        meters = Stream.generate(() -> new LevelMeter(1))
                .limit(band.antennas().rx())
                .toArray(LevelMeter[]::new);
        level = new double[meters.length];
        silence = new double[meters.length];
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
        if (timing.isPresent()) {
            timing.get().add(piece);
        }
    }

    @Override
    public synchronized void found(Frame frame) {
        log.found(frame);

        for (int rx = 0; rx < meters.length; rx++) {
            level[rx] += frame.level(rx);
            silence[rx] += frame.noiseInSilence(rx);
            quantisation[rx] += frame.quantisationNoise(rx);
        }
    }

    Channels channels() {
        return log.end();
    }

    /** A link that decodes nothing counts every frame that was sent as lost. */
    synchronized Sounding conclude(boolean transmitted, LinkStatus link, int switchSetting) {
        Channels channels = channels();
        Powers powers = channels.powers();
        long frames = powers.frames();
        List<Sounding.Input> inputs = IntStream.range(0, meters.length)
                .mapToObj(rx -> input(powers, rx))
                .toList();
        Optional<Sounding.Air> air = frames == 0
                ? Optional.empty()
                : Optional.of(new Sounding.Air(
                        powers.snrDb(),
                        link.mean().cfoHz(),
                        link.mean().clockPpm(),
                        Multipath.of(channels),
                        Conditioning.of(channels),
                        AntennaBalance.of(channels, true),
                        AntennaBalance.of(channels, false)));
        return new Sounding(
                title,
                band,
                transmitted,
                samples,
                frames,
                Math.max(0, link.frames().lost() - frames),
                inputs,
                air,
                timing.map(each -> new Sounding.Switch(each.measure(), switchSetting, each.period())));
    }

    /** Without frames, the noise is taken from the quietest blocks, and what needs frames is NaN. */
    private Sounding.Input input(Powers powers, int rx) {
        LevelMeter.Levels stream = meters[rx].levels();
        long frames = powers.frames();
        return new Sounding.Input(
                Powers.decibels(
                        frames == 0 ? Math.max(0, stream.power() - stream.dc().power()) : level[rx] / frames),
                2 * Powers.decibels(stream.peak()),
                stream.fullScaleShare(),
                stream.brokenShare(),
                stream.dc().re(),
                stream.dc().im(),
                frames == 0 ? stream.quietDb() : Powers.decibels(powers.noise(rx)),
                Powers.decibels(silence[rx] / frames),
                Powers.decibels(quantisation[rx] / frames),
                frames == 0 ? Double.NaN : Powers.decibels(powers.snr(rx)));
    }
}
