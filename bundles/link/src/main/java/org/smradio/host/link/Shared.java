package org.smradio.host.link;

import java.util.function.BooleanSupplier;
import org.smradio.api.stage.Antennas;
import org.smradio.host.link.flow.Crew;
import org.smradio.host.link.swap.Journal;
import org.smradio.host.loopback.TxStreams;
import org.smradio.host.modem.Modem;

/**
 * What all parts of one link use.
 *
 * @param run tells this run of the transmitter from others
 * @param stopped whether the user has asked the link to end
 */
record Shared(
        LinkOptions options,
        Modem modem,
        Antennas antennas,
        double sampleRate,
        int run,
        Journal journal,
        Scoreboard scores,
        Observers observers,
        Crew crew,
        BooleanSupplier stopped) {

    TxStreams feed() {
        return new TxStreams(modem.txChannels(), modem.schedule(), modem.switchFollowsData(), modem.noiseAtZeroDb());
    }

    /** The samples that {@code --seconds} allows. */
    long sampleLimit() {
        return options.seconds().isPresent()
                ? (long) Math.ceil(options.seconds().getAsDouble() * sampleRate)
                : Long.MAX_VALUE;
    }
}
