package org.smradio.plugins.halfsymbol;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.Constellation;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Waveform;
import org.smradio.api.stage.WaveformContext;

class HalfSymbolPluginTest {
    private static final Antennas ANTENNAS = new Antennas(2, 1);
    private final HalfSymbolPlugin plugin = new HalfSymbolPlugin();

    private Support check(WaveformContext context, Settings given) {
        return plugin.supports(context, plugin.complete(context, given));
    }

    @Test
    void theDefaultsAreThePapersTableI() {
        WaveformContext context = new WaveformContext(ANTENNAS, Bench.QPSK, 1);
        Waveform waveform = plugin.create(context, plugin.complete(context, Settings.NONE));
        assertThat(waveform.numerology()).isEqualTo(new Numerology(128, 32, 128, 1e7));
    }

    @Test
    void aLargeIrregularModulationNeedsItsAlphaGiven() {
        Random random = new Random(1);
        List<Complex> points = Stream.generate(() -> new Complex(random.nextGaussian(), random.nextGaussian()))
                .limit(128)
                .toList();
        WaveformContext context = new WaveformContext(ANTENNAS, Constellation.of(points), 1);

        assertThat(check(context, Settings.NONE).fix()).isEqualTo("Set alpha.");
        assertThat(check(context, Settings.NONE.with(Param.number("alpha"), 0.3)))
                .isEqualTo(Support.yes());
    }

    @Test
    void aPrecoderThatSpansSymbolsIsRefused() {
        Support support = check(new WaveformContext(ANTENNAS, Bench.QPSK, 2), Settings.NONE);
        assertThat(support.verdict()).isEqualTo(Support.Verdict.IMPOSSIBLE);
        assertThat(support.reason()).contains("2 symbols");
    }
}
