package org.smradio.hw.common.transceiver;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.smradio.api.radio.RadioPlugin;

/** Parses device arguments of the form {@code key=value,key=value}, which UHD and SoapySDR share. */
public final class DeviceArgs {
    private DeviceArgs() {}

    /** A discovered device, whose address has only the keys that select it. */
    public static RadioPlugin.Device device(String found) {
        Map<String, String> keys = new HashMap<>();
        for (String pair : found.split(",", -1)) {
            String[] parts = pair.split("=", 2);
            if (parts.length == 2 && !parts[1].isBlank()) {
                keys.put(parts[0].strip(), parts[1].strip());
            }
        }
        Stream<String> which = Stream.of("addr", "serial", "uri", "device_id").filter(keys::containsKey);
        String address = Stream.concat(Stream.of("driver", "type").filter(keys::containsKey), which.limit(1))
                .map(key -> key + "=" + keys.get(key))
                .collect(Collectors.joining(","));
        List<String> names = keys.containsKey("label") ? List.of("label") : List.of("product", "name");
        return new RadioPlugin.Device(
                address, names.stream().filter(keys::containsKey).map(keys::get).collect(Collectors.joining(" ")));
    }
}
