package org.smradio.testkit.builtin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.smradio.api.BadInputException;
import org.smradio.api.Param;
import org.smradio.api.Plugin;
import org.smradio.api.signal.Complex;
import org.smradio.api.stage.Antennas;
import org.smradio.fixtures.Garbage;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Point;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.simulation.engine.Simulator;
import org.smradio.host.simulation.engine.Tally;
import org.smradio.host.simulation.engine.Task;
import org.smradio.host.simulation.fixtures.Links;

/** Walks every installed precoder, waveform and receiver together. A new plugin joins by itself. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class CombinationsTest {
    /** For each plugin that has the parameter: the smallest sizes that suit all, at 1 MHz with a guard of one sample. */
    private static final Map<String, String> PARAMETERS = Map.of(
            "subcarriers", "4",
            "symbols", "4",
            "fft", "8",
            "cp", "1",
            "guard", "1",
            "spacing_hz", "125000",
            "sample_rate", "1e6",
            "size", "2",
            "file", "codebook-TX.csv");

    /** Wide and narrow, for each number of transmit antennas that some precoder insists on. */
    private static final List<Antennas> SET_UPS = List.of(
            new Antennas(1, 2),
            new Antennas(1, 1),
            new Antennas(2, 4),
            new Antennas(2, 1),
            new Antennas(4, 6),
            new Antennas(4, 2));

    /** On four antennas these carry 24 bits in a block, which ml would take seconds to search. */
    private static final List<String> RICH = List.of("ofdm-im", "qsm");

    private static final int BLOCKS = 96;
    private static final Pattern RECEIVERS_OFFERED = Pattern.compile("(?:use one of|work on this link): (.*)\\.$");

    private record Combination(Antennas antennas, String precoder, String waveform, String receiver) {
        @Override
        public String toString() {
            return antennas.tx() + "×" + antennas.rx() + " " + precoder + ", " + waveform + ", " + receiver;
        }
    }

    private final Map<Combination, Experiment> accepted = new LinkedHashMap<>();
    private final Map<Combination, BadInputException> refused = new LinkedHashMap<>();
    private Path folder;

    @BeforeAll
    void readAll(@TempDir Path temporary) throws IOException {
        folder = temporary;
        for (Antennas antennas : SET_UPS) {
            writeCodebook(antennas.tx());
            writeMeasurement(antennas);
            for (String precoder : names(Kind.PRECODER)) {
                if (antennas.tx() > 2 && RICH.contains(precoder)) {
                    continue;
                }
                for (String waveform : names(Kind.WAVEFORM)) {
                    for (String receiver : names(Kind.RECEIVER)) {
                        Combination link = new Combination(antennas, precoder, waveform, receiver);
                        try {
                            accepted.put(
                                    link,
                                    read(link, "{type: rayleigh, taps: " + (waveform.equals("flat") ? 1 : 2) + "}"));
                        } catch (BadInputException e) {
                            refused.put(link, e);
                        }
                    }
                }
            }
        }
    }

    private static <P extends Plugin<?, ?>> List<String> names(Kind<P> kind) {
        return Links.CATALOG.plugins(kind).stream()
                .map(Installed::name)
                .distinct()
                .sorted()
                .toList();
    }

    private static <P extends Plugin<?, ?>> String stage(Kind<P> kind, String name) {
        return Links.CATALOG.plugins(kind).stream()
                .filter(each -> each.name().equals(name))
                .flatMap(each -> each.plugin().describe().params().stream())
                .map(Param::name)
                .distinct()
                .filter(PARAMETERS::containsKey)
                .map(key -> ", " + key + ": " + PARAMETERS.get(key))
                .collect(Collectors.joining("", "{type: " + name, "}"));
    }

    private Experiment read(Combination link, String channel) throws IOException {
        String yaml = String.join(
                "\n",
                "snr_db: 90",
                "stop: {blocks: " + BLOCKS + "}",
                "modulation: qpsk",
                "tx: " + link.antennas().tx(),
                "rx: " + link.antennas().rx(),
                "precoder: "
                        + stage(Kind.PRECODER, link.precoder())
                                .replace("TX", "" + link.antennas().tx()),
                "waveform: " + stage(Kind.WAVEFORM, link.waveform()),
                "receiver: " + stage(Kind.RECEIVER, link.receiver()),
                "channel: " + channel);
        return Links.read(Files.writeString(folder.resolve("link.yaml"), yaml));
    }

    /** Eight vectors of unequal energy, without any structure. */
    private void writeCodebook(int tx) throws IOException {
        Random random = new Random(tx);
        List<String> rows = Stream.generate(
                        () -> Stream.generate(() -> random.nextGaussian() + "+" + random.nextDouble() + "j")
                                .limit(tx)
                                .collect(Collectors.joining(",")))
                .limit(8)
                .toList();
        Files.write(folder.resolve("codebook-" + tx + ".csv"), rows);
    }

    /** Five snapshots of two paths 1 µs apart, on 41 subcarriers 25 kHz apart. */
    private void writeMeasurement(Antennas antennas) throws IOException {
        int responses = 5 * antennas.rx() * antennas.tx();
        byte[] header = ("{'descr': '>c16', 'fortran_order': False, 'shape': (5, " + antennas.rx() + ", "
                        + antennas.tx() + ", 41)}")
                .getBytes(StandardCharsets.US_ASCII);
        ByteBuffer bytes = ByteBuffer.allocate(10 + header.length + 16 * 41 * responses);
        bytes.put(new byte[] {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0, (byte) header.length, 0})
                .put(header);
        Random random = new Random(1);
        for (int response = 0; response < responses; response++) {
            Complex direct = new Complex(random.nextGaussian(), random.nextGaussian());
            Complex echo = new Complex(random.nextGaussian(), random.nextGaussian());
            for (int k = -20; k <= 20; k++) {
                Complex gain = direct.plus(echo.times(Complex.polar(1, -2 * Math.PI * k / 40)));
                bytes.putDouble(gain.re()).putDouble(gain.im());
            }
        }
        Files.write(folder.resolve(measurement(antennas)), bytes.array());
    }

    private static String measurement(Antennas antennas) {
        return "h-" + antennas.tx() + "-" + antennas.rx() + ".npy";
    }

    private static Point point(Experiment experiment) {
        return experiment.curves().get(0).points().get(0);
    }

    private static Tally run(Simulator simulator, Experiment experiment, long blocks) {
        Task task = new Task(0, blocks, Long.MAX_VALUE, Links.noiseVariance(point(experiment)));
        return simulator.run(task, () -> false).tally();
    }

    /** Empty if it decodes without error, or warns of an error floor. */
    private static Optional<String> fault(Combination link, Experiment experiment) {
        Tally tally = run(Simulator.of(point(experiment).measurement()), experiment, BLOCKS);
        assertThat(tally.blocks()).as("%s", link).isEqualTo(BLOCKS);
        boolean warned = experiment.warnings().stream().anyMatch(warning -> warning.contains("error floor"));
        return warned || tally.blockErrors() == 0
                ? Optional.empty()
                : Optional.of(link + ": " + tally.blockErrors() + " block errors\n");
    }

    @Test
    void everyPluginRunsInSomeCombinationWithoutAWarning() {
        List<Combination> clean = accepted.keySet().stream()
                .filter(link -> accepted.get(link).warnings().isEmpty())
                .toList();

        assertThat(clean.stream().map(Combination::precoder).distinct()).containsAll(names(Kind.PRECODER));
        assertThat(clean.stream().map(Combination::waveform).distinct()).containsAll(names(Kind.WAVEFORM));
        assertThat(clean.stream().map(Combination::receiver).distinct()).containsAll(names(Kind.RECEIVER));
    }

    @Test
    void eachAcceptedLinkDecodesWithoutErrorOrWarnsOfAnErrorFloor() {
        assertThat(accepted.entrySet().stream().flatMap(entry -> fault(entry.getKey(), entry.getValue()).stream()))
                .isEmpty();
    }

    @Test
    void eachAcceptedLinkDoesTheSameOnAMeasuredChannel() throws IOException {
        List<String> faults = new ArrayList<>();
        for (Combination link : accepted.keySet()) {
            String channel = "{type: measured, spacing_hz: 25000, file: " + measurement(link.antennas()) + "}";
            fault(link, read(link, channel)).ifPresent(faults::add);
        }
        assertThat(faults).isEmpty();
    }

    @Test
    void eachRefusalNamesWhatWouldWork() {
        Pattern concrete = Pattern.compile(
                Stream.of(names(Kind.PRECODER), names(Kind.WAVEFORM), names(Kind.RECEIVER), List.of("(tx|rx) to \\d+"))
                        .flatMap(List::stream)
                        .collect(Collectors.joining("|", "\\b(", ")\\b")));
        List<String> faults = new ArrayList<>();
        refused.forEach((link, refusal) -> {
            Matcher offer = RECEIVERS_OFFERED.matcher(refusal.fix());
            boolean offersWork = !offer.find()
                    || Arrays.stream(offer.group(1).split(", "))
                            .map(other -> new Combination(link.antennas(), link.precoder(), link.waveform(), other))
                            .allMatch(accepted::containsKey);
            if (!offersWork || !concrete.matcher(refusal.fix()).find()) {
                faults.add(link + ": " + refusal.getMessage() + "\n");
            }
        });
        assertThat(faults).isEmpty();
    }

    @Test
    void noAcceptedLinkAllocatesForEachBatchOnceWarm() {
        accepted.forEach((link, experiment) -> {
            Simulator simulator = Simulator.of(point(experiment).measurement());
            long bytes = Garbage.onceWarm(
                    () -> (allocated(simulator, experiment, 5) - allocated(simulator, experiment, 1)) / 4);
            assertThat(bytes).as("bytes for each batch of %s", link).isZero();
        });
    }

    private static long allocated(Simulator simulator, Experiment experiment, long batches) {
        return Garbage.of(() -> run(simulator, experiment, batches * simulator.blocksPerBatch()));
    }
}
