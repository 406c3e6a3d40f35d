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
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.Modem;
import org.smradio.host.phy.config.LinkConfig;

/** Collects a stream and its frames, and afterwards makes a {@link Sounding} of them. For any thread. */
final class SoundingCollector implements FrameObserver {
    private final String title;
    private final Band band;
    private final LevelMeter[] meters;
    private final ChannelLog log;
    private final Optional<SwitchTiming> timing;
    private long samples;
    private double carrierOffsets;
    private double clockOffsets;

    SoundingCollector(String title, LinkConfig plan, Modem modem) {
        this.title = title;
        band = Band.of(plan, modem);
        meters = Stream.generate(LevelMeter::new).limit(band.antennas().rx()).toArray(LevelMeter[]::new);
        log = new ChannelLog(band);
        timing = modem.schedule().map(schedule -> new SwitchTiming(plan, modem, band));
    }

    @Override
    public synchronized void samples(Samples piece) {
        samples += piece.length();
        for (int rx = 0; rx < meters.length; rx++) {
            meters[rx].add(piece.re(rx), piece.im(rx), piece.length());
        }
        if (timing.isPresent()) {
            timing.get().add(piece);
        }
    }

    @Override
    public synchronized void found(Frame frame) {
        log.found(frame);
        carrierOffsets += frame.carrierOffsetHz();
        clockOffsets += frame.clockOffsetPpm();
        for (int rx = 0; rx < meters.length; rx++) {
            meters[rx].add(frame, rx);
        }
    }

    Channels channels() {
        return log.end();
    }

    /** {@code sent} counts the frames that were found and those that are known to be lost. */
    synchronized Sounding conclude(boolean transmitted, long sent, int switchSetting) {
        Channels channels = channels();
        Powers powers = channels.powers();
        long frames = powers.frames();
        List<Sounding.Input> inputs = IntStream.range(0, meters.length)
                .mapToObj(rx -> meters[rx].result(powers, rx))
                .toList();
        Optional<Sounding.Air> air = frames == 0
                ? Optional.empty()
                : Optional.of(new Sounding.Air(
                        powers.snrDb(),
                        carrierOffsets / frames,
                        clockOffsets / frames,
                        AntennaBalance.ofReceivers(channels),
                        AntennaBalance.ofTransmitters(channels),
                        Multipath.of(channels),
                        Conditioning.of(channels)));
        return new Sounding(
                title,
                band,
                transmitted,
                samples,
                frames,
                Math.max(0, sent - frames),
                inputs,
                air,
                timing.map(each -> new Sounding.Switch(each.measure(), switchSetting, each.period())));
    }
}
