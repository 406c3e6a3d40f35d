package org.smradio.testkit.builtin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smradio.api.Value;
import org.smradio.host.experiment.LinkReader;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.simulation.fixtures.Links;

/** The choice of an LDPC decoder belongs to the receiving side. */
class AnnouncedCodeTest {
    @TempDir
    Path folder;

    private LinkReader open(String code) throws IOException {
        String link = "{modulation: qpsk, receiver: mmse, waveform: {type: ofdm, subcarriers: 24}, code: %s}";
        return LinkReader.open(Files.writeString(folder.resolve("link.yaml"), link.formatted(code)), List.of());
    }

    private static LinkConfig configure(LinkReader reader) {
        return reader.configure(Links.CATALOG, new LinkReader.Needs(true, false), warning -> {});
    }

    /** The frames of a recording carry a hash of this text, so it must never change. */
    @Test
    void everyDecoderIsAnnouncedAsInStoredRecordings() throws IOException {
        for (String decoder : List.of("rescaling", "min-sum, schedule: flooding")) {
            assertThat(configure(open("{type: ldpc, k: 200, decoder: " + decoder + "}"))
                            .schemeText())
                    .endsWith("code: {type: ldpc, iterations: 20, k: 200, rate: 1/2}}");
        }
    }

    @Test
    void theReceivingSideKeepsItsDecoderWhenItFollowsTheTransmitter() throws IOException {
        String uncoded = configure(open("none")).schemeText();
        String longer = configure(open("{type: ldpc, k: 400}")).schemeText();
        LinkReader own = open("{type: ldpc, k: 200, decoder: sum-product, schedule: flooding}");

        assertThat(configure(own.withScheme(uncoded)).schemeText()).isEqualTo(uncoded);
        LinkConfig followed = configure(own.withScheme(uncoded).withScheme(longer));
        assertThat(followed.schemeText()).isEqualTo(longer);
        assertThat(followed.code().settings().values())
                .containsEntry("decoder", new Value.Choice("sum-product"))
                .containsEntry("schedule", new Value.Choice("flooding"));
    }
}
