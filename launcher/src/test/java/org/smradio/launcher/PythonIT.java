package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smradio.hw.standins.Prerequisites;

/** Runs the tests and the type check of the Python package, on the built program. */
class PythonIT {
    private static final Path PACKAGE = Program.ROOT.resolve("python");

    /** Makes {@code import smradio} find the checkout's package, and that the program under test. */
    static final Map<String, String> ENVIRONMENT = Map.of(
            "PYTHONPATH",
            PACKAGE.resolve("src").toString(),
            "PYTHONDONTWRITEBYTECODE",
            "1",
            "SMRADIO_HOME",
            Program.HOME.toString(),
            "MPLBACKEND",
            "Agg");

    private static final String FIND =
            "import sys, importlib.util as u; sys.exit(not all(map(u.find_spec, sys.argv[1:])))";

    @TempDir
    private Path dir;

    /** The first interpreter that has the package's dependencies and this module. Skips the test if there is none. */
    static String interpreter(String module) throws InterruptedException {
        List<String> needed = List.of("jpype", "numpy", "pandas", "matplotlib", "tqdm", module);
        for (String python : List.of("/usr/bin/python3", "python3")) {
            if (succeeds(Stream.concat(Stream.of(python, "-c", FIND), needed.stream())
                    .toList())) {
                return python;
            }
        }
        String reason = "Needs: apt install python3-"
                + String.join(" python3-", needed.stream().distinct().toList());
        System.err.println("A check of the Python package cannot run. " + reason);
        Prerequisites.skip(reason);
        throw new AssertionError(reason);
    }

    private static boolean succeeds(List<String> command) throws InterruptedException {
        try {
            return new ProcessBuilder(command).start().waitFor() == 0;
        } catch (IOException noSuchProgram) {
            return false;
        }
    }

    @Test
    void itsTestsPass() throws Exception {
        assertThat(run("pytest")).contains(" passed");
    }

    @Test
    void itsTypesAreRight() throws Exception {
        assertThat(run("mypy")).contains("no issues found");
    }

    private String run(String module) throws Exception {
        Path log = dir.resolve("log");
        ProcessBuilder builder = new ProcessBuilder(interpreter(module), "-m", module)
                .directory(PACKAGE.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().putAll(ENVIRONMENT);
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        // Idle threads of the linear algebra library spin, and would slow down the tests beside this one.
        builder.environment().put("OPENBLAS_NUM_THREADS", "1");
        Process process = builder.start();
        if (!process.waitFor(10, TimeUnit.MINUTES)) {
            process.destroyForcibly();
        }
        int status = process.waitFor();
        String told = Files.readString(log);
        System.out.println(module + ": " + told.lines().reduce("", (first, last) -> last));
        assertThat(status).as(told).isZero();
        return told;
    }
}
