package org.smradio.testkit.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smradio.api.Plugin;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.ExperimentReader;
import org.smradio.host.phy.plugin.ClassPathCatalog;
import org.smradio.host.simulation.engine.ErrorTally;
import org.smradio.host.simulation.fixtures.Links;
import org.smradio.testkit.PluginContract;

/** The outside plugin in {@code examples/otfs} compiles, keeps the contract, and works with the built-in receivers. */
class OtfsExampleTest {
    private static final Path EXAMPLE = Path.of("../../examples/otfs");

    /**
     * The BER of MMSE at 10 dB and its standard error, from 8,000 frames of an independent NumPy model that builds each
     * frame's matrix from the paths' exact delays and Doppler shifts.
     */
    private static final double NUMPY_BER = 0.03092;

    private static final double NUMPY_ERROR = 0.00038;

    @Test
    void otfsMeetsAnIndependentModelAndBeatsOfdm(@TempDir Path classes) throws Exception {
        Path source = EXAMPLE.resolve("OtfsPlugin.java");
        assertThat(Files.readString(source)).doesNotContain("org.smradio.host");
        String[] options = {
            "-proc:none",
            "-encoding",
            "UTF-8",
            "-cp",
            System.getProperty("java.class.path"),
            "-d",
            classes.toString(),
            source.toString()
        };
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, options))
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {classes.toUri().toURL()}, getClass().getClassLoader())) {
            Plugin<?, ?> otfs = (Plugin<?, ?>)
                    loader.loadClass("otfs.OtfsPlugin").getConstructor().newInstance();
            assertThat(PluginContract.check(otfs, "waveform.delay_bins=4", "waveform.doppler_bins=2"))
                    .isNotEmpty();

            List<Curve> curves = ExperimentReader.read(
                            EXAMPLE.resolve("experiment.yaml"),
                            List.of("snr_db=10", "stop={blocks: " + 400 * Links.EFFORT + "}"),
                            new ClassPathCatalog().with(otfs))
                    .curves();
            List<ErrorTally> tallies = curves.stream()
                    .map(curve -> Links.simulate(curve.points().get(0)))
                    .toList();

            assertThat(Links.ber(tallies.get(0)))
                    .isCloseTo(NUMPY_BER, within(4 * Math.hypot(NUMPY_ERROR, Links.standardError(tallies.get(0)))));
            assertThat(Links.ber(tallies.get(0)))
                    .as("mmse, between ep and OFDM")
                    .isStrictlyBetween(Links.ber(tallies.get(1)), Links.ber(tallies.get(2)));
        }
    }
}
