package org.smradio.host.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.host.phy.config.LinkConfig;

class SchemeTextTest extends LinkFixture {
    private static final String SCHEME = "{version: 1, modulation: qpsk, precoder: sm, code: %s}";

    @Test
    void aControlFrameCarriesTheSchemeExactly() {
        LinkConfig sent = plan(open(LINK), "modulation=8qam", "precoder.alpha=pi/7", "code={type: conv, rate: 0.667}");

        assertThat(sent.schemeText())
                .isEqualTo("{version: 1, modulation: 8qam, precoder: {type: lpsm, alpha: 0.4487989505128276},"
                        + " code: {type: conv, k: 120, rate: 2/3}}");
        assertThat(plan(open(link("precoder: sm")).withScheme(sent.schemeText()))
                        .stages())
                .isEqualTo(sent.stages());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "qpsk",
                "{version: 1}",
                "{version: 2, modulation: qpsk, precoder: sm, code: none}",
                "{version: 1, modulation: qpsk, precoder: sm, code: none, radio.tx_gain_db: 80}",
                "{version: 1, modulation: qpsk, precoder: sm, channel: awgn}",
                "{version: 1, modulation: qpsk, precoder: sm, code: {k: 5}}",
                "{version: 1, modulation: qpsk, precoder: sm, code: [none, conv]}",
                "{version: 1, modulation: ["
            })
    void anythingElseIsRefused(String text) {
        assertThat(fault(() -> plan(open(LINK).withScheme(text)))).startsWith("the transmitter's control frame: ");
    }

    @Test
    void aControlFrameCannotNameAFile() throws IOException {
        Files.writeString(folder.resolve("mine.txt"), "1");
        for (String value : List.of("mine.txt", "absent.txt", "[mine.txt]")) {
            LinkReader told = open(LINK).withScheme(SCHEME.formatted("{type: conv, TA-BLE: " + value + "}"));

            assertThat(fault(() -> plan(told)))
                    .contains("code.table is a file that the receiver's experiment does not have");
            assertThat(fault(() -> told.yaml(catalog))).contains("code.table");
        }
    }

    @Test
    void aFileIsMatchedByItsHash() throws IOException {
        Files.writeString(folder.resolve("theirs.txt"), "1");
        Files.writeString(folder.resolve("copy.txt"), "1");
        Files.writeString(folder.resolve("other.txt"), "2");
        String text =
                plan(open(link("code: {type: conv, k: 7, table: theirs.txt}"))).schemeText();
        LinkReader ours = open(link("code: {type: conv, table: copy.txt}")).withScheme(SCHEME.formatted("none"));

        LinkConfig taken = plan(ours.withScheme(text));
        assertThat(text).doesNotContain("theirs").isEqualTo(taken.schemeText());
        assertThat(taken.code().settings().get(FakeLinkPlugins.TABLE).name()).isEqualTo("copy.txt");
        assertThat(fault(() ->
                        plan(open(link("code: {type: conv, table: other.txt}")).withScheme(text))))
                .contains("code.table");
    }
}
