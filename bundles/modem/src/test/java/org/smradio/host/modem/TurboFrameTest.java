package org.smradio.host.modem;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A live frame spreads its codewords over all lanes, and its last group of them is not full. */
class TurboFrameTest {
    private static int bitErrors(String link, int turbo) {
        Bench bench = Bench.of(link + "; turbo=" + turbo).run(4);
        assertThat(bench.heard).hasSize(4);
        return bench.heard.stream().mapToInt(Bench.Heard::bitErrors).sum();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "lpsm; frame.symbols=40; rx=2; receiver=mmse; code={type: conv, k: 300}; snr_db=4",
                "lpsm; frame.symbols=40; rx=2; receiver=mmse; code={type: ldpc, k: 300}; snr_db=3.5",
                "half-symbol; frame.symbols=40; receiver=pair-ml; code={type: conv, k: 300}; snr_db=7"
            })
    void furtherPassesCorrectMostErrors(String link) {
        int single = bitErrors(link, 1);

        assertThat(single).isGreaterThan(200);
        assertThat(bitErrors(link, 5)).isLessThan(single / 2);
    }
}
