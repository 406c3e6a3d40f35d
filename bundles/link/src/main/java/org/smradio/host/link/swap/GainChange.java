package org.smradio.host.link.swap;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.api.Settings;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.host.experiment.LinkReader;
import org.smradio.host.link.radio.OpenRadio;
import org.smradio.host.link.radio.Radios;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.Kind;

/** New gains for a radio. */
record GainChange(OpenRadio radio, Settings from, Settings to) {
    static final String TX = Kind.RADIO.key() + "." + RadioPlugin.TX_GAIN_DB.name();
    static final String RX = Kind.RADIO.key() + "." + RadioPlugin.RX_GAIN_DB.name();

    /** Checks the radios' new settings, if a gain is among the changed keys. */
    static List<GainChange> of(List<OpenRadio> radios, Set<String> changed, LinkReader reader, Catalog catalog) {
        return radios.stream()
                .filter(radio -> changed.contains(TX) || changed.contains(RX))
                .map(radio -> {
                    Radios.Chosen again = radio.chosen().quiet();
                    Settings next = reader.radio(catalog, again.spec().name(), again.context())
                            .settings();
                    return new GainChange(radio, radio.settings(), next);
                })
                .filter(gain -> gain.changes().findAny().isPresent())
                .toList();
    }

    /** Makes all of them, or none. */
    static List<Swap.Change> apply(List<GainChange> gains) {
        try {
            gains.forEach(gain -> gain.radio.changeGains(gain.to));
        } catch (BadInputException refused) {
            gains.stream()
                    .filter(gain -> gain.radio.settings().equals(gain.to))
                    .forEach(gain -> gain.radio.changeGains(gain.from));
            throw refused;
        }
        return gains.stream().flatMap(GainChange::changes).toList();
    }

    /** Only those of the directions that are open. */
    private Stream<Swap.Change> changes() {
        RadioContext context = radio.chosen().context();
        return Stream.of(RadioPlugin.TX_GAIN_DB.name(), RadioPlugin.RX_GAIN_DB.name())
                .map(name -> new Swap.Change(Kind.RADIO.key() + "." + name, text(from, name), text(to, name)))
                .filter(change -> (change.key().equals(TX) ? context.txChannels() : context.rxChannels()) > 0)
                .filter(change -> !change.from().equals(change.to()));
    }

    private static String text(Settings settings, String name) {
        return settings.values().containsKey(name) ? settings.values().get(name).text() : "the default";
    }
}
