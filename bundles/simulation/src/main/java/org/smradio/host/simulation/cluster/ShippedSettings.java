package org.smradio.host.simulation.cluster;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.smradio.api.DataFile;
import org.smradio.api.Settings;
import org.smradio.api.Value;

/** {@link Settings} in a form that can travel: each value as the name of its type, and then its parts. */
record ShippedSettings(Map<String, List<String>> values) implements Serializable {
    /** {@code ship} gives the name that a data file has on the executors. */
    static ShippedSettings of(Settings settings, Function<DataFile, String> ship) {
        Map<String, List<String>> values = new TreeMap<>();
        settings.values().forEach((name, value) -> values.put(name, parts(value, ship)));
        return new ShippedSettings(values);
    }

    Settings unpack(Path dataFolder) {
        Map<String, Value> unpacked = new TreeMap<>();
        values.forEach((name, parts) -> unpacked.put(name, value(parts, dataFolder)));
        return new Settings(unpacked);
    }

    private static List<String> parts(Value value, Function<DataFile, String> ship) {
        String type = value.getClass().getSimpleName();
        if (value instanceof Value.File data) {
            return List.of(
                    type,
                    data.file().name(),
                    ship.apply(data.file()),
                    data.file().sha256());
        }
        if (value instanceof Value.Fraction fraction) {
            return List.of(type, Integer.toString(fraction.numerator()), Integer.toString(fraction.denominator()));
        }
        if (value instanceof Value.Reals reals) {
            return List.of(
                    type,
                    String.join(
                            " ",
                            reals.values().stream().map(Double::toHexString).toList()));
        }
        return List.of(type, value instanceof Value.Real real ? Double.toHexString(real.value()) : value.text());
    }

    private static Value value(List<String> parts, Path dataFolder) {
        String first = parts.get(1);
        return switch (parts.get(0)) {
            case "Whole" -> new Value.Whole(Long.parseLong(first));
            case "Real" -> new Value.Real(Double.parseDouble(first));
            case "Reals" ->
                new Value.Reals(List.of(first.split(" ", -1)).stream()
                        .filter(number -> !number.isEmpty())
                        .map(Double::valueOf)
                        .toList());
            case "Choice" -> new Value.Choice(first);
            case "Flag" -> new Value.Flag(Boolean.parseBoolean(first));
            case "Text" -> new Value.Text(first);
            case "Fraction" -> new Value.Fraction(Integer.parseInt(first), Integer.parseInt(parts.get(2)));
            case "File" -> new Value.File(new DataFile(first, dataFolder.resolve(parts.get(2)), parts.get(3)));
            default -> throw new IllegalArgumentException("No way to ship a value of the type " + parts.get(0));
        };
    }
}
