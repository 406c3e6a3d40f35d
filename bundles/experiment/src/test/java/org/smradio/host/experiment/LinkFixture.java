package org.smradio.host.experiment;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.function.Executable;
import org.smradio.api.BadInputException;
import org.smradio.api.Settings;
import org.smradio.host.phy.config.LinkConfig;

/** Reads texts as the file {@code uplink.yaml} of a live link. */
abstract class LinkFixture extends ReaderFixture {
    static final LinkReader.Needs LOOPBACK = new LinkReader.Needs(true, true);
    static final LinkReader.Needs TX = new LinkReader.Needs(false, false);
    static final LinkReader.Needs RX = new LinkReader.Needs(true, false);

    /** Of the last link that was configured. */
    final List<String> warnings = new ArrayList<>();

    LinkReader open(String text, String... overrides) {
        try {
            return LinkReader.open(Files.writeString(folder.resolve("uplink.yaml"), text), List.of(overrides));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    LinkConfig plan(LinkReader reader, String... changes) {
        warnings.clear();
        return reader.with(List.of(changes)).configure(catalog, LOOPBACK, warnings::add);
    }

    List<String> warningsOf(LinkReader reader, String... changes) {
        plan(reader, changes);
        return warnings;
    }

    static String fault(Executable work) {
        return assertThrows(BadInputException.class, work).getMessage();
    }

    static String without(String text, String... keys) {
        return text.replaceAll("(?m)^(" + String.join("|", keys) + "):.*\n", "");
    }

    static List<String> receivers(LinkConfig plan) {
        return plan.receivers().stream().map(stage -> stage.installed().name()).toList();
    }

    static Settings channel(LinkConfig plan) {
        return plan.air().orElseThrow().channel().settings();
    }
}
