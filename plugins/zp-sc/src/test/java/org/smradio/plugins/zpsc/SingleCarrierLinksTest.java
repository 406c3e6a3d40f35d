package org.smradio.plugins.zpsc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.smradio.api.signal.Batches.LANES;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.BadInputException;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.view.BandedView;
import org.smradio.dsp.BandedEqualizer;
import org.smradio.dsp.Equalizer;
import org.smradio.dsp.Matrices;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Point;
import org.smradio.host.simulation.engine.LinkSimulator;
import org.smradio.host.simulation.fixtures.Links;

/** Whole links over zp-sc and cp-sc: what decodes, what warns, and what is refused. */
class SingleCarrierLinksTest {
    private static final String LINK = """
            {snr_db: 45, tx: 2, rx: 3, modulation: qpsk, precoder: sm, receiver: pic, stop: {blocks: 64},
             waveform: {type: zp-sc, symbols: 6, guard: 2}, channel: {type: rayleigh, taps: 3}}
            """;

    private static String[] each(String overrides) {
        return overrides.split("; ");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "precoder=lpsm",
                "precoder={type: glpsm, streams: 2}; tx=4; rx=4",
                "precoder=vblast; modulation=pi2bpsk; waveform.symbols=7",
                "rx=1; waveform.symbols=3; waveform.guard=5; channel.taps=6",
                "waveform.symbols=300",
                "channel.doppler_hz=300",
                "channel=eva; modulation=bpsk; waveform.symbols=5; waveform.guard=10"
            })
    void everyReceiverDecodesWithoutErrorAtHighSnr(String overrides) {
        Experiment experiment = Links.read(LINK, each(overrides + "; receiver=[zf, mmse, pic, pic-sic, ml]"));
        assertThat(experiment.warnings()).isEmpty();
        assertThat(experiment.curves())
                .hasSize(5)
                .allSatisfy(curve -> assertThat(
                                Links.simulate(curve.points().get(0)).bitErrors())
                        .isZero());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "waveform.type=cp-sc; receiver=mmse; channel=eva; waveform.guard=10; waveform.symbols=16",
                "waveform.type=cp-sc; receiver=ml; waveform.symbols=3; waveform.guard=7; channel.taps=8",
                "waveform.type=cp-sc; receiver=zf; precoder=lpsm; channel.doppler_hz=300",
                "precoder=stbc; modulation=16qam",
                "precoder=stbc; modulation=pi2bpsk; receiver=pic-sic; waveform.symbols=5; channel.doppler_hz=300"
            })
    void cyclicPrefixesAndSpaceTimeCodesDecodeWithoutErrorAtHighSnr(String overrides) {
        assertThat(Links.simulate(LINK, each(overrides)).bitErrors()).isZero();
    }

    @Test
    void mmseBecomesZfAsTheNoiseVanishesWhereOnlyTheEchoesGiveFullRank() {
        String square = "snr_db=100; rx=1; modulation=16qam; waveform.symbols=2; stop.blocks=100000; receiver=";

        assertThat(Links.simulate(LINK, each(square + "mmse"))).isEqualTo(Links.simulate(LINK, each(square + "zf")));
    }

    /** Frames of one use without a guard are flat's uses, with the same draws, and there ml is another bundle's. */
    @ParameterizedTest
    @CsvSource({"pic, 16qam, 14", "pic-sic, 16qam, 14", "pic, pi2bpsk, 0", "pic, 8psk, 10"})
    void theSpaceTimeCodeIsSearchedExactlyWhereTheChannelMovesBetweenItsFrames(
            String receiver, String modulation, int snrDb) {
        String link = """
                {snr_db: %d, tx: 2, rx: 2, modulation: %s, precoder: stbc, stop: {blocks: 4000},
                 channel: {type: rayleigh, doppler_hz: 200000}}
                """.formatted(snrDb, modulation);
        long exact = Links.simulate(link, "waveform=flat", "receiver=ml").bitErrors();

        assertThat(exact).isGreaterThan(50);
        assertThat(Links.simulate(link, "waveform={type: zp-sc, symbols: 1, guard: 0}", "receiver=" + receiver)
                        .bitErrors())
                .isEqualTo(exact);
    }

    /** A channel that moves by f·t from the middle of the frame misses by 2·(π·f·t)² of its power. */
    @Test
    void underDopplerTheTapsAreThoseOfTheMiddleOfTheFrame() {
        int uses = 32;
        double dopplerHz = 1000;
        Point point = Links.point(
                LINK,
                each(
                        "tx=1; precoder=none; channel.taps=1; waveform.guard=0; waveform.symbols=32; channel.doppler_hz=1000"));
        LinkSimulator simulator = new LinkSimulator(Links.errors(point), true);
        Link link = Links.rx(point).link();
        BandedEqualizer equalizer = new BandedEqualizer(link, Equalizer.Criterion.ZF);
        ComplexBatch expected = new ComplexBatch(1, 3);
        double missed = 0;
        int batches = 40;
        for (int batch = 0; batch < batches; batch++) {
            BandedView view = (BandedView) simulator.observe((long) batch * LANES, 1e-12f);
            ComplexBatch points = equalizer.equalize(view);
            for (int i = 0; i < points.re().length; i++) {
                points.set(
                        i,
                        Math.copySign(Math.sqrt(0.5), points.re()[i]),
                        Math.copySign(Math.sqrt(0.5), points.im()[i]));
            }
            for (int use = 0; use < uses; use++) {
                expected.copyFrom(view.received(), use, 0, 1);
                Matrices.multiplyAdd(view.channel(), 0, points, use, -1, expected, 0);
                for (int i = 0; i < expected.re().length; i++) {
                    missed += new Complex(expected.re()[i], expected.im()[i]).power();
                }
            }
        }
        double meanSquaredSeconds = (uses * uses - 1) / 12.0 * 1e-12;
        double closedForm = 2 * Math.pow(Math.PI * dopplerHz, 2) * meanSquaredSeconds;
        // 1920 independent links: four standard errors are 9 %. Taps from the frame's start would give four times this.
        assertThat(missed / (batches * LANES * 3 * uses)).isCloseTo(closedForm, within(0.1 * closedForm));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "waveform.guard=0 | Set waveform.guard to 2 or more",
                "waveform.guard=0; waveform.type=cp-sc; receiver=zf | Set waveform.guard to 2 or more",
                "rx=1; receiver=mmse; modulation=16qam | Set rx to 2 or more, or waveform.symbols to 2 or less"
            })
    void aLinkWithAnErrorFloorRunsWithAWarning(String overrides, String fix) {
        assertThat(Links.read(LINK, each(overrides)).warnings())
                .singleElement()
                .asString()
                .contains("error floor", fix);
        assertThat(Links.simulate(LINK, each(overrides)).bitErrors()).isPositive();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "rx=1 | rx is 1 and tx is 2, with K = 6 symbols and P = 3 taps",
                "rx=1; receiver=zf | needs rx·(K + P − 1) ≥ tx·K",
                "rx=1; receiver=pic-sic; waveform.guard=20 | P = 3 taps",
                "channel=awgn | its rank is 1 and tx is 2",
                "receiver=ml; modulation=256qam | 2^18 states and 2^27 branches",
                "receiver=ml; modulation=64qam; waveform.symbols=2000 | MB for its trellis, and the limit is 256 MB",
                "tx=16; rx=16; waveform.symbols=4000 | MB for the banded matrix of a frame, and the limit is 256 MB",
                "precoder=vblast; tx=4; rx=4; modulation=256qam | 2^32 candidates"
            })
    void anImpossibleLinkIsRefusedBeforeTheRun(String overrides, String cause) {
        assertThatThrownBy(() -> Links.read(LINK, each(overrides)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }
}
