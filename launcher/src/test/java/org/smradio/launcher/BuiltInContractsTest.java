package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.smradio.host.phy.plugin.ClassPathCatalog;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.testkit.PluginContract;

/** Every plugin that the program ships keeps its contract. A new one is found by itself. */
class BuiltInContractsTest {
    @TempDir
    static Path folder;

    @TestFactory
    Stream<DynamicTest> everyPlugin() {
        List<Installed<?>> all = new ClassPathCatalog().all().toList();
        assertThat(Kind.ALL)
                .allMatch(kind -> all.stream().anyMatch(each -> kind.service().isInstance(each.plugin())));
        return all.stream()
                .map(each -> dynamicTest(each.plugin().getClass().getName(), () -> {
                    List<String> checked = PluginContract.check(each.plugin(), settings(each.name()));
                    assertThat(checked).isNotEmpty();
                }));
    }

    /** What a plugin cannot do without. The radios that need a device or a peer get no address, and stay closed. */
    private static String[] settings(String name) throws IOException {
        return switch (name) {
            case "taps" -> new String[] {"channel.delays_ns=[0, 130]", "channel.powers_db=[0, -3]"};
            case "noisy" -> new String[] {"estimator.error_variance=1e-6"};
            case "codebook" ->
                new String[] {"precoder.file=" + Files.writeString(folder.resolve("book.csv"), "1,0\n0,1\n-1,0\n0,-1\n")
                };
            case "measured" -> new String[] {"channel.file=" + snapshots(), "channel.spacing_hz=60e3"};
            case "conv", "ldpc" -> new String[] {"code.k=48"}; // Short words save most of this test's time.
            case "raw" -> new String[] {"address=cf32:" + folder.resolve("samples")};
            default -> new String[0];
        };
    }

    /** Five flat snapshots of 4 × 2 antennas and 16 subcarriers, as complex64. */
    private static Path snapshots() throws IOException {
        String header = "%-117s\n".formatted("{'descr': '<c8', 'fortran_order': False, 'shape': (5, 4, 2, 16), }");
        ByteBuffer file = ByteBuffer.allocate(128 + 5 * 4 * 2 * 16 * 8).order(ByteOrder.LITTLE_ENDIAN);
        file.put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1)).putShort((short) header.length());
        file.put(header.getBytes(StandardCharsets.ISO_8859_1));
        Random random = new Random(1);
        while (file.hasRemaining()) {
            float re = (float) random.nextGaussian();
            float im = (float) random.nextGaussian();
            for (int subcarrier = 0; subcarrier < 16; subcarrier++) {
                file.putFloat(re).putFloat(im);
            }
        }
        return Files.write(folder.resolve("snapshots.npy"), file.array());
    }
}
