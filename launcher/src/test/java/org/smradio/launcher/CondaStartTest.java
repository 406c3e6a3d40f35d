package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The start script in an active conda environment, with a java that only prints what it was given to preload. */
class CondaStartTest {
    @ParameterizedTest
    @CsvSource({"libuhd.so.4.10.0, true", "libSoapySDR.so.0.8, true", "libpython3.so, false"})
    void onlyAnEnvironmentWithARadioLibraryGivesJavaItsCppRuntime(
            String library, boolean preloads, @TempDir Path prefix) throws IOException {
        Path runtime =
                Files.createFile(Files.createDirectory(prefix.resolve("lib")).resolve("libstdc++.so.6"));
        Files.createFile(runtime.resolveSibling(library));
        Files.writeString(prefix.resolve("release"), "JAVA_VERSION=\"17\"\nMODULES=\"java.base\"\n");
        Path java = Files.createDirectory(prefix.resolve("bin")).resolve("java");
        Files.writeString(java, "#!/bin/sh\nprintf %s \"$LD_PRELOAD\"\n");
        assertThat(java.toFile().setExecutable(true)).isTrue();
        ProcessBuilder script = new ProcessBuilder("sh", "src/main/program/bin/smradio", "radios");
        script.environment().remove("LD_PRELOAD");
        script.environment().put("JAVA_HOME", prefix.toString());
        script.environment().put("CONDA_PREFIX", prefix.toString());

        String preloaded = new String(script.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8);

        assertThat(preloaded).isEqualTo(preloads ? runtime.toString() : "");
    }
}
