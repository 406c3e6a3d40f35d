package org.smradio.host.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.Constellation;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.simulation.engine.ErrorTally;
import org.smradio.host.simulation.fixtures.Links;
import org.smradio.host.simulation.theory.TheoryLine;

/** The union bound in correlated and Rician fading, against determinants and against simulation. */
class RicianUnionBoundTest {
    private static final String LINK =
            "{snr_db: 12, waveform: flat, tx: 4, rx: 3, modulation: qpsk, precoder: sm, channel: rayleigh, receiver: ml, theory: union}";

    private static double bound(String... overrides) {
        Experiment experiment = Links.read(LINK, overrides);
        Curve curve = experiment.curves().get(0);
        return TheoryLine.of(curve.bounds().get(0), curve.points(), experiment.axis())
                .levels()
                .get(0)
                .ber();
    }

    /** Each pair's MGF is exp(−s·mᴴ(I + sC)⁻¹m) / det(I + sC), and Craig's integral is taken by the midpoint rule. */
    @ParameterizedTest
    @CsvSource({"-100, 0.7, 0.5", "5, 0, 0", "5, 0.7, 0.5", "15, 0.3, 0.9", "0, 1, 1"})
    void equalsTheSumOverAllPairs(double kFactorDb, double txCorrelation, double rxCorrelation) {
        double los = 1 / (1 + Math.pow(10, -kFactorDb / 10));
        Constellation points = Links.rx(Links.point(LINK)).link().alphabet().constellation();
        int steps = 100;
        double sum = 0;
        for (int pair = 0; pair < 256; pair++) {
            int sent = pair / 16;
            int other = pair % 16;
            Complex a = points.points().get(0, sent % 4);
            Complex b = points.points().get(0, other % 4);
            double direct = los * a.minus(b).power();
            double correlation = Math.pow(txCorrelation, Math.abs(sent / 4 - other / 4));
            double scattered =
                    (1 - los) * (2 - 2 * correlation * a.times(b.conjugate()).re());
            for (int step = 0; step < steps; step++) {
                double s = Math.pow(10, 1.2) / 4 / Math.pow(Math.sin(Math.PI / 2 * (step + 0.5) / steps), 2);
                ZMatrixRMaj spread = new ZMatrixRMaj(3, 3);
                for (int i = 0; i < 9; i++) {
                    int apart = Math.abs(i / 3 - i % 3);
                    spread.setReal(i / 3, i % 3, (apart == 0 ? 1 : 0) + s * scattered * Math.pow(rxCorrelation, apart));
                }
                double determinant = CommonOps_ZDRM.det(spread).real;
                CommonOps_ZDRM.invert(spread);
                // The line of sight reaches all antennas in phase, so mᴴ(I + sC)⁻¹m is a sum over the inverse.
                double mgf = Math.exp(-s * direct * Arrays.stream(spread.data).sum()) / determinant;
                sum += Integer.bitCount(sent ^ other) * mgf / (2 * steps);
            }
        }

        assertThat(bound(
                        kFactorDb > -100 ? "channel.k_factor_db=" + kFactorDb : "seed=1",
                        "channel.tx_correlation=" + txCorrelation,
                        "channel.rx_correlation=" + rxCorrelation))
                .isCloseTo(Math.min(0.5, sum / (16 * 4)), withinPercentage(0.02));
    }

    @Test
    void aStrongLineOfSightGivesTheGaussianTail() {
        assertThat(bound("tx=1", "rx=1", "precoder=none", "modulation=bpsk", "snr_db=6", "channel.k_factor_db=60"))
                .isCloseTo(
                        NormalDistribution.of(0, 1).survivalProbability(Math.sqrt(2 * Math.pow(10, 0.6))),
                        withinPercentage(0.02));
    }

    /** Two signals make one pair, so the bound is exact. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "tx=1 precoder=none modulation=bpsk snr_db=0 channel.k_factor_db=4 channel.rx_correlation=0.8",
                "tx=2 precoder=ssk snr_db=10 channel.k_factor_db=4 channel.correlation=0.6",
                "tx=1 precoder=none modulation=bpsk snr_db=0 waveform=ofdm waveform.subcarriers=12 channel=tdl-d channel.correlation=medium",
                "tx=2 precoder=ssk waveform=ofdm waveform.subcarriers=12 channel=etu channel.correlation=high"
            })
    void isTheSimulatedRateOfTwoSignals(String keys) {
        String[] overrides = (keys + " stop.blocks=30000").split(" ", -1);
        ErrorTally tally = Links.simulate(LINK, overrides);

        assertThat(Links.ber(tally)).isCloseTo(bound(overrides), within(4 * Links.standardError(tally)));
        assertThat(Links.standardError(tally)).isLessThan(0.05 * Links.ber(tally));
    }

    @ParameterizedTest
    @ValueSource(strings = {"snr_db=20", "tx=2 precoder=vblast snr_db=19"})
    void liesJustAboveTheSimulationAtHighSnr(String keys) {
        String[] overrides =
                (keys + " channel.k_factor_db=3 channel.correlation=0.5 stop.blocks=1000000").split(" ", -1);
        ErrorTally tally = Links.simulate(LINK, overrides);

        assertThat(bound(overrides))
                .isBetween(Links.ber(tally) - 4 * Links.standardError(tally), 1.6 * Links.ber(tally));
    }

    @Test
    void refusesAStaticChannel() {
        assertThatThrownBy(() -> bound("channel.k_factor_db=3", "channel.coherence=static"))
                .hasMessageContaining("one draw");
    }
}
