import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Saves what {@code smradio completion} prints. Maven's own redirection would mix the JVM's warnings into it. */
final class CompletionFile {
    private CompletionFile() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Path program = Path.of(args[0]);
        Path file = Files.createDirectories(program.resolve("completion")).resolve("smradio.bash");
        String classPath = program.resolve("lib/smradio-launcher.jar")
                + File.pathSeparator
                + program.resolve("lib/org.apache.felix.framework.jar");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        classPath,
                        "org.smradio.launcher.Main",
                        program.toString(),
                        "completion")
                .redirectOutput(file.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        System.exit(process.waitFor());
    }
}
