import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/** Writes the sources and the Javadoc of the packages that plugins and scripts may use into the program's folder api. */
final class ApiDocumentation {
    private static final List<String> MODULES =
            List.of("framework/api", "framework/dsp", "framework/files", "bundles/testkit", "bundles/embed");
    private static final String PACKAGES =
            "org.smradio.api:org.smradio.dsp:org.smradio.files:org.smradio.testkit:org.smradio.embed";

    private ApiDocumentation() {}

    /** The arguments are the program's folder, the checkout and the version. */
    public static void main(String[] args) throws IOException {
        Path program = Path.of(args[0]);
        Path api = Files.createDirectories(program.resolve("api"));
        List<String> sources = MODULES.stream()
                .map(module -> Path.of(args[1], module, "src/main/java").toString())
                .toList();

        List<String> jar = new ArrayList<>(List.of(
                "--create",
                "--no-manifest",
                "--file",
                api.resolve("smradio-sources.jar").toString()));
        for (String folder : sources) {
            // One package at a time, since the modules share the folders above it.
            for (File own : new File(folder, "org/smradio").listFiles()) {
                jar.addAll(List.of("-C", folder, "org/smradio/" + own.getName()));
            }
        }
        run("jar", jar);

        List<String> classPath;
        try (Stream<Path> files = Files.walk(program)) {
            classPath = files.map(Path::toString)
                    .filter(name -> name.endsWith(".jar") && !name.endsWith("-sources.jar"))
                    .toList();
        }
        run(
                "javadoc",
                List.of(
                        "-d",
                        api.resolve("javadoc").toString(),
                        "-sourcepath",
                        String.join(File.pathSeparator, sources),
                        "-classpath",
                        String.join(File.pathSeparator, classPath),
                        "-subpackages",
                        PACKAGES,
                        "-exclude",
                        "org.smradio.dsp.kernels",
                        "--add-modules",
                        "jdk.incubator.vector",
                        "-doctitle",
                        "smradio " + args[2],
                        "-windowtitle",
                        "smradio " + args[2],
                        "-encoding",
                        "UTF-8",
                        "-notimestamp",
                        "-quiet",
                        "-Xdoclint:none",
                        "-nohelp"));
    }

    private static void run(String tool, List<String> arguments) {
        int status = ToolProvider.findFirst(tool)
                .orElseThrow(() -> new IllegalStateException("This JDK has no " + tool))
                .run(System.out, System.err, arguments.toArray(String[]::new));
        if (status != 0) {
            System.exit(status);
        }
    }
}
