package org.smradio.host.modem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.VectorOperations;
import org.smradio.host.phy.config.LinkConfig;

/** Whole links through the simulated air. */
class FramesTest {
    private static final String FAULTS = "; front_end.delay_samples=33.4; front_end.dc_i=0.1; front_end.dc_q=-0.2";

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "lpsm, 60000, 50",
        "glpsm, -60000, 50",
        "half-symbol, 60000, -50",
        "zp-sc, -60000, -50",
        "prpp-sm, 60000, 50",
        "b210, -60000, 50",
        "hackrf, 60000, -50",
        "lpsm; waveform.subcarriers=12; frame.symbols=200, 60000, 50",
        "lpsm; waveform.subcarriers=1200; waveform.fft=2048; frame.symbols=32; rx=2; snr_db=30, -90000, 100",
        "lpsm; radio.sample_rate=23.04e6; frame.symbols=32, -60000, -50",
        "lpsm; precoder=stbc; rx=1; frame.symbols=34; frame.pilot_spacing=7, 0, 0",
        "lpsm; precoder=sfbc; code=ldpc; frame.symbols=32, 7500, 10",
        "lpsm; precoder=ssk; estimator=ls; frame.symbols=32, 0, 0",
        "zp-sc; frame.pulse=time-limited; frame.taps=8; frame.symbols=64, 60000, 50",
        "zp-sc; waveform.type=cp-sc; waveform.symbols=64; waveform.guard=12; receiver=mmse, -60000, 50",
        "prpp-sm; frame.pulse=time-limited; precoder.size=3; frame.symbols=4000, -60000, -50",
        "half-symbol; waveform.subcarriers=48; waveform.fft=64; waveform.cp=16; channel=rayleigh; frame.symbols=300, 5000, 10",
        "half-symbol; tx=4; rx=4; frame.symbols=37; frame.pilot_spacing=20, -60000, 50",
        "hackrf; front_end.adc_bits=8; front_end.switch_offset_samples=2; frame.symbols=45, 60000, 50"
    })
    void carriesFramesAndMeasuresBothOffsets(String link, double hz, double ppm) {
        int frames = 3 * Bench.EFFORT;
        Bench bench = Bench.of(link + FAULTS + "; front_end.cfo_hz=" + hz + "; front_end.clock_ppm=" + ppm)
                .run(frames);
        assertThat(bench.good()).isEqualTo(IntStream.range(0, frames).boxed().toList());
        assertThat(bench.heard).allSatisfy(frame -> {
            assertThat(frame.hz()).isCloseTo(hz, within(5.0));
            assertThat(frame.ppm()).isCloseTo(ppm, within(3.0));
        });
    }

    /** Uncoded 256-QAM needs every error of timing, carrier and DC about 35 dB down, on the DC subcarrier too. */
    @ParameterizedTest(name = "{0}")
    @ValueSource(
            strings = {
                "lpsm; waveform.type=ofdm; waveform.subcarriers=300; front_end.cfo_hz=0",
                "lpsm; waveform.type=ofdm; waveform.subcarriers=300; front_end.cfo_hz=-41000",
                "prpp-sm; front_end.cfo_hz=50000"
            })
    void leavesNoErrorFloor(String link) {
        Bench bench = Bench.of(link + FAULTS + "; front_end.clock_ppm=40; tx=1; rx=1; precoder=none; code=none;"
                + " modulation=256qam; receiver=zf; channel=awgn; snr_db=38");
        assertThat(bench.run(3).good()).hasSize(3);
    }

    @ParameterizedTest(name = "{0}")
    @ValueSource(strings = {"lpsm", "hackrf; frame.symbols=40", "prpp-sm; frame.symbols=4000"})
    void carriesAnyLengthAndControlFramesBackToBack(String link) {
        Bench bench = Bench.of(link + "; front_end.clock_ppm=-50; front_end.cfo_hz=33000");
        int most = bench.writer.capacity();
        List<Samples> frames = List.of(
                bench.write(Content.FILE, 0, 0),
                bench.write(Content.CONTROL, 1, FrameWriter.MAX_CONTROL_BYTES),
                bench.write(Content.KNOWN, -1, most / 3),
                bench.write(Content.CONTROL, 3, 0),
                bench.write(Content.FILE, 4, most),
                bench.write(Content.CONTROL, 5, 15),
                bench.write(Content.FILE, 6, 1));
        List<Content> contents = new ArrayList<>();
        bench.onFrame = frame -> contents.add(frame.content());
        bench.carry(frames.stream(), bench);

        assertThat(bench.good()).containsExactly(0, 1, -1, 3, 4, 5, 6);
        assertThat(contents.subList(0, 3)).containsExactly(Content.FILE, Content.CONTROL, Content.KNOWN);
        assertThat(frames.get(2).length()).isLessThan(frames.get(4).length() * 2 / 3);
        long start = 0;
        for (int i = 0; i < frames.size(); start += frames.get(i++).length()) {
            assertThat(bench.heard.get(i).firstSample()).isCloseTo(Math.round(start * (1 + 50e-6)), within(24L));
        }
    }

    @Test
    void writersOfDifferentSchemesTakeTurns() {
        Bench first = Bench.of("lpsm; frame.symbols=16");
        LinkConfig other = Bench.plan("lpsm; frame.symbols=16; precoder=sm; modulation=16qam; code=ldpc");
        FrameWriter writer = first.modem.newWriter(other);
        FrameDecoder decoder = first.modem.newDecoder(other, other.receivers().get(0));
        Samples changed = new Samples(2, first.modem.longestFrame());
        writer.write(Content.FILE, 1, Bench.bytes(1, 777), 777, changed);
        byte[] payload = new byte[777];
        first.onFrame = frame -> {
            if (frame.schemeId() == first.modem.schemeId(other)) {
                assertThat(decoder.decode(frame, payload)).isTrue();
            }
        };
        first.carry(Stream.of(first.write(0), changed, first.write(2)), first);
        assertThat(first.good()).containsExactly(0, 2);
        assertThat(payload).isEqualTo(Bench.bytes(1, 777));
    }

    /** At −3 dB, BPSK of rate 1/2 has an Eb/N0 of 0 dB, below Shannon's limit for it. */
    @ParameterizedTest(name = "{0}")
    @ValueSource(strings = {"lpsm; frame.symbols=16", "prpp-sm; frame.symbols=2100"})
    void theHeaderOutlastsThePayload(String link) {
        Bench bench = Bench.of(link + "; tx=1; rx=1; precoder=none; modulation=bpsk; code=conv; receiver=zf;"
                        + " channel=awgn; snr_db=-3; front_end.cfo_hz=50000")
                .run(40);
        assertThat(bench.good()).isEmpty();
        assertThat(bench.heard).hasSizeGreaterThanOrEqualTo(38);
    }

    @ParameterizedTest(name = "{0}")
    @ValueSource(strings = {"lpsm", "hackrf", "zp-sc"})
    void theHeaderSurvivesEitherTransmitAntennaAlone(String link) {
        for (String gains : List.of("[0,-100]", "[-100,0]")) {
            Bench bench = Bench.of(link + "; precoder=sm; frame.symbols=16; front_end.tx_gains_db=" + gains);
            assertThat(bench.run(4).heard).extracting(Bench.Heard::sequence).containsExactly(0, 1, 2, 3);
        }
    }

    @ParameterizedTest(name = "{0}")
    @ValueSource(
            strings = {
                "front_end.level_db=-120",
                "front_end.level_db=80",
                "front_end.rx_gains_db=[0,-60,40,0]",
                "front_end.rx_noise_db=[0,60,0,0]",
                "front_end.rx_skews_samples=[0, 3.5, -2, 1]; front_end.tx_skews_samples=[2, -1.3]",
                "front_end.linewidth_hz=20",
                "front_end.iq_gain_db=0.5; front_end.iq_phase_deg=3; front_end.cfo_hz=20000",
                "channel.doppler_hz=10"
            })
    void bearsAFaultOfTheRadios(String fault) {
        assertThat(Bench.of("lpsm; " + fault).run(3).good()).hasSize(3);
    }

    /** Against the closed form: a wire of gain 1, or 1/2, with the noise that was asked for. */
    @ParameterizedTest(name = "{0}")
    @ValueSource(strings = {"lpsm", "hackrf", "zp-sc", "zp-sc; frame.pulse=time-limited"})
    void measuresTheResponseAndTheNoise(String link) {
        Bench bench = Bench.of(link + "; rx=2; channel=awgn; snr_db=25; front_end.tx_gains_db=[0,-6.0206]");
        int tones = bench.modem.tonesHz().size();
        double noise = bench.modem.noiseAtZeroDb() * Math.pow(10, -2.5);
        bench.onFrame = frame -> {
            for (int tx = 0; tx < 2; tx++) {
                float[] re = new float[tones];
                float[] im = new float[tones];
                frame.readResponse(1, tx, re, im);
                assertThat(Math.sqrt(VectorOperations.energy(re, im, 0, tones) / tones))
                        .isCloseTo(tx == 0 ? 1 : 0.5, within(0.03));
            }
            assertThat(frame.noise(0) / noise).isCloseTo(1, within(0.4));
            assertThat(frame.snrDb()).isCloseTo(25 + 10 * Math.log10(0.625), within(1.2));
        };
        assertThat(bench.run(2).heard).hasSize(2);
    }
}
