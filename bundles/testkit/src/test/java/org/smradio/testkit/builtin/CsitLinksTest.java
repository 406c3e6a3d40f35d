package org.smradio.testkit.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.smradio.api.signal.Batches.LANES;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.BadInputException;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.view.CellView;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.simulation.engine.ErrorTally;
import org.smradio.host.simulation.engine.LinkSimulator;
import org.smradio.host.simulation.fixtures.Links;
import org.smradio.host.simulation.theory.TheoryLine;

/** Precoders with feedback among the other stages: what they send, what receivers get, and what is refused. */
class CsitLinksTest {
    private static final String LINK = """
            {snr_db: 60, stop: {blocks: 64}, tx: 4, rx: 2, modulation: qpsk, precoder: receive-sm,
             waveform: {type: ofdm, subcarriers: 12}, channel: etu, receiver: mmse}
            """;

    private static LinkSimulator simulator(String keys) {
        return new LinkSimulator(Links.errors(Links.point(LINK, keys.split("; "))), true);
    }

    private static ErrorTally simulate(String keys) {
        return Links.simulate(LINK, keys.split("; "));
    }

    private static double power(ComplexBatch batch, int at) {
        return Math.pow(Math.hypot(batch.re()[at], batch.im()[at]), 2);
    }

    private static double energy(ComplexBatch batch, int lane) {
        return IntStream.range(0, batch.re().length / LANES)
                .mapToDouble(entry -> power(batch, entry * LANES + lane))
                .sum();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "estimator=perfect",
                "estimator=ls",
                "estimator={type: noisy, error_variance: 0.1}",
                "waveform={type: sc-fdma, subcarriers: 12}",
                "waveform={type: cp-sc, symbols: 12, guard: 2}; channel={type: rayleigh, taps: 3}",
                "channel={type: etu, doppler_hz: 300}"
            })
    void withoutADelayZeroForcingDiagonalisesTheChannelThatTheReceiverKnows(String keys) {
        ComplexBatch effective = ((CellView) simulator(keys).observe(0, 0.1f)).channel();

        for (int cell = 0; cell < effective.count(); cell++) {
            for (int lane = 0; lane < LANES; lane++) {
                double wanted = power(effective, effective.offset(cell, 0, 0) + lane);
                assertThat(power(effective, effective.offset(cell, 0, 1) + lane))
                        .isLessThan(1e-5 * wanted);
                assertThat(power(effective, effective.offset(cell, 1, 0) + lane))
                        .isLessThan(1e-5 * wanted);
            }
        }
    }

    /** 600 uses leave a few percent of chance in the energy of a lane. LinearPrecoderTest has the exact mean. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "tx=2; waveform={type: ofdm, subcarriers: 600, fft: 1024}",
                "waveform={type: sc-fdma, subcarriers: 600, fft: 1024}",
                "waveform={type: ofdm, subcarriers: 600, fft: 1024}; channel=awgn",
                "waveform={type: ofdm, subcarriers: 600, fft: 1024}; channel={type: rayleigh, k_factor_db: 60}",
                "waveform={type: zp-sc, symbols: 600, guard: 1}; channel=rayleigh; precoder=antenna-selection"
            })
    void everyDrawOfTheChannelGetsTheEnergyOne(String keys) {
        LinkSimulator simulator = simulator(keys);
        simulator.observe(0, 0.1f);

        for (int lane = 0; lane < LANES; lane++) {
            assertThat(energy(simulator.tx().vectors(), lane) / 600).isCloseTo(1, within(0.1));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "code={type: conv, k: 90}; turbo=3",
                "code={type: ldpc, k: 96}; receiver=ep; estimator=smoothed",
                "receiver=k-best; precoder={type: antenna-selection, rule: distance, per_subcarrier: true}",
                "precoder=antenna-selection; front_end={pa_backoff_db: 6, cfo_hz: 20, tx_gains_db: [0, -6, 3, 1]}",
                "precoder=antenna-selection; waveform={type: zp-sc, symbols: 8, guard: 2}; channel={type: rayleigh, taps: 3};"
                        + " frame.pulse=time-limited; front_end={pa_backoff_db: 6, switch_isolation_db: 20}"
            })
    void otherStagesWorkOnTheEffectiveChannel(String keys) {
        assertThat(simulate(keys).bitErrors()).isZero();
    }

    /** Without noise, zero forcing leaves only the amplifiers' distortion, whatever the channel is. */
    @ParameterizedTest
    @ValueSource(strings = {"{type: ofdm, subcarriers: 12}", "{type: zp-sc, symbols: 12, guard: 0}"})
    void theBackOffIsThatOfTheSelectedAntennas(String waveform) {
        String keys = "snr_db=90; stop={blocks: 128}; rx=4; modulation=64qam; receiver=zf; channel=rayleigh;"
                + " front_end={pa_backoff_db: 0}; waveform=" + waveform;
        double errors = simulate(keys + "; tx=2; precoder=sm").bitErrors();

        assertThat(errors).isGreaterThan(200);
        assertThat((double)
                        simulate(keys + "; tx=8; precoder=antenna-selection").bitErrors())
                .isCloseTo(errors, within(0.05 * errors));
    }

    @Test
    void selectingAllAntennasIsSm() {
        String keys = "snr_db=3; tx=2; code={type: conv, k: 90}; estimator=ls; precoder=";

        assertThat(simulate(keys + "antenna-selection")).isEqualTo(simulate(keys + "sm"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"perfect", "smoothed"})
    void theSelectionFollowsTheChannelWithinACodeword(String estimator) {
        LinkSimulator simulator =
                simulator("precoder={type: antenna-selection, feedback_delay_ms: 1}; tx=8; rx=4; turbo=2;"
                        + " channel={type: rayleigh, doppler_hz: 30}; code={type: conv, k: 600}; estimator="
                        + estimator);
        List<List<Boolean>> silent = new ArrayList<>();

        simulator.run(0, 1e-3f, batch -> {
            ComplexBatch vectors = simulator.tx().vectors();
            return silent.add(IntStream.range(0, vectors.stride())
                    .mapToObj(at -> IntStream.range(0, vectors.count())
                            .allMatch(use -> power(vectors, vectors.offset(use) + at) == 0))
                    .toList());
        });

        assertThat(silent.get(silent.size() - 1)).isNotEqualTo(silent.get(0));
        assertThat(simulator.source().bitErrors()).containsOnly(0);
    }

    /** At 100 Hz and 2 ms, the correlation of a Jakes spectrum is J0(0.4π). */
    @ParameterizedTest
    @ValueSource(strings = {"rayleigh", "delay-doppler", "delay-doppler, delays: fractional"})
    void theFeedbackAgesAsTheDopplerSpectrumSays(String channel) {
        LinkSimulator simulator =
                simulator("precoder.feedback_delay_ms=2; channel={doppler_hz: 100, type: " + channel + "}");
        double product = 0;
        double power = 0;

        for (int frame = 0; frame < 1600; frame += LANES) {
            simulator.observe(frame, 0.1f);
            float[] present = simulator.air().response().re();
            float[] earlier = simulator.air().feedback().orElseThrow().re();
            for (int at = 0; at < present.length; at++) {
                product += present[at] * earlier[at];
                power += present[at] * present[at];
            }
        }

        // 1,600 draws of 8 gains leave a standard error below 0.01.
        assertThat(product / power).isCloseTo(0.6425, within(0.04));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            measure=papr | measure: papr has no channel
            measure=spectrum | measure: spectrum has no channel
            rx=8 | needs tx ≥ rx
            rx=3 | a power of two of receive antennas
            waveform={type: zp-sc, symbols: 8, guard: 1} | has no subcarriers
            precoder={type: antenna-selection, active: 3} | a power of two of active antennas
            precoder={type: antenna-selection, active: 8} | cannot select 8 antennas when tx is 4
            precoder={type: antenna-selection, active: 16, rule: distance}; tx=64 | more than 1000000 subsets
            precoder={type: receive-sm, feedback_delay_ms: 5 s}; channel.doppler_hz=100 | or any feedback delay
            precoder=antenna-selection; rx=1; receiver=zf | needs rx ≥ active, but rx is 1 and active is 2
            channel=awgn; receiver=zf | a channel of rank rx, but its rank is 1 and rx is 2
            """)
    void whatCannotWorkIsRefused(String keys, String reason) {
        assertThatThrownBy(() -> Links.read(LINK, keys.split("; ")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void aDelayWithoutDopplerGetsAWarning() {
        assertThat(Links.read(LINK, "precoder.feedback_delay_ms=1").warnings())
                .singleElement()
                .asString()
                .contains("never outdated");
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "union", "matched-filter"})
    void noTheoryLineIgnoresTheSelection(String bound) {
        Experiment experiment = Links.read(LINK, "precoder=antenna-selection", "receiver=ml", "theory=[" + bound + "]");
        Curve curve = experiment.curves().get(0);

        assertThatThrownBy(() -> TheoryLine.of(curve.bounds().get(0), curve.points(), experiment.axis()))
                .hasMessageContaining("the precoder adapts to the channel");
    }
}
