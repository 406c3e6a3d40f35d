package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The code {@code conv} through {@code smradio run}, against two other simulators. */
class ConvCurveIT {
    private static final double TOLERANCE_DB = 0.2;
    private static final boolean FULL = Integer.getInteger("smradio.effort", 1) > 1;
    private static final Path CURVES = Program.ROOT.resolve("../shared/data/conv-curve.csv");

    /** The BER from 0 dB on in steps of 0.5 dB, as printed in Sionna's test/unit/fec/Validate_Turbo_and_conv_codes.ipynb. */
    private static final double[] SIONNA = {
        1.5568e-1, 8.8000e-2, 4.2510e-2, 1.7355e-2, 6.6736e-3, 2.3016e-3, 8.7880e-4, 3.2420e-4, 1.6840e-4, 7.4267e-5,
        3.6600e-5, 2.0100e-5, 1.0610e-5, 4.8927e-6, 2.1404e-6, 1.1000e-6
    };

    @TempDir
    private Path dir;

    @Test
    void theBitErrorRateIsSionnas() throws Exception {
        check(
                "modulation: qpsk\ncode: {type: conv, k: 500, tail: false}",
                "ber",
                Arrays.copyOf(SIONNA, FULL ? SIONNA.length : 7));
    }

    @Test
    void theBlockErrorRateIsAff3cts() throws Exception {
        assumeTrue(
                Files.exists(CURVES), "AFF3CT's figures are not part of the repository: no ../shared/data beside it");
        double[] reference = Files.readAllLines(CURVES).stream()
                .filter(line -> line.startsWith("aff3ct,64,140,"))
                .limit(FULL ? 10 : 7)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[5]))
                .toArray();

        check("modulation: bpsk\ncode: {type: conv, k: 64}", "bler", reference);
    }

    /** Each point of the reference lies between ours at 0.2 dB less and at 0.2 dB more. */
    private void check(String stages, String column, double[] reference) throws Exception {
        List<Double> levels = IntStream.range(0, 2 * reference.length)
                .mapToObj(i -> i / 2 * 0.5 + (i % 2 == 0 ? -TOLERANCE_DB : TOLERANCE_DB))
                .toList();
        Files.writeString(
                dir.resolve("conv.yaml"),
                stages
                        + "\nwaveform: flat\nchannel: awgn\nreceiver: mmse\nstop: {block_errors: 1000, max_blocks: 1e8}\nebn0_db: "
                        + levels);

        Program.Finished run = Program.run(dir, "run", "conv.yaml", "--out", "out");

        assertThat(run.status()).as(run.err()).isZero();
        List<String> rows = Program.counts(dir.resolve("out"));
        List<String> names = List.of(rows.get(0).split(",", -1));
        int fromEnd = names.size() - names.indexOf(column);
        double[] ours = rows.stream()
                .skip(1)
                .map(row -> row.split(",", -1))
                .mapToDouble(cells -> Double.parseDouble(cells[cells.length - fromEnd]))
                .toArray();
        for (int i = 0; i < reference.length; i++) {
            assertThat(reference[i]).as("%s dB", i * 0.5).isBetween(ours[2 * i + 1], ours[2 * i]);
        }
    }
}
