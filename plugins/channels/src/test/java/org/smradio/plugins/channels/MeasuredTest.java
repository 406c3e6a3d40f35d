package org.smradio.plugins.channels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static org.smradio.api.Support.Verdict.DOUBTFUL;
import static org.smradio.api.Support.Verdict.IMPOSSIBLE;
import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.plugins.channels.Links.assertJudged;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.BadInputException;
import org.smradio.api.DataFile;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.ChannelContext;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Ray;
import org.smradio.api.view.LinearView;

class MeasuredTest {
    private static final int SNAPSHOTS = 5;
    private static final int RX = 3;
    private static final int TX = 2;

    private final MeasuredPlugin plugin = new MeasuredPlugin();

    @TempDir
    Path folder;

    /** Writes big-endian complex128, from each real part followed by its imaginary part. */
    private Settings file(String shape, double spacingHz, double... data) throws IOException {
        return file(">c16", shape, spacingHz, data);
    }

    private Settings file(String type, String shape, double spacingHz, double... data) throws IOException {
        String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + ")}";
        byte[] start =
                ("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header).getBytes(StandardCharsets.ISO_8859_1);
        ByteBuffer bytes = ByteBuffer.allocate(start.length + Double.BYTES * data.length);
        bytes.put(start).asDoubleBuffer().put(data);
        Path path = Files.write(folder.resolve("h.npy"), bytes.array());
        return Settings.NONE
                .with(
                        MeasuredPlugin.FILE,
                        new DataFile("h.npy", path, Integer.toHexString(Arrays.hashCode(bytes.array()))))
                .with(MeasuredPlugin.SPACING_HZ, spacingHz);
    }

    private Settings file(int subcarriers, double spacingHz, double... data) throws IOException {
        return file(SNAPSHOTS + ", " + RX + ", " + TX + ", " + subcarriers, spacingHz, data);
    }

    @Test
    void variablesOfOneArchiveAreDifferentChannels() throws IOException {
        Path archive = folder.resolve("h.npz");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive))) {
            for (int sign : new int[] {1, -1}) {
                zip.putNextEntry(new ZipEntry(sign + ".npy"));
                Files.copy(
                        file("1, 1, 1, 1", 1, 0, sign).get(MeasuredPlugin.FILE).path(), zip);
            }
        }
        for (int sign : new int[] {1, -1}) {
            Settings settings = Settings.NONE
                    .with(MeasuredPlugin.FILE, new DataFile("h.npz", archive, ""))
                    .with(MeasuredPlugin.VARIABLE, Integer.toString(sign));
            ComplexBatch gains = new ComplexBatch(1, 1, 1);
            plugin.create(Links.flat(1, 1), settings).draw(new SeededDraws(0), gains);
            assertThat(gains.im()).containsOnly(sign);
        }
    }

    private static double[] randomData(int subcarriers) {
        return new SplittableRandom(subcarriers)
                .doubles(2L * SNAPSHOTS * RX * TX * subcarriers, -1, 1)
                .toArray();
    }

    private static ComplexBatch gainsFor(ChannelContext link) {
        return new ComplexBatch(
                link.probes().size(), link.antennas().rx(), link.antennas().tx());
    }

    /** Linear interpolation by its definition: a sum of triangles, one on each measured subcarrier. */
    private static Complex interpolated(double[] data, int response, int subcarriers, double position) {
        Complex sum = Complex.ZERO;
        for (int k = 0; k < subcarriers; k++) {
            int at = 2 * (response * subcarriers + k);
            sum = sum.plus(new Complex(data[at], data[at + 1]).times(Math.max(0, 1 - Math.abs(position - k))));
        }
        return sum;
    }

    private void assertReplays(ChannelContext link, int subcarriers, double spacingHz, double scale)
            throws IOException {
        double[] data = randomData(subcarriers);
        double rms = Math.sqrt(2 * Arrays.stream(data).map(x -> x * x).average().orElseThrow());
        Settings settings = file(
                subcarriers, spacingHz, Arrays.stream(data).map(x -> x * scale).toArray());
        assertThat(plugin.supports(link, settings).verdict()).isNotEqualTo(IMPOSSIBLE);
        ComplexBatch gains = gainsFor(link);
        long first = 3L << 40;

        plugin.create(link, settings).draw(new SeededDraws(first), gains);

        for (int probe = 0; probe < gains.count(); probe++) {
            double position =
                    (subcarriers - 1) / 2.0 + (probe - (gains.count() - 1) / 2.0) * Links.SPACING_HZ / spacingHz;
            for (int pair = 0; pair < gains.rows() * gains.columns(); pair++) {
                int rx = pair / gains.columns();
                int tx = pair % gains.columns();
                for (int lane = 0; lane < LANES; lane++) {
                    int response = ((int) ((first + lane) % SNAPSHOTS) * RX + rx) * TX + tx;
                    Complex expected =
                            interpolated(data, response, subcarriers, position).times(1 / rms);
                    assertThat(Links.gain(gains, probe, rx, tx, lane)
                                    .minus(expected)
                                    .power())
                            .isLessThan(1e-12);
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"36, 15, 625000", "35, 8, 100000", "12, 12, 15000", "12, 8, 23571.428571428", "4, 64, 1000"})
    void theLinkIsInterpolatedInTheMiddleOfTheBand(int linkSubcarriers, int subcarriers, double spacingHz)
            throws IOException {
        assertReplays(Links.ofdm(TX, RX, linkSubcarriers), subcarriers, spacingHz, 1);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aFlatLinkGetsTheMiddleOfTheBand(int subcarriers) throws IOException {
        assertReplays(Links.flat(TX, RX), subcarriers, 1e6, 1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-200, 1e200, Double.MAX_VALUE})
    void theScaleOfTheFileDoesNotMatter(double scale) throws IOException {
        assertReplays(Links.ofdm(TX, RX, 12), 4, 1e5, scale);
    }

    @Test
    void aSmallerLinkIsRefusedUntilItChoosesItsAntennas() throws IOException {
        ChannelContext link = Links.ofdm(1, 2, 12);
        Settings settings = file(4, 1e5, randomData(4));

        assertJudged(
                plugin.supports(link, settings),
                IMPOSSIBLE,
                "rx",
                "gives rx 3, tx 2, 4 subcarriers and 5 snapshots, but the link has rx 2 and tx 1",
                "rx_antennas: [0, 1]",
                "tx_antennas: [0]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "0 0", "0 3", "0 1.5", "0 1 2", "0 1 1"})
    void aListOfAntennasMustNameOneForEachOfTheLinks(String list) throws IOException {
        Settings settings = file(4, 1e5, randomData(4))
                .with(
                        MeasuredLayout.RX_ANTENNAS,
                        Arrays.stream(list.split(" ", -1)).map(Double::valueOf).toList());

        assertJudged(plugin.supports(Links.flat(TX, 2), settings), IMPOSSIBLE, "rx_antennas", "from 0 to 2");
    }

    @Test
    void chosenAntennasHaveUnitPowerOverTheSnapshotsThatHoldASignal() throws IOException {
        // [snapshot][rx]. Snapshot 1 has a signal only at the antenna that is not used, and snapshot 2 has none.
        double[] data = {3, 0, Double.NaN, 0, 0, 4, 0, 0, 50, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 70, 0, -5, 0};
        Settings settings = file("4, 3", 1, data)
                .with(MeasuredLayout.AXES, List.of(Axes.Axis.SNAPSHOT, Axes.Axis.RX))
                .with(MeasuredLayout.RX_ANTENNAS, List.of(2.0, 0.0));
        ChannelContext link = Links.flat(1, 2);
        ComplexBatch gains = gainsFor(link);

        Channel channel = plugin.create(link, settings);
        channel.draw(new SeededDraws(0), gains);

        assertJudged(plugin.supports(link, settings), DOUBTFUL, "file", "leaves out 2 of the 4 snapshots");
        assertThat(channel.cycle()).isEqualTo(2);
        Complex[] expected = {new Complex(0, 4), new Complex(3, 0), new Complex(-5, 0), Complex.ZERO};
        for (int at = 0; at < expected.length; at++) {
            Complex scaled = expected[at].times(1 / Math.sqrt(50.0 / 4));
            assertThat(Links.gain(gains, 0, at % 2, 0, at / 2).minus(scaled).power())
                    .isLessThan(1e-12);
        }
    }

    @Test
    void zerosAloneAreRefused() throws IOException {
        assertJudged(
                plugin.supports(Links.flat(1, 1), file("2, 1, 1, 1", 1, 0, 0, -0.0, 0)), IMPOSSIBLE, "file", "is zero");
    }

    @Test
    void severalSubcarriersNeedTheirSpacing() throws IOException {
        Settings settings = Settings.NONE.with(
                MeasuredPlugin.FILE, file(4, 1e5, randomData(4)).get(MeasuredPlugin.FILE));

        assertJudged(plugin.supports(Links.flat(TX, RX), settings), IMPOSSIBLE, "", "needs spacing_hz");
    }

    @Test
    void anArrayTooLargeForTheHeapSaysHowMuchItNeeds() {
        DataFile file = new DataFile("h.npy", folder, "");

        assertThatExceptionOfType(BadInputException.class)
                .isThrownBy(() -> Snapshots.allocate(file, 250_000, 2 << 20))
                .withMessageContainingAll("h.npy: its 250000 values need 2 MB", "heap of 2 MB", "-Xmx6m");
        assertThat(Snapshots.allocate(file, 250_000, 6 << 20)).hasSize(500_000);
    }

    @Test
    void moreAntennasThanMeasuredAreRefused() throws IOException {
        Settings settings = file(4, 1e5, randomData(4));

        assertJudged(plugin.supports(Links.flat(2, 4), settings), IMPOSSIBLE, "rx", "rx 4 and tx 2", "set rx to 3");
        assertJudged(plugin.supports(Links.flat(3, 3), settings), IMPOSSIBLE, "tx", "rx 3 and tx 3", "set tx to 2");
    }

    @Test
    void aWiderLinkIsRefusedWithTheSubcarriersThatFit() throws IOException {
        Settings settings = file(15, 625e3, randomData(15));

        assertJudged(
                plugin.supports(Links.ofdm(TX, RX, 600), settings),
                IMPOSSIBLE,
                "spacing_hz",
                "8.75 MHz",
                "8.985 MHz",
                "at most 584 subcarriers");
        assertThat(plugin.supports(Links.ofdm(TX, RX, 584), settings)).isEqualTo(Support.yes());
        assertThat(plugin.supports(Links.ofdm(TX, RX, 585), settings).verdict()).isEqualTo(IMPOSSIBLE);
    }

    @Test
    void oneSubcarrierSuitsOnlyAFlatLink() throws IOException {
        assertJudged(
                plugin.supports(Links.ofdm(TX, RX, 2), file(1, 1e6, randomData(1))),
                IMPOSSIBLE,
                "file",
                "only one subcarrier",
                "waveform flat");
    }

    @Test
    void realAndImaginaryPartsOnAnAxisOfTheirOwnAreNotTakenForAnotherAxis() throws IOException {
        Settings settings = file("<f8", "1, 2, 2, 3, 2", 1, new double[24]);

        assertJudged(plugin.supports(Links.flat(2, 2), settings), IMPOSSIBLE, "file", "h[..., 0] + 1j * h[..., 1]");
    }

    @Test
    void aTruncatedFileIsRefusedAtItsKey() throws IOException {
        Support support = plugin.supports(Links.flat(TX, RX), file(4, 1e5, 1, 0));

        assertJudged(support, IMPOSSIBLE, "file", "cannot use h.npy: the file is truncated");
        assertThat(support.reason()).doesNotEndWith(".");
    }

    @Test
    void aNanIsRefusedWithItsIndex() throws IOException {
        double[] data = randomData(4);
        data[2 * (((3 * RX + 2) * TX) * 4 + 1)] = Double.NaN;
        Settings settings = file(4, 1e5, data);

        assertThatExceptionOfType(BadInputException.class)
                .isThrownBy(() -> plugin.create(Links.flat(TX, RX), settings))
                .withMessageStartingWith("h.npy: the value at [3, 2, 0, 1] is NaN.");
    }

    @Test
    void aFileIsReadAgainWhenItsContentChanges() throws IOException {
        ChannelContext link = Links.flat(1, 1);

        assertThat(plugin.create(link, file("1, 1, 1, 1", 1, 1, 0)).cycle()).isEqualTo(1);
        assertThat(plugin.create(link, file("2, 1, 1, 1", 1, 1, 0, 0, 1)).cycle())
                .isEqualTo(2);
    }

    @Test
    void aSnapshotLastsAFrameUnlessBlockIsChosen() throws IOException {
        Settings settings = fileOfKnownTaps(0);
        Settings perBlock = settings.with(MeasuredPlugin.COHERENCE, MeasuredPlugin.Duration.BLOCK);

        for (ChannelContext link : List.of(Links.ofdm(TX, RX, 12), sampled(TX, RX, 3, 1e6))) {
            assertThat(plugin.create(link, settings).coherence()).isEqualTo(Coherence.FRAME);
            assertThat(plugin.create(link, perBlock).coherence()).isEqualTo(Coherence.BLOCK);
        }
    }

    @Test
    void drawingAllocatesNothing() throws IOException {
        ChannelContext link = Links.ofdm(TX, RX, 12);

        Links.assertDrawsWithoutAllocating(plugin.create(link, file(4, 1e5, randomData(4))), gainsFor(link));
    }

    private static ChannelContext sampled(int tx, int rx, int taps, double sampleRate) {
        List<Probe> probes = IntStream.range(0, taps)
                .<Probe>mapToObj(tap -> new Probe.Tap(tap, 0))
                .toList();
        Numerology numerology = new Numerology(16, 0, 16, taps - 1, sampleRate);
        return new ChannelContext(new Antennas(tx, rx), numerology, probes, numerology.seconds(), LinearView.class);
    }

    /** Three taps with a power of 1 in all, 1 µs apart, with phases of their own in each response. */
    private static Complex knownTap(int response, int tap) {
        return tap > 2
                ? Complex.ZERO
                : Complex.polar(Math.sqrt((3 - tap) / 6.0), (response + 1.0) * (response + tap) * tap);
    }

    /** 2 MHz of their response, after a bulk delay. */
    private Settings fileOfKnownTaps(double delayMicros) throws IOException {
        int subcarriers = 801;
        double[] data = new double[2 * SNAPSHOTS * RX * TX * subcarriers];
        for (int at = 0; at < data.length / 2; at++) {
            double megahertz = (at % subcarriers - 400) / 400.0;
            for (int tap = 0; tap < 3; tap++) {
                Complex ray = knownTap(at / subcarriers, tap)
                        .times(Complex.polar(7, -2 * Math.PI * megahertz * (tap + delayMicros)));
                data[2 * at] += ray.re();
                data[2 * at + 1] += ray.im();
            }
        }
        return file(subcarriers, 2500, data);
    }

    @ParameterizedTest
    @CsvSource({"0, 3", "2.37, 3", "-4.53, 3", "1.25, 8"})
    void aWaveformOfSamplesGetsBackTheTapsThatMadeTheFile(double delayMicros, int taps) throws IOException {
        Settings settings = fileOfKnownTaps(delayMicros);
        ChannelContext link = sampled(TX, RX, taps, 1e6);
        ComplexBatch gains = gainsFor(link);

        Channel.Multipath channel = (Channel.Multipath) plugin.create(link, settings);
        channel.draw(new SeededDraws(-1), gains);

        assertThat(plugin.supports(link, settings).reason()).doesNotContain("% of the power");
        assertThat(channel.cycle()).isEqualTo(SNAPSHOTS);
        assertThat(channel.rays()).hasSize(taps).endsWith(new Ray((taps - 1) / 1e6, 0));
        for (int entry = 0; entry < taps * RX * TX; entry++) {
            int tap = entry / (RX * TX);
            int rx = entry / TX % RX;
            for (int lane = 0; lane < LANES; lane++) {
                Complex expected = knownTap((Math.floorMod(lane - 1, SNAPSHOTS) * RX + rx) * TX + entry % TX, tap);
                // The bulk delay is the top of a flat peak, found to a few thousandths of a sample.
                assertThat(Links.gain(gains, tap, rx, entry % TX, lane)
                                .minus(expected)
                                .power())
                        .isLessThan(2.5e-5);
            }
        }
        Links.assertDrawsWithoutAllocating(channel, gains);
    }

    @Test
    void aShortGuardIsToldTheShareThatItsTapsKeepAndTheLengthThatItNeeds() throws IOException {
        Settings settings = fileOfKnownTaps(2.37);
        ChannelContext link = sampled(TX, RX, 2, 1e6);
        ComplexBatch gains = gainsFor(link);
        plugin.create(link, settings).draw(new SeededDraws(0), gains);
        double kept = IntStream.range(0, gains.re().length)
                        .filter(at -> at % LANES < SNAPSHOTS)
                        .mapToDouble(at -> new Complex(gains.re()[at], gains.im()[at]).power())
                        .sum()
                / (SNAPSHOTS * RX * TX);

        Support support = plugin.supports(link, settings);

        assertJudged(support, DOUBTFUL, "", "in the 2 taps", "guard or cp to 2 ");
        assertThat(kept).as("at least the first two of the three taps").isBetween(5.0 / 6 - 1e-3, 0.9);
        assertThat(Double.parseDouble(support.reason().split(" ")[2])).isCloseTo(100 * kept, within(0.15));
        assertThat(plugin.supports(sampled(TX, RX, 3, 1e6), settings)).isEqualTo(Support.yes());
    }

    @Test
    void aSampleRateAboveTheMeasuredWidthIsRefused() throws IOException {
        Settings settings = file(15, 625e3, randomData(15));

        assertJudged(
                plugin.supports(sampled(TX, RX, 4, 9e6), settings),
                IMPOSSIBLE,
                "spacing_hz",
                "sample rate of 9 MHz",
                "sample_rate to 8.75 MHz or less");
        assertThat(plugin.supports(sampled(TX, RX, 4, 8.75e6), settings).verdict())
                .isNotEqualTo(IMPOSSIBLE);
    }
}
