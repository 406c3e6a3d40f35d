package org.smradio.host.link.swap;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.smradio.api.BadInputException;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Value;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.host.experiment.LinkReader;
import org.smradio.host.link.radio.OpenRadio;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.Kind;

/** Changes the gains of a link's radios: all of them, or none. */
final class GainChanges {
    static final String TX = Kind.RADIO.key() + "." + RadioPlugin.TX_GAIN_DB.name();
    static final String RX = Kind.RADIO.key() + "." + RadioPlugin.RX_GAIN_DB.name();

    /** A radio's next settings. */
    record Step(OpenRadio radio, Settings from, Settings to) {}

    private GainChanges() {}

    /** Checks the radios' new settings, if a gain is among the changed keys. */
    static List<Step> steps(List<OpenRadio> radios, Set<String> changed, LinkReader reader, Catalog catalog) {
        return radios.stream()
                .filter(radio -> changed.contains(TX) || changed.contains(RX))
                .map(radio -> new Step(
                        radio,
                        radio.settings(),
                        reader.radio(catalog, radio.spec().name(), quiet(radio.context()))
                                .settings()))
                .filter(step -> !changes(step).isEmpty())
                .toList();
    }

    static List<Swap.Change> apply(List<Step> steps) {
        List<Step> done = new ArrayList<>();
        try {
            for (Step step : steps) {
                change(step.radio(), step.to());
                done.add(step);
            }
        } catch (BadInputException refused) {
            done.forEach(step -> change(step.radio(), step.from()));
            throw refused;
        }
        return steps.stream().flatMap(step -> changes(step).stream()).toList();
    }

    private static void change(OpenRadio radio, Settings settings) {
        try {
            radio.changeGains(settings);
        } catch (IOException e) {
            throw new BadInputException(e.getMessage(), "Check the radio.");
        }
    }

    /** Only those of the halves that are open. */
    private static List<Swap.Change> changes(Step step) {
        RadioContext context = step.radio().context();
        List<Swap.Change> changes = new ArrayList<>();
        if (context.txChannels() > 0) {
            changes.add(change(TX, RadioPlugin.TX_GAIN_DB, step));
        }
        if (context.rxChannels() > 0) {
            changes.add(change(RX, RadioPlugin.RX_GAIN_DB, step));
        }
        changes.removeIf(change -> change.from().equals(change.to()));
        return changes;
    }

    private static Swap.Change change(String key, Param<?> gain, Step step) {
        Function<Settings, String> text =
                settings -> Optional.ofNullable(settings.values().get(gain.name()))
                        .map(Value::text)
                        .orElse("the default");
        return new Swap.Change(key, text.apply(step.from()), text.apply(step.to()));
    }

    /** The user has had its warnings when the radio was opened. */
    private static RadioContext quiet(RadioContext context) {
        return new RadioContext(
                context.address(),
                context.sampleRate(),
                context.txChannels(),
                context.rxChannels(),
                context.description(),
                warning -> {});
    }
}
