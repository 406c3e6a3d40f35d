package org.smradio.host.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.host.phy.config.LinkConfig;

class LinkReaderTest extends LinkFixture {
    private static final String LIVE = link("snr_db: 20");

    @Test
    void aLinkHasDefaultsOfItsOwn() {
        LinkConfig plan = plan(open(LIVE));

        assertThat(plan.estimator().installed().name()).isEqualTo("smoothed");
        assertThat(plan.code().installed().name()).isEqualTo("none");
        assertThat(plan.air().orElseThrow().snrDb()).hasValue(20);
        assertThat(plan.sampleRate()).isEqualTo(7.68e6);
        assertThat(warnings).isEmpty();
        assertThat(warningsOf(open(LIVE), "channel.coherence=block"))
                .singleElement()
                .asString()
                .contains("within a frame");
    }

    @Test
    void pilotsTooFarApartForTheDopplerGetASpacingThatFits() {
        LinkReader reader = open(LIVE, "waveform.subcarriers=300", "channel.doppler_hz=700");
        assertThat(warningsOf(reader)).singleElement().asString().contains("0.62 ms", "frame.pilot_spacing to 4 or");
        assertThat(warningsOf(reader, "frame.pilot_spacing=5")).hasSize(1);
        assertThat(warningsOf(reader, "frame.pilot_spacing=4")).isEmpty();
        assertThat(warningsOf(reader, "channel.doppler_hz=300")).isEmpty();
        assertThat(warningsOf(reader, "channel.doppler_hz=2500"))
                .last()
                .asString()
                .contains("Lower channel.doppler_hz");
    }

    @Test
    void eachCommandNeedsOnlyItsOwnKeys() {
        LinkReader bare = open(without(LIVE, "snr_db", "channel", "receiver"));

        assertThat(bare.configure(catalog, TX, warnings::add).receivers()).isEmpty();
        assertThat(bare.with(List.of("receiver=zf"))
                        .configure(catalog, RX, warnings::add)
                        .air())
                .isEmpty();
        assertThat(fault(() -> bare.configure(catalog, RX, warnings::add))).contains("receiver is missing");
        assertThat(fault(() -> plan(bare, "receiver=zf"))).contains("channel is missing", "--radio", "etu");
        assertThat(plan(bare, "receiver=zf", "channel=epa").air().orElseThrow().snrDb())
                .isEmpty();
    }

    @Test
    void onlyASideThatDecodesRefusesThePerfectEstimator() {
        LinkReader reader = open(link("estimator: perfect"));

        assertThat(fault(() -> reader.configure(catalog, RX, warnings::add)))
                .startsWith("uplink.yaml:9: estimator perfect needs a simulation");
        assertThat(reader.configure(catalog, TX, warnings::add)
                        .estimator()
                        .installed()
                        .name())
                .isEqualTo("smoothed");
    }

    @Test
    void faultsReadAsInASimulation() {
        for (String line : List.of(
                "rx: 1",
                "receiver: ml",
                "receiver: mmes",
                "subcarriers: 12",
                "tx: 3",
                "frame: {x: 1}",
                "code.rate: 1/2")) {
            String text = line.startsWith("rx") ? link(line, "receiver: zf") : link(line);

            assertThat(fault(() -> plan(open(text)))).isEqualTo(refusal(text));
        }
    }

    @Test
    void aFileForRunGivesItsFirstCurveAndItsHighestSnr() {
        LinkConfig plan = plan(open(LINK + """
                stop: {blocks: 10}
                receiver.errors: 2
                sweep: {channel.doppler_hz: "0.001:0.001:0.005 kHz"}
                curves:
                  - {label: SM, precoder: sm, receiver: [zf, mmse]}
                  - {label: LPSM, receiver.type: immse}
                """));

        assertThat(receivers(plan)).containsExactly("zf", "mmse");
        assertThat(channel(plan).get(FakePlugins.DOPPLER)).isEqualTo(1);
        assertThat(plan.air().orElseThrow().snrDb()).hasValue(4);
        assertThat(warnings)
                .satisfiesExactly(
                        curves -> assertThat(curves).contains("uplink.yaml:13", "2 curves", "\"SM\""),
                        sweep -> assertThat(sweep).contains("uplink.yaml:11", "channel.doppler_hz", "0.001 kHz"),
                        snr -> assertThat(snr).contains("uplink.yaml:1:", "highest, 4 dB"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{rx: [3, 4]}", "{rx: 3:8}", "{rx: {from: 3, to: 5}}", "{rx: [3:2:7, 9]}", "{rx: 3}"})
    void aSweepGivesItsFirstValueUnlessItIsSet(String sweep) {
        String text = LIVE + "sweep: " + sweep;

        assertThat(plan(open(text)).antennas().rx()).isEqualTo(3);
        assertThat(plan(open(text, "rx=6")).antennas().rx()).isEqualTo(6);
        assertThat(warningsOf(open(text, "rx=6"))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0.1:0.1:pi, 0.1", "pi/8:pi/8:pi, 0.392699", "1:1:5 kHz, 1000", "2 Hz:1 Hz:0.005 kHz, 2", "3:5, 3"})
    void theFirstValueOfARangeTakesOnlyAUnitFromItsEnd(String range, double first) {
        LinkConfig plan = plan(open(LIVE + "sweep: {channel.doppler_hz: '" + range + "'}"));

        assertThat(channel(plan).get(FakePlugins.DOPPLER)).isCloseTo(first, within(1e-6));
    }

    @Test
    void ebn0CountsTheCodesRate() {
        LinkConfig plan = plan(open(LIVE), "ebn0_db=5", "code={type: conv, rate: 2/3}");

        assertThat(plan.air().orElseThrow().snrDb().orElseThrow())
                .isCloseTo(5 + 10 * Math.log10(3 * 2 / 3.0), within(1e-12));
    }

    @Test
    void aChangeLeavesTheOriginalAndIgnoresTheDisk() throws IOException {
        LinkReader reader = open(link("receiver: {type: immse, errors: 3}", "estimator.window: 9"));
        Files.writeString(folder.resolve("uplink.yaml"), "broken: [");

        assertThat(receivers(plan(reader, "receiver=mmse,zf"))).containsExactly("mmse", "zf");
        assertThat(receivers(plan(reader, "receiver=[zf, mmse]"))).containsExactly("zf", "mmse");
        assertThat(receivers(plan(reader, "receiver.type=zf", "estimator=ls"))).containsExactly("zf");
        assertThat(plan(reader, "receiver=zf", "receiver=immse")
                        .receivers()
                        .get(0)
                        .settings()
                        .get(FakePlugins.ERRORS))
                .isEqualTo(1);
        assertThat(plan(reader).receivers().get(0).settings().get(FakePlugins.ERRORS))
                .isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "reciever=zf | Did you mean receiver?",
                "receiver.errors=2 | receiver mmse has no parameter",
                "stop.blocks=5 | no meaning in a link",
                "receiver | not KEY=VALUE",
                "snr_db=loud | snr_db"
            })
    void aWrongChangeIsItsOwnPlace(String change, String cause) {
        assertThat(fault(() -> plan(open(LIVE), change)))
                .startsWith("set " + change)
                .contains(cause);
    }

    @Test
    void changesDoNotPileUp() {
        List<String> round = List.of(
                "receiver=immse",
                "receiver.errors=2",
                "snr_db=7",
                "channel.doppler_hz=5",
                "code=conv",
                "code.rate=3/4");
        LinkReader once = open(LIVE).with(round);
        LinkReader often = once;
        for (int i = 0; i < 500; i++) {
            often = often.with(round).withScheme(plan(once).schemeText());
        }

        assertThat(plan(often)).isEqualTo(plan(once));
        assertThat(often.yaml(catalog))
                .isEqualTo(once.withScheme(plan(once).schemeText()).yaml(catalog));
    }

    @Test
    void aChangeKeepsTheFileNameAsTheTitleWhereTheTitleIsNull() {
        assertThat(open(LIVE + "title: null\n").with(List.of("rx=8")).title()).isEqualTo("uplink");
    }

    @Test
    void theYamlGivesTheSameLinkToBothReadersFromAnyFolder(@TempDir Path elsewhere) throws IOException {
        Files.writeString(folder.resolve("a \"table\", #1.txt"), "1");
        LinkReader reader = open(LIVE + """
                        title: "Zürich: \\\\ \\"1\\", \\u0007"
                        receiver.errors: 2
                        code: {type: conv, table: 'a "table", #1.txt'}
                        radio: {frequency_hz: 2.4 GHz, port: RX2}
                        switch: {offset_samples: -3}
                        curves: [{receiver: [mmse, zf]}, {receiver.type: immse}]
                        """).with(List.of("modulation=16-QAM", "code.rate=0.75"));
        Path saved = Files.writeString(elsewhere.resolve("saved.yaml"), reader.yaml(catalog));
        LinkConfig plan = plan(reader);

        LinkConfig again = plan(LinkReader.open(saved, List.of()));
        assertThat(LinkReader.open(saved, List.of()).title()).isEqualTo(reader.title());
        assertThat(again.schemeText()).isEqualTo(plan.schemeText());
        assertThat(again.air()).isEqualTo(plan.air());
        assertThat(again.receivers()).isEqualTo(plan.receivers());
        Measurement.Errors run =
                errors(ExperimentReader.read(saved, List.of(), catalog).curves().get(0));
        assertThat(run.link().estimator()).isEqualTo(plan.estimator());
        assertThat(run.channel()).isEqualTo(plan.air().orElseThrow().channel());
        assertThat(snrs(open(without(LIVE, "snr_db")).yaml(catalog))).containsExactly(100.0);
    }
}
