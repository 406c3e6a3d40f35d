package org.smradio.host.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A file as people really write and save it gives the clean file's result. */
class SpellingTest extends ReaderFixture {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            modulation=QPSK                    | modulation=qpsk
            modulation=16-QAM                  | modulation=16qam
            modulation=16 QAM                  | modulation=16qam
            modulation=pi/2-BPSK               | modulation=pi2bpsk
            modulation=π/2 BPSK                | modulation=pi2bpsk
            precoder=V-BLAST                   | precoder=vblast
            Waveform.Type=SC_FDMA              | waveform.type=sc-fdma
            SNR_dB="4 dB"                      | snr_db=4
            snr_db=−4dB                        | snr_db=-4
            snr_db=[4, 0, 4.0, -0]             | snr_db=[0, 4]
            snr_db=[0,2,4]                     | snr_db=[0, 2, 4]
            snr_db=[0,0.3,-0.2,0.1]            | snr_db=[0, 0.3, -0.2, 0.1]
            snr_db=0:2:5 dB                    | snr_db=[0, 2, 4]
            snr_db=2:4                         | snr_db=[2, 3, 4]
            snr_db=4:-2:0                      | snr_db=[0, 2, 4]
            snr_db=[0:2:4, 5]                  | snr_db=[0, 2, 4, 5]
            snr_db={From: 0, to: 4, step: 2}   | snr_db=[0, 2, 4]
            snr_db=-1:1/3:0                    | snr_db=[-1, -2/3, -1/3, 0]
            stop.blocks=1e6                    | stop.blocks=1000000
            stop.blocks=1_000_000              | stop.blocks=1000000
            stop.blocks=1 000 000              | stop.blocks=1000000
            stop.maxBlocks=2.5E3               | stop.max_blocks=2500
            seed=0x10                          | seed=16
            seed=010                           | seed=10
            waveform.spacing_hz=30 kHz         | waveform.spacing_hz=30000
            waveform.cp=50 samples             | waveform.cp=50
            precoder.alpha=pi/4                | precoder.alpha=0.7853981633974483
            precoder.alpha=45 deg              | precoder.alpha=0.7853981633974483
            precoder.alpha=-3*π/4              | precoder.alpha=-135°
            channel.coherence=Static           | channel.coherence=static
            channel.normalise=No               | channel.normalise=false
            channel={type: taps, delays_ns: [0.3 us, 5 µs]} | channel={type: taps, delays_ns: [300, 5000]}
            channel={type: taps, delays_ns: 0:1:2 us}       | channel={type: taps, delays_ns: [0, 1000, 2000]}
            """)
    void anotherSpellingMeansTheSame(String typed, String plain) {
        assertThat(read(LINK, typed)).isEqualTo(read(LINK, plain));
    }

    @Test
    void aSeedKeepsAllItsDigits() {
        assertThat(errors(LINK, "seed=9007199254740993").seed()).isEqualTo(9007199254740993L);
    }

    @Test
    void aRangeGivesTheNumbersThatOneWouldType() {
        Random random = new Random(1);
        for (int trial = 0; trial < 50; trial++) {
            int from = random.nextInt(2000) - 1000;
            int step = 1 + random.nextInt(99);
            int count = 1 + random.nextInt(100);
            List<Double> expected = IntStream.rangeClosed(0, count)
                    .mapToObj(i -> (from + i * step) / 100.0)
                    .toList();

            assertThat(snrs(link("snr_db: " + from / 100.0 + ":" + step / 100.0 + ":" + expected.get(count))))
                    .isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void everyEncodingAndLineEndGivesTheSameExperiment(String encoding) {
        String text = link("title: Café – 5 µs", "precoder: {type: lpsm, alpha: 45°}");
        Experiment clean = read(text);
        Charset charset = Charset.forName(encoding);

        assertThat(clean.title()).isEqualTo("Café – 5 µs");
        for (String mark : encoding.equals("UTF-8") ? List.of("", "\uFEFF") : List.of("\uFEFF")) {
            for (String end : List.of("\n", "\r\n", "\r")) {
                assertThat(read((mark + text.replace("\n", end)).getBytes(charset)))
                        .isEqualTo(clean);
            }
        }
    }

    @Test
    void anotherEncodingIsRefusedWithTheFix() {
        assertThatThrownBy(() -> read(link("title: Café").getBytes(Charset.forName("windows-1252"))))
                .hasMessageContaining("Save it as UTF-8");
    }

    @Test
    void spacesFromAWebPageAndHarmlessTabsAreSpaces() {
        assertThat(read(LINK.replace(' ', '\u00a0'))).isEqualTo(read(LINK));
        assertThat(read(LINK.replace(": ", ":\t") + "\t\n\t# the end\n")).isEqualTo(read(LINK));
        assertThat(read(LINK + "---\n")).isEqualTo(read(LINK));
    }

    @Test
    void aCodeFenceAndANullTitleAreNothing() {
        assertThat(read("```yaml\n" + LINK + "```\n")).isEqualTo(read("\n" + LINK));
        assertThat(read(LINK + "title: null\n")).isEqualTo(read(LINK));
    }

    @Test
    void jsonIsRead() {
        assertThat(read("""
                        {
                        \t"snr_db":[0,4],"tx":2,"rx":4,"modulation":"qpsk","precoder":"lpsm",
                        \t"waveform": {"type": "sc-fdma", "subcarriers": 36}, "channel": "etu", "receiver": "mmse"
                        }""")).isEqualTo(read(LINK));
    }

    @Test
    void aMergeKeyCopiesWhatTheMapDoesNotGive() {
        List<Curve> curves = read(LINK + """
                        curves:
                          - &first {label: a, rx: 8, seed: 5}
                          - {label: b, <<: *first, RX: 16}
                        """).curves();

        assertThat(curves.get(1).name()).isEqualTo("b");
        assertThat(errors(curves.get(1)).seed()).isEqualTo(5);
        assertThat(errors(curves.get(1)).scheme().antennas().rx()).isEqualTo(16);
    }

    @Test
    void theDefaultLocaleChangesNothing() {
        String text = link("RECEIVER: [IMMSE, zf]", "sweep: {precoder.alpha: [PI/4, 0.5]}")
                .replace("receiver: mmse\n", "");
        Locale before = Locale.getDefault();
        Experiment expected = read(text);
        Locale.setDefault(Locale.forLanguageTag("tr"));
        try {
            assertThat(read(text)).isEqualTo(expected);
        } finally {
            Locale.setDefault(before);
        }
    }
}
