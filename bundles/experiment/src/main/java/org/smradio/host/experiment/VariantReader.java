package org.smradio.host.experiment;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.host.experiment.binding.Binder;
import org.smradio.host.experiment.document.Entry;
import org.smradio.host.phy.config.FrameKeys;
import org.smradio.host.phy.config.FrontEndKeys;
import org.smradio.host.phy.plugin.Kind;

/** Checks the keys of a draft that has one receiver and nothing left to sweep. */
final class VariantReader {
    /** Stands in where the precoder needs no modulation. */
    private static final String ANY_MODULATION = "bpsk";

    private final Plugins plugins;
    private final Binder binder;
    private final Hints hints;
    private final AddedParams addedParams;

    VariantReader(Plugins plugins, Binder binder, Hints hints, AddedParams addedParams) {
        this.plugins = plugins;
        this.binder = binder;
        this.hints = hints;
        this.addedParams = addedParams;
    }

    Keys.Measure measure(Draft draft) {
        return chosen(Keys.MEASURE, draft);
    }

    Variant read(Draft draft) {
        Keys.Measure measure = measure(draft);
        boolean errors = measure == Keys.Measure.BER;
        Settings numbers = binder.bind("a curve", Keys.NUMBERS, draft.entries(Keys.NUMBERS), draft);
        Settings frame = hostSection(draft, FrameKeys.SECTION);
        Settings frontEnd = hostSection(draft, FrontEndKeys.SECTION);
        HardwareKeys hardware = new HardwareKeys(plugins, binder, hints, draft);
        hardware.check();
        Stop stop = stop(draft, measure);
        String key = Keys.MEASURE.name();
        Settings measureKeys = switch (measure) {
            case BER -> bind(draft, key, "measure ber", List.of());
            case PAPR -> withAntenna(draft, bind(draft, key, "measure papr", Keys.PAPR_PARAMS), numbers);
            case SPECTRUM -> bind(draft, key, "measure spectrum", SpectrumKeys.ALL);
        };

        Map<Kind<?>, Request> stages = requests(
                draft,
                Keys.SIMULATED.stream()
                        .filter(kind -> errors || !Keys.NOT_FOR_PAPR.contains(kind.key()))
                        .toList());
        Variant variant =
                new Variant(draft, numbers, frame, frontEnd, hardware.sampleRate(), stop, measure, measureKeys, stages);
        if (errors && variant.noiseLevels().isEmpty()) {
            throw draft.fault("snr_db is missing.", "Add snr_db: 0:2:14, or ebn0_db.");
        }
        return variant;
    }

    Map<Kind<?>, Request> requests(Draft draft, List<Kind<?>> kinds) {
        Map<Kind<?>, Request> stages = new LinkedHashMap<>();
        for (Kind<?> kind : kinds) {
            Section section = draft.section(kind.key());
            boolean standIn = kind.equals(Kind.MODULATION) && mayLeaveOutModulation(draft);
            stages.put(kind, standIn ? new Request(ANY_MODULATION, section) : addedParams.request(kind, section));
        }
        return stages;
    }

    /** The values of a section that belongs to no plugin. */
    Settings hostSection(Draft draft, String key) {
        return bind(draft, key, key, Keys.paramsOf(key));
    }

    private boolean mayLeaveOutModulation(Draft draft) {
        Section modulation = draft.section(Kind.MODULATION.key());
        if (modulation.name().isPresent()
                || !modulation.params().isEmpty()
                || !plugins.names(Kind.MODULATION).contains(ANY_MODULATION)) {
            return false;
        }
        Request precoder = addedParams.request(Kind.PRECODER, draft.section(Kind.PRECODER.key()));
        Section section = precoder.section();
        Settings settings = binder.bind(
                "precoder " + precoder.name(),
                plugins.params(Kind.PRECODER, precoder.name()),
                section.params(),
                section);
        return plugins.named(Kind.PRECODER, precoder.name()).stream()
                .allMatch(installed -> installed.plugin().ignoresModulation(settings));
    }

    private <T> T chosen(Param<T> choice, Draft draft) {
        List<Entry> name = draft.section(choice.name()).name().stream()
                .map(typed -> new Entry(choice.name(), typed, typed.place()))
                .toList();
        return binder.bind(choice.name(), List.of(choice), name, draft).get(choice);
    }

    private Settings bind(Draft draft, String key, String owner, List<Param<?>> params) {
        Section section = draft.section(key);
        hints.checkParams(key, owner, params, section.params());
        return binder.bind(owner, params, section.params(), section);
    }

    private static Settings withAntenna(Draft draft, Settings measure, Settings numbers) {
        int tx = numbers.get(Keys.TX);
        Settings complete = measure.withDefault(Keys.ANTENNA, tx - 1);
        if (complete.get(Keys.ANTENNA) >= tx) {
            throw draft.section(Keys.MEASURE.name())
                    .find(Keys.ANTENNA.name())
                    .orElseThrow()
                    .fault(
                            "antenna is " + complete.get(Keys.ANTENNA) + ", but tx is " + tx
                                    + " and antennas count from 0.",
                            "Set antenna to at most " + (tx - 1) + ".");
        }
        return complete;
    }

    private Stop stop(Draft draft, Keys.Measure measure) {
        Settings stop = bind(draft, Keys.STOP, Keys.STOP, Keys.STOP_PARAMS);
        Optional<Long> exactly = stop.find(Keys.BLOCKS);
        for (String rival : Keys.rivalsOf(Keys.BLOCKS.name())) {
            Optional<Entry> entry = draft.section(Keys.STOP).find(rival);
            if (exactly.isPresent() && entry.isPresent()) {
                throw entry.get()
                        .fault(
                                "stop has both blocks and " + rival + ".",
                                "Give blocks for an exact number, or block_errors with max_blocks.");
            }
        }
        long most = stop.get(Keys.MAX_BLOCKS);
        OptionalDouble seconds = optional(stop.find(Keys.SECONDS));
        if (measure != Keys.Measure.BER) {
            long usual = measure == Keys.Measure.PAPR ? Keys.PAPR_BLOCKS : SpectrumKeys.BLOCKS;
            long blocks = exactly.orElse(Math.min(most, usual));
            return new Stop(OptionalLong.empty(), blocks, seconds, OptionalDouble.empty());
        }
        OptionalLong errors = exactly.isPresent() ? OptionalLong.empty() : OptionalLong.of(stop.get(Keys.BLOCK_ERRORS));
        return new Stop(errors, exactly.orElse(most), seconds, optional(stop.find(Keys.BER)));
    }

    private static OptionalDouble optional(Optional<Double> value) {
        return value.map(OptionalDouble::of).orElse(OptionalDouble.empty());
    }
}
