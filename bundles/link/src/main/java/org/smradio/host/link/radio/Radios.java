package org.smradio.host.link.radio;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.host.experiment.LinkReader;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Stage;

/** Chooses radios by their specs, with the settings of an experiment's {@code radio}. */
public record Radios(LinkReader reader, Catalog catalog, LinkConfig config, Consumer<String> warnings) {
    /** What lies behind a spec. */
    public enum Type {
        LOOPBACK,
        RECORDING,
        /** It streams, but has no transmit gain and so no amplifier to switch: {@code zmq}. */
        STREAM,
        DEVICE
    }

    /** A radio that has checked its settings, and is not yet open. */
    public record Chosen(RadioSpec spec, Stage<RadioPlugin> stage, RadioContext context) {
        /** Opens it, or says in a {@link BadInputException} that it is missing or cannot do what is asked. */
        public Radio open() {
            return stage.plugin().create(context, stage.settings());
        }

        /** For a second use, whose warnings the user has had. */
        public Chosen quiet() {
            RadioContext silent = new RadioContext(
                    context.address(),
                    context.sampleRate(),
                    context.txChannels(),
                    context.rxChannels(),
                    context.description(),
                    warning -> {});
            return new Chosen(spec, stage, silent);
        }
    }

    public static Type typeOf(RadioSpec spec, Catalog catalog) {
        if (spec.isLoopback()) {
            return Type.LOOPBACK;
        }
        List<Installed<RadioPlugin>> installed = catalog.plugins(Kind.RADIO);
        RadioPlugin plugin = installed.stream()
                .filter(each -> each.name().equals(spec.name()))
                .findFirst()
                .orElseThrow(() -> unknown(spec, installed))
                .plugin();
        if (plugin.isRecording()) {
            return Type.RECORDING;
        }
        boolean radiates = plugin.describe().params().stream()
                .anyMatch(param -> param.name().equals(RadioPlugin.TX_GAIN_DB.name()));
        return radiates ? Type.DEVICE : Type.STREAM;
    }

    /** Touches no device and no file. */
    public Chosen choose(RadioSpec spec, int txChannels, int rxChannels) {
        String description = reader.title() + " " + config.schemeText();
        RadioContext context =
                new RadioContext(spec.address(), config.sampleRate(), txChannels, rxChannels, description, warnings);
        return new Chosen(spec, reader.radio(catalog, spec.name(), context), context);
    }

    /** A recording of the receive antennas, to write. */
    public Chosen chooseRecording(RadioSpec spec) {
        if (typeOf(spec, catalog) != Type.RECORDING) {
            throw spec.refusal("is not a recording", "Write sigmf:PATH or raw:TYPE:PATH.");
        }
        return choose(spec, config.antennas().rx(), 0);
    }

    private static BadInputException unknown(RadioSpec spec, List<Installed<RadioPlugin>> installed) {
        List<String> names = Stream.concat(
                        Stream.of(RadioSpec.LOOPBACK), installed.stream().map(Installed::name))
                .distinct()
                .sorted()
                .toList();
        return new BadInputException(
                "%s: there is no radio %s.".formatted(spec.option(), Words.quote(spec.name())),
                Words.suggestion(spec.name(), names) + "The radios are: " + String.join(", ", names)
                        + ". For a recording, write sigmf:PATH or raw:TYPE:PATH.");
    }
}
