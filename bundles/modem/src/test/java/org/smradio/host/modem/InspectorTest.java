package org.smradio.host.modem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.api.signal.Constellation;

/** The dashboard's constellation and spatial decisions, from a copy of a frame. */
class InspectorTest {
    private static final String SMALL = "lpsm; waveform={type: ofdm, subcarriers: 72, fft: 128}; ";

    /** The synchroniser's own frame is the next one by the time that the copy is looked at. */
    private static Optional<Symbols> inspect(String link, String inspectorsLink) {
        Bench bench = Bench.of(link);
        Frame copy = bench.modem.newFrame();
        bench.onFrame = frame -> {
            if (frame.sequence() == 0) {
                copy.copyFrom(frame);
            }
        };
        bench.run(2);
        var plan = Bench.plan(inspectorsLink);
        return bench.modem
                .newInspector(plan, plan.receivers().get(0))
                .inspect(copy, Optional.of(Bench.bytes(0, copy.length())));
    }

    private static Symbols inspect(String link) {
        return inspect(link, link).orElseThrow();
    }

    /** The mean squared distance from the points that were sent. */
    private static double errorDb(Symbols symbols) {
        Constellation ideal = symbols.alphabet().constellation();
        List<Integer> sent = symbols.sent().orElseThrow();
        return 10
                * Math.log10(IntStream.range(0, sent.size())
                        .mapToDouble(symbol -> symbols.points()
                                .get(symbol)
                                .minus(ideal.points().get(0, sent.get(symbol) % ideal.size()))
                                .power())
                        .average()
                        .orElseThrow());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lpsm; frame.symbols=4                                      | MMSE
            glpsm; frame.symbols=4                                     | MMSE
            zp-sc; frame.symbols=20                                    | MMSE
            half-symbol; frame.symbols=4                               | CANCELLED
            half-symbol; frame.symbols=4; tx=4; rx=4; precoder=vblast; modulation=bpsk | CANCELLED
            prpp-sm                                                    | CANCELLED
            """)
    void onACleanChannelEverySymbolLiesOnThePointThatWasSent(String link, Symbols.Method method) {
        Symbols symbols = inspect(link + "; snr_db=45");

        assertThat(symbols.method()).isEqualTo(method);
        assertThat(symbols.decided())
                .hasSize(FrameInspector.MOST_SYMBOLS)
                .isEqualTo(symbols.sent().orElseThrow());
        assertThat(errorDb(symbols)).isBetween(-60.0, -25.0);
    }

    @Test
    void theScatterIsThatOfTheNoise() {
        Symbols symbols = inspect(SMALL + "tx=1; rx=1; precoder=none; channel=awgn; snr_db=20");

        // The estimated channel adds a little.
        assertThat(errorDb(symbols)).isCloseTo(-19.5, within(1.0));
    }

    @Test
    void wrongDecisionsAreAsManyAsTheTextbookSays() {
        Symbols symbols = inspect(SMALL + "tx=1; rx=1; precoder=none; channel=awgn; snr_db=6");

        long wrong = IntStream.range(0, FrameInspector.MOST_SYMBOLS)
                .filter(symbol -> !symbols.decided()
                        .get(symbol)
                        .equals(symbols.sent().orElseThrow().get(symbol)))
                .count();
        // QPSK loses 2·Q(2) of its symbols, 47 ± 7 of these, and a few more to the estimated channel.
        assertThat(wrong).isBetween(25L, 90L);
    }

    @Test
    void aBlockCodeHasDecisionsButNoPoints() {
        Symbols symbols = inspect(SMALL + "precoder=stbc; channel=awgn; snr_db=30");

        assertThat(symbols.method()).isEqualTo(Symbols.Method.NONE);
        assertThat(symbols.points()).isEmpty();
        assertThat(symbols.decided()).isEqualTo(symbols.sent().orElseThrow());
    }

    @Test
    void aFrameOfAnotherSchemeGivesNothing() {
        assertThat(inspect(SMALL + "precoder=sm", SMALL + "precoder=lpsm")).isEmpty();
    }
}
