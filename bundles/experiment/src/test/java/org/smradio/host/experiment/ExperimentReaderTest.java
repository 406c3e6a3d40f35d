package org.smradio.host.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.smradio.api.stage.Antennas;

class ExperimentReaderTest extends ReaderFixture {
    private static final OptionalDouble NONE = OptionalDouble.empty();

    @Test
    void aShortFileGetsEveryDefault() {
        Experiment experiment = read("{snr_db: 3, modulation: bpsk, waveform: flat, channel: awgn, receiver: ml}");

        Point point = experiment.curves().get(0).points().get(0);
        assertThat(experiment.title()).isEqualTo("uplink");
        assertThat(experiment.axis()).isEqualTo(Experiment.Axis.SNR);
        assertThat(experiment.warnings()).isEmpty();
        assertThat(point.stop()).isEqualTo(new Stop(OptionalLong.of(300), 2_000_000, NONE));
        assertThat(point.measurement().seed()).isEqualTo(1);
        assertThat(point.measurement().scheme().antennas()).isEqualTo(new Antennas(1, 1));
        assertThat(point.measurement().stages())
                .extracting(stage -> stage.installed().name())
                .containsExactly("none", "bpsk", "none", "flat", "awgn", "perfect", "ml");
    }

    @Test
    void settingsHoldFixedAndCompletedDefaults() {
        assertThat(errors(LINK).scheme().waveform().settings().values())
                .extractingByKeys("subcarriers", "fft", "cp", "spacing_hz")
                .extracting(value -> value.text())
                .containsExactly("36", "512", "40", "15000");
    }

    @Test
    void aResolvedLinkCanBeBuilt() {
        assertThat(errors(LINK).scheme().build().precoder().alphabet().bitsPerUse())
                .isEqualTo(3);
    }

    @Test
    void ebn0IsTheSnrLessTheBitsOfAUse() {
        Snr fromSnr = point(LINK).snr().orElseThrow();
        Experiment inEbn0 = read(LINK, "ebn0_db=2");
        Snr fromEbn0 = inEbn0.curves().get(0).points().get(0).snr().orElseThrow();

        assertThat(fromSnr.ebn0Db()).isCloseTo(-4.771212547, within(1e-9));
        assertThat(inEbn0.axis()).isEqualTo(Experiment.Axis.EBN0);
        assertThat(fromEbn0.ebn0Db()).isEqualTo(2);
        assertThat(fromEbn0.snrDb()).isCloseTo(6.771212547, within(1e-9));
    }

    @Test
    void aCurveReplacesKeysAndAddsToAStageWithoutType() {
        List<Curve> curves = read(LINK + """
                        curves:
                          - {label: a, waveform: {fft: 1024}, ebn0_db: 1}
                          - {label: b, waveform: {type: ofdm, subcarriers: 12}, channel.doppler_hz: 5}
                        """).curves();

        assertThat(errors(curves.get(0)).scheme().waveform().settings().get(FakePlugins.SUBCARRIERS))
                .isEqualTo(36);
        assertThat(errors(curves.get(0)).scheme().waveform().settings().get(FakePlugins.CP))
                .isEqualTo(80);
        assertThat(curves.get(0).points()).hasSize(1);
        assertThat(errors(curves.get(1)).scheme().waveform().settings().get(FakePlugins.FFT))
                .isEqualTo(512);
        assertThat(errors(curves.get(1)).channel().settings().get(FakePlugins.DOPPLER))
                .isEqualTo(5);
        assertThat(curves.get(1).points().get(0).place()).isEqualTo("uplink.yaml:11");
    }

    @Test
    void parametersAtTheTopServeTheTypesThatCurvesName() {
        String text = link("waveform: {subcarriers: 24}", "curves: [{waveform: ofdm}, {waveform: flat}]");

        assertThat(errors(text).scheme().waveform().settings().get(FakePlugins.SUBCARRIERS))
                .isEqualTo(24);
    }

    @Test
    void anOverrideWinsOverTheTopAndEveryCurve() {
        String text = link("curves: [{label: a, rx: 8}, {label: b, channel: {type: epa, doppler_hz: 5}}]");

        Experiment experiment = read(text, "rx=2", "rx=16", "channel.doppler_hz=70", "receiver=[zf,mmse]", "title=New");

        assertThat(experiment.title()).isEqualTo("New");
        assertThat(experiment.curves()).hasSize(4).allSatisfy(curve -> {
            assertThat(errors(curve).scheme().antennas().rx()).isEqualTo(16);
            assertThat(errors(curve).channel().settings().get(FakePlugins.DOPPLER))
                    .isEqualTo(70);
        });
    }

    @Test
    void anAddedParameterGoesToThePluginsThatHaveIt() {
        List<Curve> curves =
                read(link("receiver: [mmse, immse]"), "receiver.errors=2").curves();

        assertThat(errors(curves.get(0)).link().receiver().settings().values()).isEmpty();
        assertThat(errors(curves.get(1)).link().receiver().settings().get(FakePlugins.ERRORS))
                .isEqualTo(2);
        assertThat(refusal(LINK, "receiver.errors=2"))
                .startsWith("--set receiver.errors=2: receiver mmse has no parameter \"errors\".")
                .contains("It belongs to receiver immse.");
    }

    @Test
    void anOverrideDisplacesTheOtherWayToStop() {
        String onErrors = link("stop: {block_errors: 50, max_blocks: 900, ber: 1e-4, seconds: 2 min}");

        assertThat(point(onErrors, "stop.blocks=1000").stop())
                .isEqualTo(new Stop(
                        OptionalLong.empty(),
                        1000,
                        OptionalDouble.of(120),
                        OptionalDouble.of(1e-4),
                        NONE,
                        Optional.empty()));
        assertThat(point(link("stop: {blocks: 7}"), "stop.block_errors=20").stop())
                .isEqualTo(new Stop(OptionalLong.of(20), 2_000_000, NONE));
        assertThat(point(onErrors, "stop={blocks: 5}").stop()).isEqualTo(new Stop(OptionalLong.empty(), 5, NONE));
    }

    @Test
    void aFaultyOverrideIsItsOwnPlace() {
        assertThat(refusal(LINK, "rx=many")).startsWith("--set rx=many: rx must be a number");
        assertThat(refusal(LINK, "rx")).startsWith("--set rx: this is not KEY=VALUE");
        assertThat(refusal(LINK, "rx=")).startsWith("--set rx=: rx has no value");
        assertThat(refusal(LINK, "receiver=[zf")).startsWith("--set receiver=[zf: this is not valid YAML");
        assertThat(refusal(LINK, "receiver=zf,msme")).contains("Did you mean mmse?");
        assertThat(refusal(LINK, "doppler_hz=5")).contains("channel.doppler_hz");
    }

    @Test
    void paprIgnoresTheReceivingSide() {
        Experiment experiment = read(link("measure: papr", "channel: nonsense", "receiver: [a, b]", "rx: 0"));

        Point point = experiment.curves().get(0).points().get(0);
        Measurement.Papr papr = (Measurement.Papr) point.measurement();
        assertThat(experiment.axis()).isEqualTo(Experiment.Axis.PAPR);
        assertThat(experiment.curves())
                .singleElement()
                .satisfies(curve -> assertThat(curve.points()).hasSize(1));
        assertThat(point.snr()).isEmpty();
        assertThat(point.stop()).isEqualTo(new Stop(OptionalLong.empty(), 200_000, NONE));
        assertThat(List.of(papr.oversampling(), papr.antenna())).containsExactly(1, 1);
    }

    @Test
    void paprNeedsOnlyATransmitter() {
        String text = "{modulation: qpsk, waveform: flat, measure: {type: papr, oversampling: 4}, stop: {blocks: 9}}";

        assertThat(((Measurement.Papr) point(text).measurement()).oversampling())
                .isEqualTo(4);
        assertThat(point(text).stop().maxBlocks()).isEqualTo(9);
    }

    @Test
    void theDefaultCodeEstimatorAndVersionMayBeSpeltOut() {
        assertThat(read(link("code: none", "estimator: Perfect", "version: 1"))).isEqualTo(read(LINK));
    }
}
