package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Holds the built program to the baseline of the release. {@code .ci/promises} brings the baseline up to date. */
class PromisesIT {
    private static final Path BASELINE = Path.of("src/test/resources/promises/baseline.txt");
    private static final String MODE = System.getProperty("smradio.promises", "check");

    @Test
    void nothingPromisedIsLostAndNothingIsPromisedUnawares() throws Exception {
        Promises present;
        try (Host host = Host.start(Program.HOME)) {
            present = new Promises(host);
        }
        assertThat(present.leaks())
                .as("Types that are not promised, in signatures that are")
                .isEmpty();
        if (MODE.equals("reset")
                || (MODE.equals("add") && changes(present).breaks().isEmpty())) {
            Files.writeString(BASELINE, String.join("\n", present.lines()) + "\n");
        }
        Baseline changes = changes(present);
        assertThat(changes.breaks())
                .withFailMessage(
                        "These changes break users' plugins, files or scripts:%n%s%nKeep the old form beside the new"
                                + " one, and give a new method or parameter a default.",
                        String.join("\n", changes.breaks()))
                .isEmpty();
        assertThat(changes.additions())
                .withFailMessage(
                        "These changes break nothing, but would be promised for good:%n%s%nIf you mean that, run"
                                + " .ci/promises add. If not, hide them.",
                        String.join("\n", changes.additions()))
                .isEmpty();
    }

    private static Baseline changes(Promises present) throws IOException {
        return Baseline.compare(Set.copyOf(Files.readAllLines(BASELINE)), present.lines());
    }
}
