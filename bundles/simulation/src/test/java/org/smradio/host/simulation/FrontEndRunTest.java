package org.smradio.host.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.smradio.api.signal.Batches.LANES;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.view.CellView;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Point;
import org.smradio.host.phy.plugin.Origin;
import org.smradio.host.simulation.engine.LinkSimulator;
import org.smradio.host.simulation.engine.Simulator;
import org.smradio.host.simulation.engine.Tally;
import org.smradio.host.simulation.engine.Task;
import org.smradio.host.simulation.fixtures.Links;
import org.smradio.host.simulation.store.PointKey;

public class FrontEndRunTest {
    private static final String OFDM = """
            snr_db: 10
            modulation: qpsk
            waveform: {type: ofdm, subcarriers: 256, fft: 256, cp: 16, spacing_hz: 10000}
            channel: awgn
            receiver: zf
            """;

    private static final String SM = """
            snr_db: 8
            stop: {blocks: 200}
            tx: 2
            rx: 2
            modulation: qpsk
            precoder: sm
            channel: {type: rayleigh, taps: 2}
            receiver: mmse
            waveform: {type: sc-fdma, subcarriers: 12, fft: 64}
            """;

    public static Point point(String link, String frontEnd) {
        return Links.point(SM, (link + ";front_end=" + frontEnd).split(";", -1));
    }

    private static CellView observe(String frontEnd, int block, boolean shortcut) {
        LinkSimulator simulator = new LinkSimulator(Links.errors(Links.point(OFDM, "front_end=" + frontEnd)), shortcut);
        return (CellView) simulator.observe(block, 1e-12f);
    }

    /** The power of y − H·x in dB, where H is what the receiver is told. */
    private static double errorDb(String frontEnd, boolean shortcut) {
        double sum = 0;
        int count = 0;
        for (int block = 0; block < 8 * LANES; block += LANES) {
            ComplexBatch sent = observe("none", block, shortcut).received();
            CellView view = observe(frontEnd, block, shortcut);
            for (int at = 0; at < sent.re().length; at++, count++) {
                Complex known = new Complex(
                                view.channel().re()[at], view.channel().im()[at])
                        .times(new Complex(sent.re()[at], sent.im()[at]));
                sum += new Complex(
                                view.received().re()[at] - known.re(),
                                view.received().im()[at] - known.im())
                        .power();
            }
        }
        return 10 * Math.log10(sum / count);
    }

    private static void assertError(String frontEnd, double power, double toleranceDb) {
        for (boolean shortcut : new boolean[] {true, false}) {
            assertThat(errorDb(frontEnd, shortcut)).as(frontEnd).isCloseTo(10 * Math.log10(power), within(toleranceDb));
        }
    }

    @Test
    void theReceiverKnowsTheLinearGainSoOnlyDistortionRemains() {
        assertError("{pa_backoff_db: 30, pa_smoothness: 1}", 2 * Math.pow(0.5e-3, 2) * 2 / 3, 0.4);
    }

    @Test
    void aCarrierOffsetLeaksBetweenSubcarriers() {
        assertError("{cfo_hz: 200}", Math.pow(Math.PI * 0.02, 2) / 3, 0.2);
    }

    @Test
    void phaseNoiseLeavesTheVarianceOfAWalkAboutItsMean() {
        assertError("{linewidth_hz: 10}", 2 * Math.PI * 10 * 1e-4 / 6, 0.9);
    }

    @Test
    void iqImbalanceLeavesItsImage() {
        double gain = Math.pow(10, 1.0 / 20);
        double cross = 2 * gain * Math.cos(Math.toRadians(5));
        assertError("{iq_gain_db: 1, iq_phase_deg: 5}", (1 + gain * gain - cross) / (1 + gain * gain + cross), 0.05);
    }

    @Test
    void theConverterWorksAtTheLevelOfTheFrame() {
        double level = Math.pow(10, (-14 - 6) / 10.0);
        assertError("{adc_bits: 8, level_db: -6}", Math.pow(2, -14) / 6 / level, 0.1);
        assertError("{dc_i: 0.01, rx_gains_db: [-6]}", 1e-4 / level, 0.05);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "seed=1",
                "waveform=flat;channel=rayleigh",
                "estimator=ls",
                "waveform=flat;channel={type: rayleigh, coherence: use}"
            })
    public void faultsTooSmallToMatterChangeNoCount(String link) {
        String tiny = "{pa_backoff_db: 60, adc_bits: 20, cfo_hz: 1e-3, rx_phases_deg: [10, 70]}";

        // A fault of the receiver needs the noise of every sample, which the shortcut does not draw.
        Point ideal = point(link, "none");
        Task task = new Task(0, 200, Long.MAX_VALUE, Links.noiseVariance(ideal));
        assertThat(Links.simulate(point(link, tiny)))
                .isEqualTo(new LinkSimulator(Links.errors(ideal), false)
                        .run(task, () -> false)
                        .tally());
    }

    @ParameterizedTest
    @ValueSource(strings = {"{tx_gains_db: [-3, -3]}", "{rx_noise_db: [3, 3]}"})
    void aLossIsALowerSnr(String frontEnd) {
        assertThat(Links.simulate(point("seed=1", frontEnd))).isEqualTo(Links.simulate(SM, "snr_db=5"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"seed=1", "code=conv"})
    public void countsDoNotDependOnThreadsOrLanes(String link) {
        Point point = point(link, "{pa_backoff_db: 2, adc_bits: 5, cfo_hz: 300, linewidth_hz: 100, iq_phase_deg: 3}");
        Simulator simulator = Simulator.of(point.measurement());
        float noise = Links.noiseVariance(point);
        Tally first = simulator
                .run(new Task(0, 37, Long.MAX_VALUE, noise), () -> false)
                .tally();
        Tally rest = simulator
                .run(new Task(37, 163, Long.MAX_VALUE, noise), () -> false)
                .tally();

        assertThat(Links.simulate(point, 3)).isEqualTo(first.plus(rest));
    }

    @Test
    void namesWhatItIgnoresAndRefusesASwitchThatIsNotThere() {
        assertThat(Links.read(SM, "front_end={drop_samples: 5, clock_ppm: 3, adc_bits: 8}")
                        .warnings())
                .singleElement()
                .asString()
                .contains("run ignores clock_ppm, drop_samples in front_end");
        assertThatThrownBy(() -> Links.read(SM, "front_end.switch_settling_ns=5"))
                .hasMessageContaining("has none");
        assertThatThrownBy(() -> Links.read(SM, "front_end.tx_gains_db=[1]")).hasMessageContaining("tx is 2");
    }

    @Test
    void aSweptFaultNamesItsCurvesAndKeysItsPoints() {
        Experiment experiment = Links.read(SM + "sweep: {front_end.pa_backoff_db: [3, 6]}", "snr_db=[1, 2]");
        Origin engine = experiment
                .curves()
                .get(0)
                .points()
                .get(0)
                .measurement()
                .stages()
                .get(0)
                .installed()
                .origin();

        assertThat(experiment.curves()).extracting(Curve::name).containsExactly("pa_backoff_db=3", "pa_backoff_db=6");
        assertThat(experiment.curves())
                .extracting(curve -> PointKey.of(curve.points().get(0), engine))
                .doesNotHaveDuplicates();
    }
}
