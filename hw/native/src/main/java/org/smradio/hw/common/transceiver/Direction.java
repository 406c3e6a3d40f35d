package org.smradio.hw.common.transceiver;

import java.util.List;
import java.util.stream.IntStream;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.RadioPlugin;

/** Transmit or receive, with the keys of {@code radio} that exist once for each. */
@SuppressWarnings("ImmutableEnumChecker") // A Param never changes.
public enum Direction {
    TX("tx", "transmit", RadioPlugin.TX_GAIN_DB, "TX/RX"),
    RX("rx", "receive", RadioPlugin.RX_GAIN_DB, "RX2");

    final String verb;
    final Param<Double> gain;
    final Param<String> antenna;
    final Param<List<Double>> channels;

    Direction(String prefix, String verb, Param<Double> gain, String examplePort) {
        this.verb = verb;
        this.gain = gain;
        antenna = Param.text(prefix + "_antenna")
                .unlessGiven("the device's own")
                .help("The antenna port of each channel, such as " + examplePort + ".");
        channels = Param.numbers(prefix + "_channels")
                .unlessGiven("0, 1 and so on")
                .range(0, 255)
                .help("The device's channel for each stream.");
    }

    int streams(RadioContext context) {
        return this == TX ? context.txChannels() : context.rxChannels();
    }

    /** The device's channel for each stream. */
    List<Integer> chosenChannels(RadioContext context, Settings settings) {
        return settings.find(channels)
                .map(given -> given.stream().map(Double::intValue).toList())
                .orElse(IntStream.range(0, streams(context)).boxed().toList());
    }

    Support checkChannels(RadioContext context, Settings settings) {
        int streams = streams(context);
        List<Double> given = settings.find(channels).orElse(null);
        if (streams == 0 || given == null) {
            return Support.yes();
        }
        long usable = given.stream().filter(each -> each % 1 == 0).distinct().count();
        return given.size() == streams && usable == streams
                ? Support.yes()
                : Support.no(
                                "needs %d different whole numbers in %s, one for each stream"
                                        .formatted(streams, channels.name()),
                                "List the device's channels, counted from 0, or leave the key out.")
                        .about(channels.name());
    }
}
