package org.smradio.testkit.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.smradio.api.signal.Batches.LANES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.BadInputException;
import org.smradio.fixtures.Garbage;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.LinkReader;
import org.smradio.host.experiment.Point;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.plugin.ClassPathCatalog;
import org.smradio.host.phy.plugin.Origin;
import org.smradio.host.simulation.engine.BitSource;
import org.smradio.host.simulation.engine.ErrorTally;
import org.smradio.host.simulation.engine.Footprint;
import org.smradio.host.simulation.engine.LinkSimulator;
import org.smradio.host.simulation.engine.Task;
import org.smradio.host.simulation.fixtures.Links;
import org.smradio.host.simulation.store.PointKey;

/** Iterative detection and decoding, from the key to the counts. */
class TurboTest {
    private static final String TAPS = "channel: {type: rayleigh, taps: 4}, ";
    private static final String LPSM =
            TAPS + "tx: 2, rx: 2, precoder: lpsm, modulation: qpsk, receiver: mmse, snr_db: 5,"
                    + " waveform: {type: sc-fdma, subcarriers: 24, fft: 32, cp: 4}, code: {type: conv, k: 200}";
    private static final String HALVES =
            TAPS + "tx: 2, rx: 2, precoder: sm, modulation: qpsk, receiver: pair-ml, snr_db: 5,"
                    + " waveform: {type: half-symbol, subcarriers: 32, cp: 4}, code: {type: conv, k: 200}";

    private static final String VBLAST =
            "tx: 4, rx: 4, precoder: vblast, modulation: 16qam, snr_db: 12, waveform: flat,"
                    + " channel: {type: rayleigh, coherence: use}, code: {type: conv, k: 200}, receiver: ";

    private static Point point(String link, int turbo) {
        return Links.point("{%s, turbo: %d}".formatted(link, turbo));
    }

    private static ErrorTally count(Point point, long first, int blocks) {
        Task task = new Task(first, blocks, Long.MAX_VALUE, Links.noiseVariance(point));
        return (ErrorTally) new LinkSimulator(Links.errors(point), true)
                .run(task, () -> false)
                .tally();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                LPSM,
                HALVES,
                TAPS + "tx: 4, rx: 4, precoder: {type: glpsm, streams: 2}, modulation: qpsk, receiver: mmse, snr_db: 5,"
                        + " waveform: {type: sc-fdma, subcarriers: 24, fft: 32, cp: 4}, code: {type: ldpc, k: 200}",
                TAPS + "tx: 2, rx: 1, precoder: sm, modulation: bpsk, receiver: ml, snr_db: 6,"
                        + " waveform: {type: zp-sc, symbols: 16, guard: 3}, code: {type: conv, k: 200}",
                "tx: 2, rx: 1, precoder: {type: prpp-sm, size: 3}, modulation: bpsk, receiver: ml, snr_db: 6,"
                        + " waveform: flat, channel: {type: rayleigh, coherence: use}, code: {type: conv, k: 100}",
                VBLAST + "ep",
                VBLAST + "k-best",
                TAPS + "tx: 4, rx: 2, precoder: lpsm, modulation: qpsk, receiver: ep, snr_db: 6,"
                        + " waveform: {type: sc-fdma, subcarriers: 24, fft: 32, cp: 4}, code: {type: conv, k: 200}",
                "tx: 2, rx: 2, precoder: {type: prpp-sm, size: 12}, modulation: qpsk, receiver: ep, snr_db: 4,"
                        + " waveform: flat, channel: {type: rayleigh, coherence: use}, code: {type: conv, k: 100}"
            })
    void furtherPassesCorrectWordsOnEveryPapersScheme(String link) {
        long single = count(point(link, 1), 0, 192).blockErrors();

        assertThat(single).isBetween(20L, 180L);
        assertThat((double) count(point(link, 4), 0, 192).blockErrors()).isLessThan(0.7 * single);
    }

    /** The receiver knows of neither interference, so at this SNR its LLRs are far too large. */
    @ParameterizedTest
    @CsvSource({"conv, 2500, 0", "conv, 0, 2500", "ldpc, 2500, 0"})
    void overconfidentLlrsDoNotSpoilFurtherPasses(String code, int dopplerHz, int cfoHz) {
        String link = "tx: 2, rx: 2, precoder: vblast, modulation: 16qam, receiver: mmse, snr_db: 40,"
                + " waveform: {type: ofdm, subcarriers: 48}, code: {type: %s, k: 378},".formatted(code)
                + " channel: {type: eva, doppler_hz: %d}, front_end: {cfo_hz: %d}".formatted(dopplerHz, cfoHz);
        long single = count(point(link, 1), 0, 128).blockErrors();

        assertThat(single).isGreaterThan(5);
        assertThat((double) count(point(link, 4), 0, 128).blockErrors()).isLessThan(1.25 * single);
    }

    /** A word stops by itself, and every pass sees the same noise, pilots and impairments. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                HALVES,
                LPSM + ", estimator: ls, front_end: {cfo_hz: 50, linewidth_hz: 20}",
                TAPS + "tx: 2, rx: 2, precoder: vblast, modulation: qpsk, receiver: mmse, snr_db: 5,"
                        + " waveform: {type: ofdm, subcarriers: 48, fft: 64, cp: 4}, code: {type: ldpc, k: 30}"
            })
    void countsDoNotDependOnTheOtherWordsOfABatch(String link) {
        Point point = point(link, 4);
        ErrorTally whole = count(point, 0, 100);

        assertThat(whole.bitErrors()).isPositive();
        assertThat(count(point, 0, 23).bitErrors() + count(point, 23, 77).bitErrors())
                .isEqualTo(whole.bitErrors());
    }

    /** One bit in each use of a link without interference learns nothing from priors, so only a changed signal could tell. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "channel: {type: etu, doppler_hz: 300}, estimator: smoothed",
                "channel: {type: rayleigh, taps: 3, coherence: block}, estimator: {type: noisy, error_variance: 0.1}",
                "channel: eva, estimator: ls, front_end: {cfo_hz: 50, linewidth_hz: 20}"
            })
    void everyPassReceivesTheSameSignal(String air) {
        String link = air + ", modulation: bpsk, receiver: ml, snr_db: 0, waveform: {type: ofdm, subcarriers: 24},"
                + " code: {type: conv, k: 100}";
        long errors = count(point(link, 2), 0, 48).bitErrors();

        assertThat(errors).isPositive();
        assertThat(count(point(link, 5), 0, 48).bitErrors()).isEqualTo(errors);
    }

    @ParameterizedTest
    @ValueSource(strings = {LPSM, HALVES})
    void framesThatDecodeAtOnceTakeNoSecondPass(String link) {
        LinkSimulator simulator = new LinkSimulator(Links.errors(point(link, 8)), true);
        BitSource.Progress onePass = new BitSource.Progress() {
            @Override
            public boolean detected(int batch) {
                return true;
            }

            @Override
            public boolean goesOn() {
                return false;
            }
        };

        assertThat(simulator.run(LANES, 1e-3f, onePass)).isTrue();
        assertThat(simulator.run(LANES, 10, onePass)).isFalse();
    }

    @Test
    void passesAllocateNothingOnceWarm() {
        LinkSimulator simulator = new LinkSimulator(Links.errors(point(LPSM, 3)), true);
        BitSource.Progress goOn = batch -> true;

        assertThat(Garbage.onceWarm(() -> Garbage.of(() -> simulator.run(0, 1, goOn))))
                .isZero();
    }

    /** A coded bit has three LLRs in the turbo loop and over three messages, each a float in every lane. */
    @Test
    void theDecodersMessagesCountTowardsTheMemoryOfAThread() throws InterruptedException {
        String link = LPSM.replace("conv, k: 200", "ldpc, k: 2000, decoder: min-sum");
        // The first build also loads classes.
        long withPasses = Math.min(footprint(link, 2), footprint(link, 2));
        assertThat(withPasses - footprint(link, 1)).isGreaterThan((3 + 3L) * 4000 * LANES * Float.BYTES);
    }

    private static long footprint(String link, int turbo) throws InterruptedException {
        return Footprint.of(point(link, turbo).measurement(), Double.POSITIVE_INFINITY)
                .bytes();
    }

    @Test
    void aListOrASweepGivesACurveForEachValue() {
        for (String key : List.of("turbo: [1, 3]", "sweep: {turbo: [1, 3]}")) {
            List<Curve> curves =
                    Links.read("{" + LPSM + ", " + key + "}", "snr_db=[0, 2]").curves();

            assertThat(curves).extracting(Curve::name).containsExactly("turbo=1", "turbo=3");
            assertThat(curves)
                    .extracting(
                            curve -> Links.errors(curve.points().get(0)).link().turbo())
                    .containsExactly(1, 3);
        }
    }

    @Test
    void aLiveLinkTakesTheHighestOfAListAndFollowsATransmitterToNoCode(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("link.yaml"), "{" + LPSM + ", turbo: [1, 4, 2]}");
        LinkReader reader = LinkReader.open(file, List.of());
        LinkReader.Needs needs = new LinkReader.Needs(true, false);
        List<String> warnings = new ArrayList<>();
        LinkConfig own = reader.configure(Links.CATALOG, needs, warnings::add);
        LinkReader uncoded = reader.withScheme(reader.with(List.of("turbo=1", "code=none"))
                .configure(Links.CATALOG, needs, warnings::add)
                .schemeText());

        assertThat(own.turbo()).isEqualTo(4);
        assertThat(uncoded.configure(Links.CATALOG, needs, warnings::add).turbo())
                .isEqualTo(1);
        assertThat(uncoded.withScheme(own.schemeText())
                        .configure(Links.CATALOG, needs, warnings::add)
                        .turbo())
                .isEqualTo(4);
        assertThat(warnings)
                .anyMatch(text -> text.contains("takes the highest"))
                .anyMatch(text -> text.contains("without turbo iterations"));
    }

    @Test
    void storedPointsOfOtherPassesAreNotReused() {
        Origin engine = new ClassPathCatalog.Named("engine", "1");

        assertThat(PointKey.of(point(LPSM, 2), engine)).isNotEqualTo(PointKey.of(point(LPSM, 3), engine));
    }

    @Test
    void aReceiverWithoutPriorsIsRefusedWithThoseThatHaveThem() {
        assertThatThrownBy(() -> point(LPSM.replace("mmse", "zf"), 2))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("receiver zf takes no priors, which turbo: 2 needs.")
                .hasMessageFindingMatch("Set turbo to 1, or use one of: [a-z, -]*mmse\\. On other links.* ml, pair-ml");
    }

    @Test
    void anUncodedLinkIsRefusedWithTheCodesThatIterate() {
        assertThatThrownBy(() -> Links.point("{" + LPSM + ", turbo: 2}", "code=none"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("turbo is 2, but the link has no code to iterate with.")
                .hasMessageContaining("Set turbo to 1, or set code to one of: conv, ldpc.");
    }
}
