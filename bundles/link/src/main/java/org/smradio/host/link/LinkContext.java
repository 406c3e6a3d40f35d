package org.smradio.host.link;

import java.util.function.BooleanSupplier;
import org.smradio.api.stage.Antennas;
import org.smradio.host.link.flow.ThreadStarter;
import org.smradio.host.link.rx.RxStatistics;
import org.smradio.host.link.swap.EventLog;
import org.smradio.host.loopback.TxStreams;
import org.smradio.host.modem.Modem;

/**
 * What all parts of one link use.
 *
 * @param run tells this run of the transmitter from others
 * @param stopped whether the user has asked the link to end
 */
public record LinkContext(
        LinkOptions options,
        Modem modem,
        Antennas antennas,
        double sampleRate,
        int run,
        EventLog log,
        RxStatistics statistics,
        Observers observers,
        ThreadStarter threads,
        BooleanSupplier stopped) {

    TxStreams txStreams() {
        return new TxStreams(modem.txChannels(), modem.schedule(), modem.switchFollowsData(), modem.noiseAtZeroDb());
    }

    /** The samples that {@code --seconds} allows. */
    public long sampleLimit() {
        return options.seconds().isPresent()
                ? (long) Math.ceil(options.seconds().getAsDouble() * sampleRate)
                : Long.MAX_VALUE;
    }
}
