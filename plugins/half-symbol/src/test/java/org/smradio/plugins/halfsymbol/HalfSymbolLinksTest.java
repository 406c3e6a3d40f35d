package org.smradio.plugins.halfsymbol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.BadInputException;
import org.smradio.api.Param;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.Constellation;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.simulation.engine.ErrorTally;
import org.smradio.host.simulation.fixtures.Links;

class HalfSymbolLinksTest {
    private static final String LINK = """
            snr_db: 110
            stop: {blocks: 42}
            tx: 2
            rx: 2
            modulation: qpsk
            precoder: sm
            waveform: {type: half-symbol, subcarriers: 24, cp: 6}
            channel: {type: rayleigh, taps: 7}
            receiver: [threshold, pair-ml]
            """;

    private static Experiment read(String overrides) {
        return Links.read(LINK, overrides.split(" "));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rx=1",
                "tx=4",
                "tx=4 rx=5 modulation=16qam",
                "tx=8 rx=4",
                "tx=8 rx=6 waveform.fft=40 channel=epa waveform.cp=12",
                "channel=rayleigh waveform.cp=0",
                "modulation=bpsk",
                "modulation=pi2bpsk",
                "modulation=8psk",
                "modulation=16psk",
                "modulation=8qam",
                "modulation=16qam",
                "modulation=32qam",
                "modulation=64qam",
                "modulation=256qam",
                "receiver=pair-ml precoder=lpsm rx=1",
                "receiver=pair-ml precoder=lpsm tx=4 modulation=16qam",
                "receiver=pair-ml precoder=lpsm tx=8 rx=4 modulation=pi2bpsk",
                "receiver=pair-ml precoder=vblast rx=1",
                "receiver=pair-ml precoder=glpsm precoder.streams=2 tx=4"
            })
    void itDecodesWithoutErrorAtHighSnr(String overrides) {
        Experiment experiment = read(overrides);
        assertThat(experiment.warnings()).isEmpty();
        for (Curve curve : experiment.curves()) {
            ErrorTally tally = Links.simulate(curve.points().get(0));
            assertThat(tally.blocks()).isEqualTo(42);
            assertThat(tally.bitErrors()).as(curve.name()).isZero();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "receiver=pair-ml waveform.alpha=0, different pairs",
        "receiver=threshold waveform.alpha=pi/2, different pairs",
        "receiver=threshold modulation=16qam receiver.delta=3.5, factor of 9",
        "receiver=pair-ml tx=4 rx=1, rx ≥ tx/2",
        "receiver=pair-ml waveform.cp=2, waveform.cp to 6"
    })
    void aLinkWithAnErrorFloorIsWarnedOfAndHasOne(String overrides, String cause) {
        Experiment experiment = read(overrides);
        assertThat(experiment.warnings()).singleElement().asString().contains("error floor", cause);
        assertThat(Links.simulate(experiment.curves().get(0).points().get(0)).bitErrors())
                .isPositive();
    }

    @Test
    void withoutEchoesPairMlNeedsOnlyOneReceiveAntenna() {
        assertThat(Links.simulate(LINK, "receiver=pair-ml", "tx=8", "rx=1", "channel=rayleigh", "snr_db=90")
                        .bitErrors())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "tx=1 precoder=none, 'Set tx to 2, 4 or 8'",
        "waveform.subcarriers=25, Set subcarriers to 24 or 26",
        "waveform.fft=22, Set fft to 24",
        "waveform.fft=33, Set fft to 34",
        "waveform.cp=13, set fft to 26",
        "precoder=lpsm, pair-ml",
        "tx=8 rx=3, Set rx to 4",
        "tx=16 rx=8 modulation=256qam, 2^24",
        "receiver=mmse, pair-ml"
    })
    void anImpossibleLinkIsRefusedWithAWayOut(String overrides, String advice) {
        assertThatThrownBy(() -> read(overrides))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(advice);
    }

    @Test
    void theDefaultsForQpskAreTheClosedForms() {
        Measurement.Errors link = Links.errors(Links.point(LINK));
        assertThat(alpha(link)).isCloseTo(Math.PI / 6, within(1e-5));
        // The weakest sum of two points is 2·sin(π/12).
        assertThat(link.link().receiver().settings().get(Param.number("delta")))
                .isCloseTo(Math.pow(1 + 2 * Math.sin(Math.PI / 12), 2), within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"bpsk", "pi2bpsk", "qpsk", "8psk", "8qam", "16psk", "16qam"})
    void noAngleKeepsThePairsFurtherApartThanTheDefault(String modulation) {
        Measurement.Errors link = Links.errors(Links.point(LINK, "modulation=" + modulation));
        Constellation constellation =
                link.scheme().build().precoder().alphabet().constellation();
        double best = leastSquaredDistance(constellation, alpha(link));
        for (int degrees = 0; degrees <= 180; degrees++) {
            // α has five decimals, which is worth up to 0.1 % here.
            assertThat(leastSquaredDistance(constellation, Math.toRadians(degrees)))
                    .isLessThan(best * 1.001);
        }
    }

    private static double alpha(Measurement.Errors link) {
        return link.scheme().waveform().settings().get(Param.number("alpha"));
    }

    /** Between any two pairs of SM on two antennas. */
    private static double leastSquaredDistance(Constellation constellation, double alpha) {
        int labels = 2 * constellation.size();
        Complex[][] pairs = new Complex[labels * labels][];
        for (int pair = 0; pair < pairs.length; pair++) {
            int even = pair / labels;
            int odd = pair % labels;
            pairs[pair] = new Complex[] {Complex.ZERO, Complex.ZERO};
            pairs[pair][even % 2] = constellation.points().get(constellation.turn(0), even / 2);
            Complex turned = constellation.points().get(constellation.turn(1), odd / 2);
            pairs[pair][odd % 2] = pairs[pair][odd % 2].plus(turned.times(Complex.polar(1, alpha)));
        }
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < pairs.length; i++) {
            for (int j = 0; j < i; j++) {
                double distance = pairs[i][0].minus(pairs[j][0]).power()
                        + pairs[i][1].minus(pairs[j][1]).power();
                least = distance < least ? distance : least;
            }
        }
        return least;
    }
}
