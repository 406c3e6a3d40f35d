package org.smradio.launcher.spark;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.smradio.host.experiment.document.Fingerprint;
import org.smradio.host.output.TemporaryFolder;
import org.smradio.launcher.Folders;

/** The application that Spark runs. It is compiled here, once, so that it suits the Spark that the user has. */
public final class DriverJar {
    static final String DRIVER_CLASS = "org.smradio.spark.Driver";

    private static final String SUBMIT_CLASS = "org.smradio.spark.Submit";
    private static final String NAME = "smradio-spark.jar";

    private DriverJar() {}

    /** Builds it unless it is there. */
    public static Path of(Path program, SparkHome spark) throws IOException {
        List<Path> sources = Folders.files(program.resolve("lib/spark/src"));
        StringBuilder identity = new StringBuilder(program + "\n" + spark);
        for (Path source : sources) {
            identity.append(Files.readString(source));
        }
        Path dir = SparkHome.dataFolder().resolve("spark-drivers").resolve(Fingerprint.of(identity));
        if (!Files.exists(dir.resolve(NAME))) {
            try (TemporaryFolder temporary = SparkHome.workFolderIn(dir)) {
                Path work = temporary.path();
                Path classes = work.resolve("classes");
                Path messages = program.resolve("bundles/smradio-simulation.jar");
                compile(sources, messages, spark, classes);
                Files.writeString(
                        classes.resolve("org/smradio/spark/start-script"),
                        program.resolve("bin/smradio").toString());
                pack(classes, messages, work.resolve(NAME));
                Files.move(work.resolve(NAME), dir.resolve(NAME), StandardCopyOption.ATOMIC_MOVE);
            }
        }
        return dir.resolve(NAME);
    }

    private static void compile(List<Path> sources, Path messages, SparkHome spark, Path classes) throws IOException {
        ToolProvider javac = ToolProvider.findFirst("javac")
                .orElseThrow(() -> new IOException("Setting up Spark needs a JDK, and this Java has no compiler.\n"
                        + "Install one (on Debian: apt install default-jdk), or set JAVA_HOME."));
        String classPath = Stream.concat(Stream.of(messages), spark.jars().stream())
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator));
        List<String> args = new ArrayList<>(
                List.of("-source", "17", "-target", "17", "-encoding", "UTF-8", "-proc:none", "-nowarn"));
        args.addAll(List.of("-cp", classPath, "-d", classes.toString()));
        sources.forEach(source -> args.add(source.toString()));
        StringWriter errors = new StringWriter();
        PrintWriter out = new PrintWriter(errors, true);
        if (javac.run(out, out, args.toArray(String[]::new)) != 0) {
            throw new IOException(
                    "smradio does not work with the Spark %s in %s: %s%nUse another Spark; without SPARK_HOME, smradio add-spark downloads one that works."
                            .formatted(
                                    spark.version(),
                                    spark.dir(),
                                    errors.toString().lines().findFirst().orElse("")));
        }
    }

    private static void pack(Path classes, Path messages, Path jar) throws IOException {
        Manifest manifest = new Manifest();
        Attributes headers = manifest.getMainAttributes();
        headers.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        headers.put(Attributes.Name.MAIN_CLASS, SUBMIT_CLASS);
        // Only the driver needs it.
        headers.put(Attributes.Name.CLASS_PATH, messages.toUri().toASCIIString());
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
            for (Path file : Folders.files(classes)) {
                out.putNextEntry(
                        new JarEntry(classes.relativize(file).toString().replace(File.separatorChar, '/')));
                Files.copy(file, out);
            }
        }
    }
}
