package org.smradio.host.link;

import java.util.function.Function;
import org.smradio.api.stage.Antennas;
import org.smradio.host.experiment.LinkReader;
import org.smradio.host.link.flow.Supervisor;
import org.smradio.host.link.radio.Radios;
import org.smradio.host.link.rx.RxStatistics;
import org.smradio.host.link.swap.EventLog;
import org.smradio.host.link.swap.Fallbacks;
import org.smradio.host.loopback.TxStreams;
import org.smradio.host.modem.Modem;
import org.smradio.host.phy.config.LinkConfig;

/**
 * What all parts of one link use. It holds no plugin.
 *
 * @param radioType of {@code --radio}
 * @param modem of the frame format with which the link started
 * @param modems makes the modem of any other format
 * @param antennas of the radio; a later scheme may leave some transmit antennas idle
 * @param run tells this run of the transmitter from others
 */
public record LinkContext(
        LinkOptions options,
        Radios.Type radioType,
        LinkReader.Needs needs,
        Fallbacks catalog,
        Modem modem,
        Function<LinkConfig, Modem> modems,
        Antennas antennas,
        double sampleRate,
        int run,
        EventLog log,
        RxStatistics statistics,
        Observers observers,
        Supervisor threads) {
    public boolean transmits() {
        return options.role().transmits();
    }

    /** Whether samples flow whether or not this side keeps up. */
    public boolean live() {
        return radioType == Radios.Type.STREAM || radioType == Radios.Type.DEVICE;
    }

    public static TxStreams txStreams(Modem modem) {
        return new TxStreams(modem.txChannels(), modem.schedule(), modem.switchFollowsData(), modem.noiseAtZeroDb());
    }

    /** The samples that {@code --seconds} allows. */
    public long sampleLimit() {
        return (long) Math.ceil(options.seconds().orElse(Double.POSITIVE_INFINITY) * sampleRate);
    }
}
