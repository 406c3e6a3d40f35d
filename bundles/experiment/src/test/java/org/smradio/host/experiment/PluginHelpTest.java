package org.smradio.host.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.smradio.api.BadInputException;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Support;
import org.smradio.api.view.PerUseView;
import org.smradio.host.experiment.help.PluginHelp;
import org.smradio.host.phy.plugin.Catalog;

class PluginHelpTest {
    private final FakePlugins catalog = new FakePlugins();

    @Test
    void theListIsGroupedByKindWithSummaryAndBundle() {
        assertThat(PluginHelp.list(catalog))
                .containsSubsequence(
                        "modulation", "bpsk", "8qam", "16qam", "\nprecoder\n", "\nwaveform\n", "\nreceiver\n")
                .containsPattern("\n  sc-fdma +Stands in for sc-fdma\\. +fakes\n");
        assertThat(PluginHelp.describe(catalog, "Receivers")).contains("mmse").doesNotContain("qpsk");
    }

    @Test
    void aPluginShowsEveryParameterFromItsDeclaration() {
        assertThat(PluginHelp.describe(catalog, "SC_FDMA")).isEqualTo("""
                waveform sc-fdma (org.smradio.fakes 1.2.3)
                  Stands in for sc-fdma.

                  subcarriers  Occupied subcarriers.
                               a whole number from 1 to 4096; required
                  fft          a whole number from 1 to 65536; default: 512
                  cp           a whole number from 0 to 65536 samples; default: 5/64 of fft
                  spacing_hz   a number from 1 to 1e9 Hz; default: 15000 Hz
                """);
    }

    @Test
    void everyBundleThatServesANameIsShown() {
        catalog.add("mine", new FakePlugins.Detector("mmse", PerUseView.class));

        assertThat(PluginHelp.describe(catalog, "mmse")).contains("(org.smradio.fakes 1.2.3)", "(mine 1.2.3)");
    }

    @Test
    void anUnknownNameGetsTheNearest() {
        assertThatThrownBy(() -> PluginHelp.describe(catalog, "lspm"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("Did you mean lpsm?");
    }

    @Test
    void longTextIsWrappedAtAHundredColumns() {
        String name = "a-receiver-with-a-name-that-goes-on";
        Description wordy =
                Description.of(name, "word ".repeat(70), Param.number("p").help("x".repeat(250)));
        catalog.add("b".repeat(90), new FakePlugins.Detector(wordy, List.of(), (link, settings) -> Support.yes()));

        String text = PluginHelp.list(catalog) + PluginHelp.describe(catalog, name);

        assertThat(text.lines()).allSatisfy(line -> assertThat(line).hasSizeLessThanOrEqualTo(100));
        assertThat(text.split("word", -1)).hasSize(141);
    }

    @Test
    void helpWorksWithoutTheYamlLibrary() throws Exception {
        URL[] withoutYaml = Stream.of(PluginHelp.class, Param.class, Catalog.class, FakePlugins.class)
                .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                .toArray(URL[]::new);
        try (URLClassLoader loader = new URLClassLoader(withoutYaml, ClassLoader.getPlatformClassLoader())) {
            var constructor = loader.loadClass(FakePlugins.class.getName()).getDeclaredConstructor();
            constructor.setAccessible(true);
            Object plugins = constructor.newInstance();
            Class<?> help = loader.loadClass(PluginHelp.class.getName());
            Class<?> type = loader.loadClass(Catalog.class.getName());

            assertThat(help.getMethod("list", type).invoke(null, plugins)).isEqualTo(PluginHelp.list(catalog));
            assertThat(help.getMethod("describe", type, String.class).invoke(null, plugins, "etu"))
                    .isEqualTo(PluginHelp.describe(catalog, "etu"));
        }
    }
}
