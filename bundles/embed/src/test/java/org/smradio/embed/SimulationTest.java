package org.smradio.embed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smradio.api.BadInputException;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.view.Observation;
import org.smradio.api.view.PerUseView;

class SimulationTest {
    private static final String LINK = """
            snr_db: [0, 6]
            modulation: qpsk
            waveform: flat
            channel: rayleigh
            receiver: mmse
            label: mine
            stop: {blocks: 500}
            """;
    private static final Simulation SIMULATION = Simulation.onClassPath();

    @TempDir
    private Path dir;

    @Test
    void findsPluginsAndReadsAnyColumn() throws Exception {
        assertThat(SIMULATION.plugins(ReceiverPlugin.class))
                .extracting(plugin -> plugin.describe().name())
                .contains("mmse", "immse")
                .doesNotContain("qpsk");
        Results results = SIMULATION
                .threads(1)
                .run(Files.writeString(dir.resolve("a.yaml"), LINK), "snr_db=3", "sweep.rx=[1, 2]");
        assertThat(results.values("mine", "rx")).containsExactly(1, 2);
        assertThat(results.values("mine", "bits")).containsOnly(1000);
        assertThat(results.values("mine", "ber_spatial")[0]).isNaN();
        assertThatThrownBy(() -> results.values("mine", "bre")).hasMessageContaining("\"ber\"");
        assertThat(SIMULATION
                        .runText(LINK, "waveform={type: ofdm, subcarriers: 4, cp: 0}", "channel=etu", "stop.blocks=1")
                        .warnings())
                .isNotEmpty();
    }

    @Test
    void savingMovesEarlierResultsAside() throws Exception {
        SIMULATION.runText(LINK).save(dir);
        String first = Files.readString(dir.resolve("results.csv"));
        Files.writeString(dir.resolve("plot.svg"), "of the first");

        SIMULATION.runText(LINK, "seed=2").save(dir);

        Path earlier = dir.toFile().listFiles(File::isDirectory)[0].toPath();
        assertThat(earlier.resolve("results.csv")).hasContent(first);
        assertThat(earlier.resolve("plot.svg")).exists();
        assertThat(dir.resolve("plot.svg")).doesNotExist();
        assertThat(Files.readString(dir.resolve("results.csv"))).isNotEqualTo(first);
    }

    private record Scripted(Runnable script) implements ReceiverPlugin {
        @Override
        public Description describe() {
            return Description.of("mmse", "Stands in for the built-in one.");
        }

        @Override
        public List<Class<? extends Observation>> views() {
            return List.of(PerUseView.class);
        }

        @Override
        public Receiver create(Link link, Settings settings) {
            return (observation, decided) -> script.run();
        }
    }

    @Test
    void faultsAndInterruptionsReachTheCaller() {
        assertThatThrownBy(() -> SIMULATION.runText(LINK.replace("rayleigh", "raileigh")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("experiment:4");
        Simulation failing = SIMULATION.with(new Scripted(() -> {
            throw new ArithmeticException("no inverse");
        }));
        assertThatThrownBy(() -> failing.runText(LINK))
                .isInstanceOf(IllegalStateException.class)
                .hasCauseInstanceOf(ArithmeticException.class);
        Thread caller = Thread.currentThread();
        AtomicBoolean first = new AtomicBoolean(true);
        Simulation stopped = SIMULATION.with(new Scripted(() -> {
            if (first.getAndSet(false)) {
                caller.interrupt();
            }
        }));
        assertThatThrownBy(() -> stopped.runText(LINK, "stop.blocks=1e15")).isInstanceOf(InterruptedException.class);
    }
}
