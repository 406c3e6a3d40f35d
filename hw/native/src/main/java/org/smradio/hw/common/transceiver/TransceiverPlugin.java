package org.smradio.hw.common.transceiver;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.RadioPlugin.Device;
import org.smradio.hw.common.DeviceRadio;
import org.smradio.hw.common.DriverPlugin;
import org.smradio.hw.common.TimeLimit;

/** The plugin of a {@link Transceiver}, with the keys of {@code radio} that they all take. */
public abstract class TransceiverPlugin extends DriverPlugin {
    public static final Param<String> CLOCK_SOURCE = Param.text("clock_source")
            .unlessGiven("the device's own; external for several boards")
            .help("The frequency reference, such as internal, external or gpsdo.");
    public static final Param<String> TIME_SOURCE = Param.text("time_source")
            .unlessGiven("the device's own; external for several boards")
            .help("The source of the pulse per second (PPS), such as internal, external or gpsdo.");
    public static final Param<Double> BANDWIDTH_HZ = Param.number("bandwidth_hz")
            .unlessGiven("the device's own")
            .range(1e3, 1e10)
            .unit("Hz")
            .help("The bandwidth of the analogue filters.");
    public static final Param<Double> TIMEOUT_S = Param.number("timeout_s", 3)
            .range(0.5, 600)
            .unit("s")
            .help("How long the device may stall, or take to lock or to stop, before the link fails.");

    protected abstract Transceiver openDevice(RadioContext context, Settings settings) throws IOException;

    @Override
    public final Support supports(RadioContext context, Settings settings) {
        return checkSafety(context, settings)
                .and(Direction.TX.checkChannels(context, settings))
                .and(Direction.RX.checkChannels(context, settings));
    }

    @Override
    protected final DeviceRadio<?, ?> open(RadioContext context, Settings settings) {
        String name = describe().name() + (context.address().isEmpty() ? "" : ":" + context.address());
        try {
            return new TransceiverRadio(openDevice(context, settings), name, context, settings);
        } catch (IOException e) {
            throw new BadInputException(
                    "The radio %s cannot be opened: %s".formatted(name, e.getMessage()),
                    "Check its address, cable and power, and that no other program is using it. To list devices: smradio radios");
        }
    }

    /** From {@code key=value,key=value}, as both libraries list a device. Its address has only the keys that select it. */
    protected static Device device(String found) {
        Map<String, String> keys = new HashMap<>();
        for (String pair : found.split(",", -1)) {
            String[] parts = pair.split("=", 2);
            if (parts.length == 2 && !parts[1].isBlank()) {
                keys.put(parts[0].strip(), parts[1].strip());
            }
        }
        // A LimeSDR's addr is its USB vendor and product, which all boards of its model share.
        keys.computeIfPresent("addr", (key, addr) -> addr.matches("\\p{XDigit}+:\\p{XDigit}+") ? null : addr);
        Stream<String> which = Stream.of("addr", "serial", "uri", "device_id").filter(keys::containsKey);
        String address = Stream.concat(Stream.of("driver", "type").filter(keys::containsKey), which.limit(1))
                .map(key -> key + "=" + keys.get(key))
                .collect(Collectors.joining(","));
        List<String> names = keys.containsKey("label") ? List.of("label") : List.of("product", "name");
        return new Device(
                address, names.stream().filter(keys::containsKey).map(keys::get).collect(Collectors.joining(" ")));
    }

    /** The shared keys, followed by a driver's own. */
    protected static List<Param<?>> sharedKeysAnd(Param<?>... own) {
        Stream<Param<?>> shared = Stream.of(
                FREQUENCY_HZ,
                TX_GAIN_DB,
                RX_GAIN_DB,
                LO_OFFSET_HZ,
                BANDWIDTH_HZ,
                Direction.TX.antenna,
                Direction.RX.antenna,
                Direction.TX.channels,
                Direction.RX.channels,
                CLOCK_SOURCE,
                TIME_SOURCE,
                TIMEOUT_S);
        return Stream.concat(shared, Stream.of(own)).toList();
    }

    public static Duration timeout(Settings settings) {
        return TimeLimit.ofSeconds(settings.get(TIMEOUT_S));
    }
}
