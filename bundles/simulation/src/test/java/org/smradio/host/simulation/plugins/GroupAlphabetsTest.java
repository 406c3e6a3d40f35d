package org.smradio.host.simulation.plugins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Point;
import org.smradio.host.simulation.DumpTest;
import org.smradio.host.simulation.ErrorRates;
import org.smradio.host.simulation.InformationRates;
import org.smradio.host.simulation.engine.ErrorTally;
import org.smradio.host.simulation.fixtures.Links;
import org.smradio.host.simulation.theory.TheoryLine;

/** OFDM-IM, QSM and codebooks over several uses, against NumPy and closed forms. */
class GroupAlphabetsTest {
    private static final String LINK = """
            snr_db: 8
            stop: {blocks: 20000}
            modulation: qpsk
            precoder: ofdm-im
            waveform: {type: ofdm, subcarriers: 12, fft: 16, cp: 4}
            channel: {type: rayleigh, taps: 3}
            receiver: ml
            """;

    /**
     * The schemes from their definitions, on 12 of 16 subcarriers with three equal taps. X is [label][use][tx], and
     * cells is [group][use]. It checks the dumped vectors and LLRs, and prints a BER of its own, that BER's standard
     * error, the union bound, and the dumped blocks' spatial bit errors and symbol errors.
     */
    private static final String MODEL = """
            from itertools import combinations, product
            qpsk = np.array([1 + 1j, 1 - 1j, -1 + 1j, -1 - 1j]) / 2 ** 0.5
            def im(n, k, points, tx):
                patterns = list(combinations(range(n), k))
                index_bits = int(np.log2(len(patterns)))
                one = np.array([np.eye(n)[list(p)].T @ s for p in patterns[:2 ** index_bits] for s in product(points, repeat=k)])
                spatial = ([1] * index_bits + [0] * k * int(np.log2(len(points)))) * tx
                return np.array([np.stack(x, 1) for x in product(one, repeat=tx)]) * (n / k / tx) ** 0.5, spatial
            def qsm(tx):
                e = np.eye(tx)
                X = [[s.real * e[a] + 1j * s.imag * e[b]] for a in range(tx) for b in range(tx) for s in qpsk]
                return np.array(X), [1] * 2 * int(np.log2(tx)) + [0, 0]
            (X, spatial), interleaved, rx, blocks = %s, %s, %d, %d
            L, G, tx = X.shape
            width = int(np.log2(L))
            B = np.arange(L)[:, None] >> np.arange(width)[::-1] & 1
            cells = np.arange(12).reshape(G, -1).T if interleaved else np.arange(12).reshape(-1, G)
            N0 = 10 ** -0.6
            def costs(H, y):
                return (abs(y[..., None] - H @ X.transpose(1, 2, 0)) ** 2).sum((2, 3)) / N0

            bits = get("bits").reshape(-1, len(cells), width)
            assert np.allclose(get("vectors")[:, cells], X[bits @ 2 ** np.arange(width)[::-1]], atol=1e-5)
            seen = get("channel").reshape(-1, len(cells), G, rx, tx, G)
            H = np.einsum("bgurtu->bgurt", seen) / G ** 0.5
            cost = costs(H.astype(complex), get("received").reshape(H.shape[:-1]))
            p = np.exp(cost.min(-1, keepdims=True) - cost)
            llrs = np.log(p @ (1 - B)) - np.log(p @ B)
            assert np.allclose(get("llrs").reshape(llrs.shape).clip(-15, 15), llrs.clip(-15, 15), atol=0.02)
            wrong = B[cost.argmin(-1)] != bits
            assert (get("decided_bits").reshape(bits.shape) == B[cost.argmin(-1)]).all()

            rng = np.random.default_rng(1)
            normal = lambda *shape: (rng.normal(size=shape) + 1j * rng.normal(size=shape)) / 2 ** 0.5
            F = np.exp(-2j * np.pi * np.outer(np.arange(12) - 6, range(3)) / 16) / 3 ** 0.5
            errors = []
            for part in range(blocks // 100):
                H = np.einsum("kp,bprt->bkrt", F, normal(100, 3, rx, tx))[:, cells]
                sent = rng.integers(L, size=H.shape[:2])
                y = (H @ X[sent][..., None])[..., 0] + N0 ** 0.5 * normal(*H.shape[:-1])
                errors += list((B[costs(H, y).argmin(-1)] != B[sent]).mean((1, 2)))

            R = F[cells[0]] @ F[cells[0]].conj().T
            a, b = np.triu_indices(L, 1)
            D = X[a] - X[b]
            gains = np.linalg.eigvalsh(R * (D @ D.conj().swapaxes(1, 2)))
            angles = (np.arange(40) + 0.5) * np.pi / 80
            pep = np.mean([np.prod(1 + gains / (4 * N0 * np.sin(t) ** 2), 1) ** -rx for t in angles], 0) / 2
            union = 2 * pep @ (B[a] != B[b]).sum(1) / L / width
            print(np.mean(errors), np.std(errors) / blocks ** 0.5, union, (wrong * spatial).sum(), wrong.any(-1).sum())
            """;

    @TempDir
    Path dir;

    private static double bound(String name, String... overrides) {
        Experiment experiment = Links.read(LINK + "theory: " + name, overrides);
        Curve curve = experiment.curves().get(0);
        return TheoryLine.of(curve.bounds().get(0), curve.points(), experiment.axis())
                .levels()
                .get(0)
                .ber();
    }

    private static String[] with(String[] keys, String... more) {
        return Stream.concat(Stream.of(keys), Stream.of(more)).toArray(String[]::new);
    }

    private static void assertBer(ErrorTally tally, double expected) {
        assertThat(Links.ber(tally)).isCloseTo(expected, within(4 * Links.standardError(tally)));
        assertThat(Links.standardError(tally)).isLessThan(0.05 * expected);
    }

    /** Of BPSK with maximum-ratio combining, at this mean Eb/N0 on each branch (Proakis). */
    private static double twoBranches(double ebn0) {
        double p = (1 - Math.sqrt(ebn0 / (1 + ebn0))) / 2;
        return p * p * (3 - 2 * p);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ofdm-im                                          | qpsk | 1 | 2 | im(4, 2, qpsk, 1)    | 0 | 5000
            {type: ofdm-im, interleave: true}                | qpsk | 1 | 2 | im(4, 2, qpsk, 1)    | 1 | 5000
            {type: ofdm-im, group: 3, active: 1}             | qpsk | 1 | 1 | im(3, 1, qpsk, 1)    | 0 | 4000
            {type: ofdm-im, group: 3, interleave: true}      | bpsk | 2 | 3 | im(3, 2, [1, -1], 2) | 1 | 5000
            qsm                                              | qpsk | 4 | 4 | qsm(4)               | 0 | 1000
            """)
    void agreesWithNumPy(String precoder, String modulation, int tx, int rx, String model, int interleaved, int blocks)
            throws Exception {
        String[] keys = {
            "snr_db=6",
            "precoder=" + precoder,
            "modulation=" + modulation,
            "tx=" + tx,
            "rx=" + rx,
            "waveform={type: ofdm, subcarriers: 12, fft: 16, cp: 4}",
            "channel={type: rayleigh, taps: 3}",
            "receiver=ml"
        };
        ErrorRates dumped = DumpTest.dump(dir, 300, false, keys);
        List<Double> numpy = Stream.of(
                        DumpTest.python(dir, MODEL.formatted(model, interleaved, rx, blocks * Links.EFFORT))
                                .split(" ", -1))
                .map(Double::valueOf)
                .toList();
        ErrorTally tally = Links.simulate(LINK, keys);

        assertThat(Links.ber(tally))
                .isCloseTo(numpy.get(0), within(4 * Math.hypot(numpy.get(1), Links.standardError(tally))));
        assertThat(numpy.get(1)).isLessThan(0.05 * numpy.get(0));
        assertThat(bound("union", keys)).isCloseTo(numpy.get(2), withinPercentage(0.05));
        assertThat(Links.ber(tally)).isBetween(bound("matched-filter", keys), numpy.get(2));
        assertThat(dumped.counts().spatialBitErrors()).isEqualTo(numpy.get(3).longValue());
        assertThat(dumped.counts().symbolErrors()).isEqualTo(numpy.get(4).longValue());
    }

    /** Alamouti's code for QPSK, as 16 rows of [use][antenna]. */
    private String alamouti(String more) throws IOException {
        List<String> rows = IntStream.range(0, 16)
                .mapToObj(label -> {
                    int[] sign = IntStream.of(8, 4, 2, 1)
                            .map(bit -> (label & bit) == 0 ? 1 : -1)
                            .toArray();
                    return "%d%+dj,%d%+dj,%d%+dj,%d%+dj"
                            .formatted(sign[0], sign[1], sign[2], sign[3], -sign[2], sign[3], sign[0], -sign[1]);
                })
                .toList();
        return "precoder={type: codebook, group: 2, file: '%s'%s}"
                .formatted(Files.write(dir.resolve("a.csv"), rows), more);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            flat                                     | 1 | ''
            {type: ofdm, subcarriers: 3, fft: 16}    | 3 | ', over: time'
            {type: sc-fdma, subcarriers: 4, fft: 16} | 1 | ', interleave: true'
            """)
    void aCodebookOfAlamoutisCodeMeetsItsClosedForm(String waveform, int taps, String more) throws IOException {
        String[] keys = {"tx=2", alamouti(more), "waveform=" + waveform, "channel.taps=" + taps};
        double expected = twoBranches(Math.pow(10, 0.8) / 4);

        assertBer(Links.simulate(LINK, keys), expected);
        if (!waveform.contains("sc-fdma")) {
            assertThat(bound("matched-filter", keys)).isCloseTo(expected, withinPercentage(0.01));
        }
    }

    /** With two codewords the union bound is the BER itself, so this holds it to the simulated channel. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {type: rayleigh, taps: 3}                                            | true
            {type: rayleigh, taps: 3, coherence: use}                            | false
            {type: rayleigh, taps: 3, k_factor_db: 3, tx_correlation: 0.6, rx_correlation: 0.8} | true
            awgn                                                                 | false
            """)
    void theUnionBoundOfTwoCodewordsIsExact(String channel, boolean interleave) throws IOException {
        Path file = Files.writeString(dir.resolve("two.csv"), "1, 0, 1j, 0.5, 0, 1\n0, 1j, 0.3, -1, 0, -1j\n");
        String[] keys = {
            "tx=2",
            "rx=2",
            "snr_db=-3",
            "channel=" + channel,
            "precoder={type: codebook, group: 3, file: '%s', interleave: %s}".formatted(file, interleave)
        };

        assertBer(Links.simulate(LINK, keys), bound("union", keys));
    }

    @Test
    void aFractionOfABitCountsInEbN0AndInTheInformationRates() {
        Point coded = Links.point(LINK, "code={type: conv, k: 66}");
        InformationRates rates = (InformationRates)
                Links.simulate(Links.point(LINK, "measure=information", "snr_db=60", "stop={blocks: 64}"), 1)
                        .outcome();
        ErrorTally tally = Links.simulate(LINK, "stop={blocks: 10}");

        assertThat(Links.point(LINK).snr().orElseThrow().ebn0Db()).isCloseTo(8 - 10 * Math.log10(1.5), within(1e-9));
        assertThat(coded.snr().orElseThrow().bitsPerUse()).isCloseTo(1.5 * 66 / 144, within(1e-9));
        assertThat(rates.mi().orElseThrow().value()).isCloseTo(1.5, within(1e-3));
        assertThat(rates.gmi().value()).isCloseTo(1.5, within(1e-3));
        assertThat(List.of(tally.bits(), tally.spatialBits(), tally.symbols())).containsExactly(180L, 60L, 30L);
    }

    @Test
    void priorsHelpUnderACode() {
        String[] keys = {"code={type: conv, k: 300}", "channel.coherence=use", "snr_db=4", "stop={blocks: 320}"};

        assertThat(Links.simulate(LINK, with(keys, "turbo=4")).bitErrors())
                .isLessThan(Links.simulate(LINK, keys).bitErrors() / 3);
    }

    @Test
    void aCodebookSaysWhichBitsAreSpatial() throws IOException {
        ErrorTally first = Links.simulate(LINK, "tx=2", alamouti(", spatial_bits: 1"));
        ErrorTally rest = Links.simulate(LINK, "tx=2", alamouti(", spatial_positions: [1, 2, 3]"));

        assertThat(4 * first.spatialBits()).isEqualTo(first.bits());
        assertThat(rest.spatialBits()).isEqualTo(3 * first.spatialBits());
        assertThat(first.spatialBitErrors()).isPositive().isEqualTo(rest.bitErrors() - rest.spatialBitErrors());
        assertThatThrownBy(() -> Links.point(LINK, "tx=2", alamouti(", spatial_bits: 5")))
                .hasMessageContaining("a label of the codebook has 4 bits");
        assertThatThrownBy(() -> Links.point(LINK, "tx=2", alamouti(", spatial_positions: [0.5]")))
                .hasMessageContaining("the bits of a label are 0 to 3");
        assertThatThrownBy(() -> Links.point(LINK, "tx=4", alamouti("")))
                .hasMessageContaining("a group of 2 uses on 4 antennas needs 8");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            waveform.subcarriers=14                             | such as 12 or 16
            precoder.active=5                                   | needs active ≤ group
            modulation=256qam                                   | would carry 18 bits
            modulation=pi2bpsk                                  | rotates from use to use
            waveform={type: sc-fdma, subcarriers: 300}          | the limit is 256
            tx=2;receiver=zf                                    | rx is 1 and tx is 2
            tx=2;precoder=qsm;modulation=8psk                   | off both axes
            waveform={type: sc-fdma, subcarriers: 4}            | only on the waveforms ofdm and flat
            tx=4;rx=4;receiver=mmse                             | a group carries 24 bits
            channel.doppler_hz=100                              | has Doppler
            """)
    void whatCannotWorkIsRefusedWithItsReason(String keys, String reason) {
        assertThatThrownBy(() -> bound("union", keys.split(";", -1)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void keysThatChangeNothingAndAFloorInTheDecisionsAreWarnedOf() throws IOException {
        Path bpsk = Files.writeString(dir.resolve("bpsk.csv"), "1\n-1\n");
        String ungrouped = "precoder={type: codebook, file: '%s', interleave: true}".formatted(bpsk);

        assertThat(Links.read(LINK, ungrouped).warnings())
                .singleElement()
                .asString()
                .contains("has no group");
        assertThat(Links.read(LINK, "tx=2", "waveform=flat", "channel.taps=1", alamouti(", interleave: true"))
                        .warnings())
                .singleElement()
                .asString()
                .contains("no subcarriers to interleave");
        assertThat(Links.read(LINK, "tx=2", "precoder=sm", "receiver=mmse").warnings())
                .singleElement()
                .asString()
                .contains("error floor in its hard decisions");
    }
}
