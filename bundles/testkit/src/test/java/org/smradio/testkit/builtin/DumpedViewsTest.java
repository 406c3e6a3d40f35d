package org.smradio.testkit.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.smradio.host.simulation.DumpTest.dump;
import static org.smradio.host.simulation.DumpTest.python;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.host.simulation.ErrorRates;

/** What a dump holds for each kind of observation. LPSM makes the spatial vectors complex. */
class DumpedViewsTest {
    @TempDir
    Path dir;

    @Test
    void theManualsFiveLinesGiveTheProductsDecisions() throws Exception {
        ErrorRates rates = dump(dir, 300, false, "precoder=lpsm");
        String lines = Files.readString(Path.of("../../docs/guides/dumps.md"))
                .split("```python\\R", -1)[1]
                .split("```", -1)[0];

        assertThat(lines.lines()).hasSize(5);
        assertThat(rates.bitErrors()).isPositive();
        assertThat(python(dir, lines + """
                assert ((get("llrs") < 0) != get("decided_bits")).mean() < 0.02
                print((labels != get("decisions")[..., 0]).sum(), (get("bits") != get("decided_bits")).sum(), len(labels))
                """)).isEqualTo("0 " + rates.bitErrors() + " 300");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "per-use | waveform={type: ofdm, subcarriers: 12, fft: 64};modulation=pi2bpsk",
                "banded | waveform={type: zp-sc, symbols: 6, guard: 1}",
                "circulant | waveform={type: cp-sc, symbols: 6, guard: 1}",
                "per-use | waveform=flat;channel=rayleigh;precoder={type: prpp-sm, size: 2};receiver=ml",
                "dense | waveform={type: ofdm, subcarriers: 4, fft: 64};precoder=stbc"
            })
    void theChannelTimesWhatWasSentLeavesTheNoise(String view, String link) throws Exception {
        dump(dir, 300, false, ("precoder=lpsm;" + link).split(";", -1));

        assertThat(python(dir, """
                H, y, x, view = get("channel"), get("received"), get("vectors"), index["view"]
                if view == "circulant": x = np.fft.fft(x, axis=1, norm="ortho")
                if view == "dense":
                    clean = np.einsum("brc,bc->br", H, get("alphabet")[0][get("labels")].reshape(len(H), -1))
                elif view == "banded":
                    clean = np.zeros_like(y)
                    for p in range(H.shape[1]): clean[:, p:p + x.shape[1]] += np.einsum("brt,but->bur", H[:, p], x)
                else: clean = np.einsum("burt,but->bur", H, x)
                ratio = (abs(y - clean) ** 2).mean() / get("noise_variance").mean()
                assert abs(ratio - 1) < 0.1, ratio
                print(view)
                """)).isEqualTo(view);
    }

    @Test
    void aViewThatIsNotLinearGivesItsSamples() throws Exception {
        dump(dir, 20, false, "waveform={type: half-symbol, subcarriers: 32, cp: 4}", "precoder=sm", "receiver=pair-ml");

        assertThat(python(dir, """
                assert (get("next_received")[:-1] == get("received")[1:]).all()
                print(index["view"], get("received").shape)
                """)).isEqualTo("samples (20, 36, 4)");
    }
}
