package org.smradio.host.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SweepTest extends ReaderFixture {
    private static final String GRID = "sweep: {rx: [2, 4], modulation: [qpsk, 16qam]}";
    private static final String DOPPLER = "sweep: {channel.doppler_hz: [70, 5, 0.3 kHz]}";

    private static List<String> swept(Curve curve) {
        return curve.points().stream()
                .map(point -> point.swept().orElseThrow().text())
                .toList();
    }

    @Test
    void aSweepMakesCurvesWhereThereAreSeveralSnrs() {
        String text = link("label: LPSM", "receiver: [zf, mmse]", "sweep: {Channel.Doppler-Hz: [5, 70]}");

        assertThat(read(text).sweep()).contains(new Sweep("channel.doppler_hz", "Hz"));
        assertThat(names(text))
                .containsExactly(
                        "LPSM, zf, doppler_hz=5",
                        "LPSM, zf, doppler_hz=70",
                        "LPSM, mmse, doppler_hz=5",
                        "LPSM, mmse, doppler_hz=70");
    }

    @Test
    void aSweepIsTheAxisAtOneSnr() {
        Experiment experiment = read(link("snr_db: 8", DOPPLER));

        assertThat(experiment.axis()).isEqualTo(Experiment.Axis.SWEEP);
        assertThat(swept(experiment.curves().get(0))).containsExactly("70", "5", "300");
        assertThat(experiment.curves().get(0).points())
                .extracting(point -> ((Measurement.Errors) point.measurement())
                        .channel()
                        .settings()
                        .get(FakePlugins.DOPPLER))
                .containsExactly(70.0, 5.0, 300.0);
    }

    @Test
    void antennasAreSweptOverARange() {
        assertThat(names(link("sweep: {rx: 2:2:6}"))).containsExactly("rx=2", "rx=4", "rx=6");
        assertThat(names(link("sweep: {rx: {from: 2, to: 3}}"))).containsExactly("rx=2", "rx=3");
        assertThat(names(link("sweep: {waveform: {fft: [512, 1024]}}"))).containsExactly("fft=512", "fft=1024");
    }

    @Test
    void namesAreSweptAsCurvesEvenAtOneSnr() {
        assertThat(names(link("snr_db: 8", "label: A", "sweep: {modulation: [QPSK, 16-QAM]}")))
                .containsExactly("A, qpsk", "A, 16qam");
        assertThat(names(link("sweep: {channel: [awgn, {type: etu, doppler_hz: 5}]}")))
                .containsExactly("awgn", "etu, doppler_hz=5");
        assertThat(names(link("receiver: [zf, immse]", "sweep: {receiver: [zf, mmse]}")))
                .containsExactly("zf", "mmse");
    }

    @Test
    void sweepingANameKeepsTheParametersThatEachPluginHas() {
        List<Curve> curves = read(link("sweep: {waveform: [ofdm, flat]}")).curves();

        assertThat(errors(curves.get(0)).scheme().waveform().settings().get(FakePlugins.SUBCARRIERS))
                .isEqualTo(36);
        assertThat(errors(curves.get(1)).scheme().waveform().settings().values())
                .isEmpty();
    }

    @Test
    void aCurveWithoutTheSweptParameterIsNotRepeated() {
        String text =
                link("curves: [{label: ETU}, {label: AWGN, channel: awgn}]", "sweep: {channel.doppler_hz: [5, 70]}");

        assertThat(names(text)).containsExactly("ETU, doppler_hz=5", "ETU, doppler_hz=70", "AWGN");
        assertThat(swept(read(text, "snr_db=3").curves().get(1))).containsExactly("5", "70");
    }

    @Test
    void curvesAlongASweepMayDifferInTheirSnr() {
        assertThat(names(link(DOPPLER, "curves: [{snr_db: 4}, {snr_db: 8}]"))).containsExactly("snr_db=4", "snr_db=8");
    }

    @Test
    void anOverrideOfTheSweptKeyEndsTheSweep() {
        assertThat(read(link(DOPPLER), "channel.doppler_hz=9").sweep()).isEmpty();
        assertThat(read(link(DOPPLER), "sweep=none").sweep()).isEmpty();
        assertThat(names(link(DOPPLER), "sweep={rx: [2,8]}")).containsExactly("rx=2", "rx=8");
    }

    @Test
    void severalKeysMakeAGridWhoseFirstNumberMayBeTheAxis() {
        assertThat(names(link(GRID))).containsExactly("qpsk, rx=2", "qpsk, rx=4", "16qam, rx=2", "16qam, rx=4");

        Experiment experiment = read(link(GRID), "snr_db=8");
        assertThat(experiment.sweep()).contains(new Sweep("rx", ""));
        assertThat(experiment.gridKeys()).containsExactly("modulation");
        assertThat(experiment.curves().get(1).points())
                .extracting(point -> point.measurement().scheme())
                .extracting(scheme ->
                        scheme.modulation().name() + " " + scheme.antennas().rx())
                .containsExactly("16qam 2", "16qam 4");
    }

    @Test
    void aStageIsChosenBeforeItsParameterAndIsNotRepeatedWithoutIt() {
        assertThat(names(link("sweep: {seed: [7], channel.doppler_hz: [5, 70], channel: [awgn, etu]}")))
                .containsExactly("awgn, seed=7", "etu, doppler_hz=5, seed=7", "etu, doppler_hz=70, seed=7");
    }

    @Test
    void anOverrideChangesOneKeyOfAGrid() {
        assertThat(names(link(GRID), "rx=3")).containsExactly("qpsk", "16qam");
        assertThat(names(link(GRID), "sweep.RX=3,8", "modulation=qpsk")).containsExactly("rx=3", "rx=8");
        assertThat(names(link(GRID), "sweep.seed=5", "rx=2")).containsExactly("qpsk, seed=5", "16qam, seed=5");
    }

    @Test
    void theLaterOverrideDecidesWhetherAKeyIsSwept() {
        assertThat(names(link(), "rx=4", "sweep.rx=2,8")).containsExactly("rx=2", "rx=8");
        assertThat(names(link(), "rx=4", "sweep={rx: [2, 8]}")).containsExactly("rx=2", "rx=8");
        assertThat(names(link(), "sweep.rx=2,8", "rx=4")).hasSize(1);
        assertThat(names(link(GRID), "rx=4", "sweep.modulation=bpsk,qpsk")).containsExactly("bpsk", "qpsk");
    }

    @Test
    void aGridIsRefusedIfItRepeatsAKeyOrIsTooLarge() {
        assertThat(refusal(link("sweep: {channel.doppler_hz: [5], channel: {doppler_hz: [7]}}")))
                .contains("swept twice");
        assertThat(refusal(link("sweep: {seed: 1:1000, rx: 1:256, tx: 1:64, channel.doppler_hz: 1:1000}")))
                .contains("more than 5000 links");
    }

    @Test
    void aListOnTheCommandLineNeedsNoBrackets() {
        assertThat(read(link(), "SNR_dB=10,20, 30:5:35").curves().get(0).points())
                .extracting(point -> point.snr().orElseThrow().snrDb())
                .containsExactly(10.0, 20.0, 30.0, 35.0);
    }
}
