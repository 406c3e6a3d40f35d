package org.smradio.hw.common.transceiver;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.hw.common.Safety;

/** The keys of {@code radio} that every transceiver takes. */
public final class TransceiverParams {
    public static final Param<String> CLOCK_SOURCE = Param.text("clock_source")
            .unlessGiven("the device's own; external for several boards")
            .help("The frequency reference, such as internal, external or gpsdo.");
    public static final Param<String> TIME_SOURCE = Param.text("time_source")
            .unlessGiven("the device's own; external for several boards")
            .help("Where the pulse per second comes from, such as internal, external or gpsdo.");
    public static final Param<Double> BANDWIDTH_HZ = Param.number("bandwidth_hz")
            .unlessGiven("the device's own")
            .range(1e3, 1e10)
            .unit("Hz")
            .help("The width of the analogue filters.");
    public static final Param<Double> TIMEOUT_S = Param.number("timeout_s", 3)
            .range(0.5, 600)
            .unit("s")
            .help("How long the device may stall, or take to lock or to stop, before the link fails.");
    public static final Param<String> TX_ANTENNA = antenna("tx_antenna", "TX/RX");
    public static final Param<String> RX_ANTENNA = antenna("rx_antenna", "RX2");
    public static final Param<List<Double>> TX_CHANNELS = channels("tx_channels");
    public static final Param<List<Double>> RX_CHANNELS = channels("rx_channels");

    private TransceiverParams() {}

    private static Param<String> antenna(String name, String example) {
        return Param.text(name).unlessGiven("the device's own").help("Each channel's port, such as " + example + ".");
    }

    private static Param<List<Double>> channels(String name) {
        return Param.numbers(name)
                .unlessGiven("0, 1 and so on")
                .range(0, 255)
                .help("The device's channel for each stream.");
    }

    /** The shared keys, followed by a driver's own. */
    public static List<Param<?>> and(Param<?>... own) {
        Stream<Param<?>> shared = Stream.of(
                RadioPlugin.FREQUENCY_HZ,
                RadioPlugin.TX_GAIN_DB,
                RadioPlugin.RX_GAIN_DB,
                RadioPlugin.LO_OFFSET_HZ,
                BANDWIDTH_HZ,
                TX_ANTENNA,
                RX_ANTENNA,
                TX_CHANNELS,
                RX_CHANNELS,
                CLOCK_SOURCE,
                TIME_SOURCE,
                TIMEOUT_S);
        return Stream.concat(shared, Stream.of(own)).toList();
    }

    /** The checks that need no device. */
    public static Support check(RadioContext context, Settings settings) {
        return Safety.check(context, settings)
                .and(checkChannels(Direction.TX, context, settings))
                .and(checkChannels(Direction.RX, context, settings));
    }

    private static Support checkChannels(Direction direction, RadioContext context, Settings settings) {
        Param<List<Double>> param = channelList(direction);
        int streams = direction.streams(context);
        List<Double> given = settings.find(param).orElse(null);
        if (streams == 0 || given == null) {
            return Support.yes();
        }
        long usable = given.stream().filter(each -> each % 1 == 0).distinct().count();
        return given.size() == streams && usable == streams
                ? Support.yes()
                : Support.no(
                                "needs %d different whole numbers in %s, one for each stream"
                                        .formatted(streams, param.name()),
                                "List the device's channels, counted from 0, or leave the key out.")
                        .about(param.name());
    }

    public static Duration timeout(Settings settings) {
        return Duration.ofMillis(Math.round(settings.get(TIMEOUT_S) * 1000));
    }

    /** The device's channel for each stream; empty if the direction is not used. */
    static List<Integer> channels(Direction direction, RadioContext context, Settings settings) {
        return IntStream.range(0, direction.streams(context))
                .mapToObj(stream -> settings.find(channelList(direction))
                        .map(given -> given.get(stream).intValue())
                        .orElse(stream))
                .toList();
    }

    static Param<List<Double>> channelList(Direction direction) {
        return direction == Direction.TX ? TX_CHANNELS : RX_CHANNELS;
    }

    static Param<String> antenna(Direction direction) {
        return direction == Direction.TX ? TX_ANTENNA : RX_ANTENNA;
    }
}
