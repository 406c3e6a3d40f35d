package org.smradio.host.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.smradio.api.BadInputException;
import org.smradio.api.Param;
import org.smradio.api.Plugin;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.api.radio.SwitchContext;
import org.smradio.host.experiment.binding.Binder;
import org.smradio.host.experiment.document.Entry;
import org.smradio.host.experiment.document.Node;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Stage;

/** The sections {@code radio} and {@code switch}, which mix the host's keys with those of plugins. */
final class HardwareKeys {
    static final String CHOOSE_RADIO = "Choose the radio on the command line, with --radio NAME:ADDRESS.";

    private final Plugins plugins;
    private final Binder binder;
    private final Hints hints;
    private final Draft draft;

    HardwareKeys(Plugins plugins, Binder binder, Hints hints, Draft draft) {
        this.plugins = plugins;
        this.binder = binder;
        this.hints = hints;
        this.draft = draft;
    }

    /** Checks the keys and the values, as far as that is possible before a radio is chosen. */
    void check() {
        String key = Kind.RADIO.key();
        Section radio = draft.section(key);
        radio.find(Keys.TYPE).ifPresent(type -> {
            throw type.fault("radio has no type.", CHOOSE_RADIO);
        });
        check(key, key, plugins.anyParams(key), radio);

        Section rfSwitch = draft.section(Kind.SWITCH.key());
        if (rfSwitch.name().isPresent() || !withoutOffset().params().isEmpty()) {
            String name = name(Kind.SWITCH, rfSwitch);
            List<Param<?>> params = new ArrayList<>(plugins.params(Kind.SWITCH, name));
            params.add(Keys.OFFSET_SAMPLES);
            check(Kind.SWITCH.key(), "switch " + name, params, rfSwitch);
        } else {
            offsetSamples();
        }
    }

    Optional<Double> sampleRate() {
        return hostValue(Kind.RADIO, Keys.SAMPLE_RATE);
    }

    /** One file serves several radios, so each gets only the keys that it declares. */
    Stage<RadioPlugin> radio(String typed, RadioContext context) {
        String name = name(
                Kind.RADIO,
                new Section(Optional.of(new Node.Scalar(typed, "--radio")), List.of(), List.of(), "--radio"));
        List<Param<?>> params = plugins.params(Kind.RADIO, name);
        Section section = draft.section(Kind.RADIO.key())
                .without(entry -> Binder.find(params, entry.key()).isEmpty());
        return choose(Kind.RADIO, new Request(name, section), context, context.warnings());
    }

    SwitchPlan rfSwitch(SwitchContext context, Consumer<String> warnings) {
        Section section = withoutOffset();
        Request request = new Request(name(Kind.SWITCH, section), section);
        return new SwitchPlan(choose(Kind.SWITCH, request, context, warnings), offsetSamples(), section.place());
    }

    private <C, P extends Plugin<C, ?>> Stage<P> choose(
            Kind<P> kind, Request request, C context, Consumer<String> warnings) {
        return new StageChooser(
                        plugins, binder, draft, Map.of(kind, request), doubt -> warnings.accept(doubt.warning()))
                .choose(kind, context);
    }

    /** Radios may give one key different ranges, so a value is wrong only if none of them takes it. */
    private void check(String key, String owner, List<Param<?>> params, Section section) {
        hints.checkParams(key, owner, params, section.params());
        for (Entry entry : section.params()) {
            List<Param<?>> named =
                    params.stream().filter(param -> entry.is(param.name())).toList();
            if (named.stream().skip(1).noneMatch(param -> takes(param, entry))) {
                binder.value(named.get(0), entry.value());
            }
        }
    }

    private boolean takes(Param<?> param, Entry entry) {
        try {
            binder.value(param, entry.value());
            return true;
        } catch (BadInputException refused) {
            return false;
        }
    }

    private String name(Kind<?> kind, Section section) {
        return plugins.nameIn(kind, section).orElseThrow(() -> hints.noPlugin(kind, section));
    }

    private Section withoutOffset() {
        return draft.section(Kind.SWITCH.key()).without(entry -> entry.is(Keys.OFFSET_SAMPLES.name()));
    }

    Optional<String> switchName() {
        Section section = withoutOffset();
        return section.name().map(typed -> name(Kind.SWITCH, section));
    }

    int offsetSamples() {
        return hostValue(Kind.SWITCH, Keys.OFFSET_SAMPLES).orElseThrow();
    }

    private <T> Optional<T> hostValue(Kind<?> kind, Param<T> param) {
        Section section = draft.section(kind.key());
        return binder.bind(kind.key(), List.of(param), section.params(), section)
                .find(param);
    }
}
