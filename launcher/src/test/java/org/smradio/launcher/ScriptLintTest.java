package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.hw.standins.Prerequisites;

/** The formatter check and the linters for all that is not Java. */
class ScriptLintTest {
    private static final String PYTHON =
            " benchmarks bundles examples experiments framework hw launcher plugins python";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "shellcheck smradio launcher/src/main/program/bin/smradio benchmarks/run benchmarks/*/run"
                        + " benchmarks/sionna/setup .ci/*",
                "black --quiet --check --diff --extend-exclude target" + PYTHON,
                "flake8 --max-line-length 88 --extend-ignore E203 --extend-exclude target" + PYTHON
            })
    void findsNothing(String command) throws Exception {
        String tool = command.split(" ")[0];
        Prerequisites.program(tool, tool);

        Process check = new ProcessBuilder("sh", "-c", command)
                .directory(Program.ROOT.toFile())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(check.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .isEmpty();
        assertThat(check.waitFor()).isZero();
    }

    /** Biome formats and lints; tsc checks the JSDoc types. Mend the format with {@code npm run format}. */
    @Test
    void theDashboardsPageIsFormattedLintedAndTyped() throws Exception {
        Prerequisites.program("npm", "npm");
        Process check = new ProcessBuilder("sh", "-c", "npm ci && npm run lint && npm run types")
                .directory(Program.ROOT.resolve("bundles/dashboard").toFile())
                .redirectErrorStream(true)
                .start();
        String told = new String(check.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(check.waitFor()).as(told).isZero();
    }
}
