package org.smradio.launcher.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.RadioPlugin;

class RadioListTest {
    private record Driver(String name, Supplier<List<Device>> search) implements RadioPlugin {
        @Override
        public Description describe() {
            return Description.of(name, "A driver.");
        }

        @Override
        public List<Device> discover() {
            return search.get();
        }

        @Override
        public Radio create(RadioContext context, Settings settings) {
            throw new AssertionError("Listing opens nothing");
        }
    }

    private static String list(Duration patience, RadioPlugin... plugins) throws InterruptedException {
        StringWriter out = new StringWriter();
        new RadioList(new PrintWriter(out), patience).print(List.of(plugins));
        return out.toString();
    }

    @Test
    void aDriverThatFailsDoesNotKeepTheOthersFromTheList() throws InterruptedException {
        String text = list(
                Duration.ofMinutes(1),
                new Driver("c", () -> List.of(new RadioPlugin.Device("serial=7", "Board\u001b[2J"))),
                new Driver("b", List::of),
                new Driver("a", () -> {
                    throw new NoClassDefFoundError("com/sun/jna/Native");
                }));

        assertThat(text)
                .containsSubsequence(
                        "loopback", "failed: java.lang.NoClassDefFoundError", "No device", "c:serial=7   Board [2J");
    }

    @Test
    void aSearchThatHangsIsGivenUp() throws InterruptedException {
        CompletableFuture<List<RadioPlugin.Device>> never = new CompletableFuture<>();

        assertThat(list(Duration.ZERO, new Driver("a", never::join))).contains("did not end", "Choose one");
        never.complete(List.of());
    }
}
