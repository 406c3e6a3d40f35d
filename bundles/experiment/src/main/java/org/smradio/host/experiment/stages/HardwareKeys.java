package org.smradio.host.experiment.stages;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.smradio.api.BadInputException;
import org.smradio.api.Param;
import org.smradio.api.Plugin;
import org.smradio.api.Value;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.api.radio.SwitchContext;
import org.smradio.api.radio.SwitchPlugin;
import org.smradio.host.experiment.document.Entry;
import org.smradio.host.experiment.document.Node;
import org.smradio.host.experiment.keys.KeyReader;
import org.smradio.host.experiment.keys.Keys;
import org.smradio.host.experiment.keys.RawConfig;
import org.smradio.host.experiment.keys.Section;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Stage;

/** The sections {@code radio} and {@code switch}, which mix the host's keys with those of plugins. */
public record HardwareKeys(KeyReader keys, RawConfig raw) {
    /** Checks the keys and the values, as far as that is possible before a radio is chosen. */
    public void check() {
        String key = Kind.RADIO.key();
        Section radio = raw.section(key);
        radio.find(Keys.TYPE).ifPresent(type -> {
            throw type.error("radio has no type.", Keys.CHOOSE_RADIO);
        });
        check(key, key, keys.plugins().anyParams(key), radio);

        Section rfSwitch = raw.section(Kind.SWITCH.key());
        if (rfSwitch.name().isPresent() || !withoutOffset().params().isEmpty()) {
            String name = keys.pluginName(Kind.SWITCH, rfSwitch);
            List<Param<?>> params = new ArrayList<>(keys.plugins().params(Kind.SWITCH, name));
            params.add(Keys.OFFSET_SAMPLES);
            check(Kind.SWITCH.key(), "switch " + name, params, rfSwitch);
        } else {
            offsetSamples();
        }
    }

    /** What the user gave under both keys, by dotted key. Call it after {@link #check}. */
    public Map<String, Value> given() {
        Map<String, Value> values = new HashMap<>();
        for (Kind<?> kind : List.of(Kind.RADIO, Kind.SWITCH)) {
            List<Param<?>> params = new ArrayList<>(keys.plugins().anyParams(kind.key()));
            params.addAll(Keys.paramsOf(kind.key()));
            for (Entry entry : raw.section(kind.key()).params()) {
                params.stream()
                        .filter(param -> entry.is(param.name()) && takes(param, entry))
                        .findFirst()
                        .ifPresent(param -> values.put(
                                kind.key() + "." + param.name(), keys.binder().value(param, entry.value())));
            }
        }
        switchName().ifPresent(name -> values.put(Kind.SWITCH.key() + "." + Keys.TYPE, new Value.Choice(name)));
        return values;
    }

    public Optional<Double> sampleRate() {
        return hostValue(Kind.RADIO, Keys.SAMPLE_RATE);
    }

    /** One file serves several radios, so each gets only the keys that it declares. */
    public Stage<RadioPlugin> radio(String typed, RadioContext context) {
        Section given = raw.section(Kind.RADIO.key());
        Optional<Node.Scalar> name = Optional.of(new Node.Scalar(typed, "--radio"));
        return choose(
                Kind.RADIO, new Section(name, List.of(), given.params(), given.place()), context, context.warnings());
    }

    public Stage<SwitchPlugin> rfSwitch(SwitchContext context, Consumer<String> warnings) {
        return choose(Kind.SWITCH, withoutOffset(), context, warnings);
    }

    private <C, P extends Plugin<C, ?>> Stage<P> choose(
            Kind<P> kind, Section section, C context, Consumer<String> warnings) {
        return new StageChooser(keys, raw, diagnostic -> warnings.accept(diagnostic.warning()))
                .with(kind, section)
                .choose(kind, context);
    }

    /** Radios may give one key different ranges, so a value is wrong only if none of them takes it. */
    private void check(String key, String owner, List<Param<?>> params, Section section) {
        keys.suggestions().checkParams(key, owner, params, section.params());
        for (Entry entry : section.params()) {
            List<Param<?>> named =
                    params.stream().filter(param -> entry.is(param.name())).toList();
            if (named.stream().skip(1).noneMatch(param -> takes(param, entry))) {
                keys.binder().value(named.get(0), entry.value());
            }
        }
    }

    private boolean takes(Param<?> param, Entry entry) {
        try {
            keys.binder().value(param, entry.value());
            return true;
        } catch (BadInputException refused) {
            return false;
        }
    }

    private Section withoutOffset() {
        return raw.section(Kind.SWITCH.key()).without(entry -> entry.is(Keys.OFFSET_SAMPLES.name()));
    }

    public Optional<String> switchName() {
        Section section = withoutOffset();
        return section.name().map(typed -> keys.pluginName(Kind.SWITCH, section));
    }

    public int offsetSamples() {
        return hostValue(Kind.SWITCH, Keys.OFFSET_SAMPLES).orElseThrow();
    }

    private <T> Optional<T> hostValue(Kind<?> kind, Param<T> param) {
        Section section = raw.section(kind.key());
        return keys.binder()
                .bind(kind.key(), List.of(param), section.params(), section)
                .find(param);
    }
}
