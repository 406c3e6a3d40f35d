package org.smradio.host.simulation.plugins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.api.BadInputException;
import org.smradio.files.npy.NpyHeader;
import org.smradio.host.simulation.fixtures.Links;

/** Does what a refusal of the channel {@code measured} says, and expects the counts of the same gains in standard order. */
public class MeasuredAdviceTest {
    private static final String OFDM = "{type: ofdm, subcarriers: 6}";
    public static final String LINK = """
            {tx: 2, rx: 3, precoder: sm, modulation: qpsk, receiver: ml, snr_db: 4, stop: {blocks: 480},
             waveform: %s, channel: {type: measured, spacing_hz: 20 kHz, file: '%s'}}
            """;

    @TempDir
    private Path folder;

    /**
     * Saves gains that depend only on their four indices.
     *
     * @param layout for each axis, the first letter of snapshot, rx or tx, or k for subcarrier, and its size
     */
    public static Path save(Path folder, String layout) throws IOException {
        String[] axes = layout.split(" ", -1);
        List<Integer> shape = new ArrayList<>();
        for (String axis : axes) {
            shape.add(Integer.valueOf(axis.substring(1)));
        }
        int count = shape.stream().reduce(1, (a, b) -> a * b);
        ByteBuffer bytes = ByteBuffer.allocate(NpyHeader.BYTES + 8 * count).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put(NpyHeader.of("<c8", shape.get(0), shape.subList(1, shape.size())));
        for (int position = 0; position < count; position++) {
            int[] index = new int[4];
            for (int axis = 0, stride = count; axis < axes.length; axis++) {
                int meaning = "srtk".indexOf(axes[axis].charAt(0));
                stride /= shape.get(axis);
                index[meaning] = index[meaning] * shape.get(axis) + position / stride % shape.get(axis);
            }
            Random gain =
                    new Random(0x9e3779b97f4a7c15L * (((index[0] * 99L + index[1]) * 99 + index[2]) * 99 + index[3]));
            // Unequal antennas, so that a wrong choice or a wrong normalisation changes the counts.
            bytes.putFloat((float) gain.nextGaussian() * (1 + index[1])).putFloat((float) gain.nextGaussian());
        }
        return Files.write(folder.resolve(layout + ".npy"), bytes.array());
    }

    public static String advice(String link, List<String> settings) {
        BadInputException refusal =
                catchThrowableOfType(BadInputException.class, () -> Links.read(link, settings.toArray(String[]::new)));
        return refusal == null ? "" : refusal.fix();
    }

    @ParameterizedTest
    @CsvSource({
        "r3 t2 k8 s12,            QuaDRiGa,        s12 r3 t2 k8",
        "r4 t4 k8 s12,            QuaDRiGa,        s12 r3 t2 k8",
        "s4 r1 r3 t1 t2 s3 k8,    Sionna,          s12 r3 t2 k8",
        "s4 r1 r3 t2 t1 s3 k8,    Sionna,          s12 r3 t2 k8",
        "s4 r2 r3 t1 t4 s3 k8,    Sionna,          s12 r3 t2 k8",
        "s12 r4 t4 k8,            ,                s12 r3 t2 k8",
        "s3 r3 t8 k8,             ,                s3 r3 t2 k8",
        "r3 t2 k8,                one snapshot,    s1 r3 t2 k8",
        "s12 r3 t2,               snapshots first, s12 r3 t2 k1",
        "r3 t2 s12,               snapshots last,  s12 r3 t2 k1",
        "r3 t2,                   one matrix,      s1 r3 t2 k1"
    })
    void theAdviceForAFilesOrderLeadsToTheRightCounts(String layout, String order, String standard) throws IOException {
        String waveform = layout.contains("k") ? OFDM : "flat";
        String link = LINK.formatted(waveform, save(folder, layout));
        List<String> settings = new ArrayList<>();
        assertThat(advice(link, settings)).isNotEmpty();
        if (order != null) {
            Matcher axes = Pattern.compile(order + ".*?set axes: (\\[.*?])").matcher(advice(link, settings));
            assertThat(axes.find()).as(advice(link, settings)).isTrue();
            settings.add("channel.axes=" + axes.group(1));
        }
        Pattern.compile("(.x_antennas): (\\[.*?])")
                .matcher(advice(link, settings))
                .results()
                .forEach(choice -> settings.add("channel." + choice.group(1) + "=" + choice.group(2)));

        long expected =
                Links.simulate(LINK.formatted(waveform, save(folder, standard))).bitErrors();
        assertThat(expected).isGreaterThan(20);
        assertThat(Links.simulate(link, settings.toArray(String[]::new)).bitErrors())
                .isEqualTo(expected);
    }

    @Test
    void antennasAreNotOfferedForChoiceWhileAnotherOrderFitsTheLink() throws IOException {
        String link = LINK.formatted(OFDM, save(folder, "s3 r2 t8 k8")).replace("rx: 3", "rx: 2");
        String square = LINK.formatted(OFDM, save(folder, "r2 t2 k8 s12")).replace("rx: 3", "rx: 2");

        assertThat(advice(link, List.of())).contains("tx_antennas: [0, 1]");
        assertThat(advice(LINK.formatted(OFDM, save(folder, "s40 r4 t2 k8")), List.of()))
                .contains("rx_antennas: [0, 1, 2]")
                .doesNotContain("QuaDRiGa");
        assertThat(advice(square, List.of()))
                .contains("QuaDRiGa", "confirm it with axes: [snapshot, rx, tx, subcarrier]")
                .doesNotContain("_antennas");
        assertThat(advice(square, List.of("channel.axes=[snapshot, rx, tx, subcarrier]")))
                .contains("tx_antennas: [0, 1]");
    }

    @Test
    void axesMayBeTypedAsAListOrAsTextAndAMisspeltNameIsCorrected() throws IOException {
        String link = LINK.formatted(OFDM, save(folder, "r3 t2 k8 s12"));

        assertThat(advice(link, List.of("channel.axes='Rx, Tx, subcarrier, snapshot'")))
                .isEmpty();
        assertThat(advice(link, List.of("channel.axes=[rx, tx, subcarier, snapshot]")))
                .contains("Did you mean subcarrier?");
    }
}
