package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** One Felix for many commands. It has a JVM of its own, since Java cannot change its working folder. */
final class ResidentProgram implements AutoCloseable {
    private static final String DONE = "resident program: exit code ";

    private final Process process;
    private final BufferedWriter commands;
    private final BufferedReader output;

    ResidentProgram(Path folder, Map<String, String> environment) throws Exception {
        Path classes = Path.of(ResidentProgram.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.awt.headless=true",
                "-Djava.io.tmpdir=" + Files.createTempDirectory(folder.getParent(), "tmp"),
                "-cp",
                String.join(
                        File.pathSeparator,
                        classes.toString(),
                        Program.HOME.resolve("lib/smradio-launcher.jar").toString(),
                        Program.HOME
                                .resolve("lib/org.apache.felix.framework.jar")
                                .toString()),
                Server.class.getName(),
                Program.HOME.toString());
        builder.environment().putAll(environment);
        process = builder.directory(folder.toFile()).redirectErrorStream(true).start();
        commands = process.outputWriter(StandardCharsets.UTF_8);
        output = process.inputReader(StandardCharsets.UTF_8);
    }

    /** The command must succeed. */
    void run(List<String> args) throws IOException {
        commands.write(String.join("\t", args) + "\n");
        commands.flush();
        StringBuilder said = new StringBuilder();
        String line = output.readLine();
        while (line != null && !line.startsWith(DONE)) {
            said.append(line).append('\n');
            line = output.readLine();
        }
        assertThat(line).as("smradio %s%n%s", args, said).isEqualTo(DONE + 0);
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    static final class Server {
        private Server() {}

        public static void main(String[] args) throws Exception {
            BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
            PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
            try (Host host = Host.start(Path.of(args[0]))) {
                for (String line = in.readLine(); line != null; line = in.readLine()) {
                    out.println("\n" + DONE + host.run(out, out, line.split("\t")));
                }
            }
        }
    }
}
