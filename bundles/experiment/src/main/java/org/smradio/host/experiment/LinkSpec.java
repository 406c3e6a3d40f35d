package org.smradio.host.experiment;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.smradio.api.BadInputException;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.stage.Antennas;
import org.smradio.host.experiment.document.Entry;
import org.smradio.host.experiment.keys.KeyReader;
import org.smradio.host.experiment.keys.Keys;
import org.smradio.host.experiment.keys.RawConfig;
import org.smradio.host.experiment.stages.HardwareKeys;
import org.smradio.host.phy.config.FrameKeys;
import org.smradio.host.phy.config.FrontEndKeys;
import org.smradio.host.phy.plugin.Kind;

/**
 * One link: a live one, or an entry of {@code curves} with one of its receivers and one value of the sweep. The host's
 * own keys are checked, but the plugins have not yet been asked whether they support it.
 *
 * @param numbers the values of {@link Keys#NUMBERS}
 * @param frame the values of {@link FrameKeys}
 * @param frontEnd the values of {@link FrontEndKeys}
 * @param radioRate {@code radio.sample_rate}, if it is given
 * @param measureKeys the values of the measure's own parameters
 */
record LinkSpec(
        RawConfig raw,
        Settings numbers,
        Settings frame,
        Settings frontEnd,
        Optional<Double> radioRate,
        Stop stop,
        Keys.Measure measure,
        Settings measureKeys) {
    long seed() {
        return numbers.get(Keys.SEED);
    }

    int turbo() {
        return numbers.get(Keys.TURBO);
    }

    /** The stages that a simulation of this link needs. */
    List<Kind<?>> simulatedStages() {
        return Keys.SIMULATED.stream()
                .filter(kind -> !measure.ignoredKeys().contains(kind.key()))
                .toList();
    }

    Param<List<Double>> noiseKey() {
        return inEbn0() ? Keys.EBN0_DB : Keys.SNR_DB;
    }

    Antennas antennas() {
        return new Antennas(numbers.get(Keys.TX), numbers.get(Keys.RX));
    }

    boolean inEbn0() {
        return numbers.find(Keys.EBN0_DB).isPresent();
    }

    /** The values of {@code snr_db} or {@code ebn0_db}, rising, each once. */
    List<Double> noiseLevels() {
        return numbers.find(noiseKey()).orElse(List.of()).stream()
                .sorted()
                .distinct()
                .toList();
    }

    /** Checks the keys of a configuration that has nothing left to sweep. */
    static LinkSpec read(KeyReader keys, RawConfig raw) {
        Keys.Measure measure = measure(keys, raw);

        Settings numbers = keys.binder().bind("a curve", Keys.NUMBERS, raw.entries(Keys.NUMBERS), raw);
        Settings frame = keys.hostSection(raw, FrameKeys.SECTION);
        Settings frontEnd = keys.hostSection(raw, FrontEndKeys.SECTION);
        HardwareKeys hardware = new HardwareKeys(keys, raw);
        hardware.check();
        Stop stop = stop(keys, raw, measure);
        String key = Keys.MEASURE.name();
        Settings measureKeys = switch (measure) {
            case BER -> keys.bind(raw, key, "measure ber", List.of());
            case PAPR -> withAntenna(raw, keys.bind(raw, key, "measure papr", Keys.PAPR_PARAMS), numbers);
            case SPECTRUM -> keys.bind(raw, key, "measure spectrum", Keys.SPECTRUM_PARAMS);
            case INFORMATION -> keys.bind(raw, key, "measure information", List.of());
            case EXIT -> keys.bind(raw, key, "measure exit", Keys.EXIT_PARAMS);
        };

        return new LinkSpec(raw, numbers, frame, frontEnd, hardware.sampleRate(), stop, measure, measureKeys);
    }

    static Keys.Measure measure(KeyReader keys, RawConfig raw) {
        String key = Keys.MEASURE.name();
        List<Entry> name = raw.section(key).name().stream()
                .map(typed -> new Entry(key, typed, typed.place()))
                .toList();
        return keys.binder().bind(key, List.of(Keys.MEASURE), name, raw).get(Keys.MEASURE);
    }

    private static Settings withAntenna(RawConfig raw, Settings measure, Settings numbers) {
        int tx = numbers.get(Keys.TX);
        Settings complete = measure.withDefault(Keys.ANTENNA, tx - 1);
        int antenna = complete.get(Keys.ANTENNA);
        if (antenna >= tx) {
            throw new BadInputException(
                            "antenna is " + antenna + ", but tx is " + tx + " and antennas count from 0.",
                            "Set antenna to at most " + (tx - 1) + ".")
                    .at(raw.placeOf("measure.antenna").orElseThrow());
        }
        return complete;
    }

    private static Stop stop(KeyReader keys, RawConfig raw, Keys.Measure measure) {
        Settings stop = keys.bind(raw, Keys.STOP, Keys.STOP, Keys.STOP_PARAMS);
        Optional<Long> exactly = stop.find(Keys.BLOCKS);
        for (String excludedKey : Keys.excludedBy(Keys.BLOCKS.name())) {
            Optional<Entry> entry = raw.section(Keys.STOP).find(excludedKey);
            if (exactly.isPresent() && entry.isPresent()) {
                throw entry.get()
                        .error(
                                "stop has both blocks and " + excludedKey + ".",
                                "Give blocks for an exact number, or block_errors with max_blocks.");
            }
        }
        long most = stop.get(Keys.MAX_BLOCKS);
        OptionalDouble seconds = optional(stop.find(Keys.SECONDS));
        if (measure != Keys.Measure.BER) {
            long usual = switch (measure) {
                case PAPR -> Keys.PAPR_BLOCKS;
                case SPECTRUM -> Keys.SPECTRUM_BLOCKS;
                default -> Keys.INFORMATION_BLOCKS;
            };
            long blocks = exactly.orElse(Math.min(most, usual));
            return new Stop(OptionalLong.empty(), blocks, seconds);
        }
        OptionalLong errors = exactly.isPresent() ? OptionalLong.empty() : OptionalLong.of(stop.get(Keys.BLOCK_ERRORS));
        Optional<Target> target = target(keys, raw);
        if (target.isPresent() && errors.isPresent()) {
            // A point near the target has its errors by then, and one far below it need not be known closely.
            most = (long) Math.min(
                    (double) most,
                    Math.ceil(2.0 * errors.getAsLong() / target.get().rate()));
        }
        // A target ends its curve by itself. These two could only end it before the target is enclosed.
        return new Stop(
                errors,
                exactly.orElse(most),
                seconds,
                optional(stop.find(Keys.BER).filter(rate -> target.isEmpty())),
                optional(stop.find(Keys.BLER).filter(rate -> target.isEmpty())),
                target);
    }

    private static Optional<Target> target(KeyReader keys, RawConfig raw) {
        Settings target = keys.hostSection(raw, Keys.TARGET);
        if (target.values().size() > 1) {
            throw raw.section(Keys.TARGET).error("target has both ber and bler.", "Keep one of the two.");
        }
        return target.find(Keys.TARGET_BER)
                .map(rate -> new Target(false, rate))
                .or(() -> target.find(Keys.TARGET_BLER).map(rate -> new Target(true, rate)));
    }

    private static OptionalDouble optional(Optional<Double> value) {
        return value.map(OptionalDouble::of).orElse(OptionalDouble.empty());
    }
}
