package org.smradio.launcher.spark;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.host.output.TemporaryFolder;
import org.smradio.launcher.Folders;

/** A Spark on this machine: the one that {@code SPARK_HOME} names, or else the one that smradio has downloaded. */
public record SparkHome(Path dir, String version) {
    static final boolean WINDOWS = File.separatorChar == '\\';

    private static final String DOWNLOAD_POM = "lib/spark/pom.xml";
    private static final Pattern CORE_JAR = Pattern.compile("spark-core_[0-9.]+-(([0-9]{1,3})\\..*)\\.jar");
    private static final Pattern FIRST_VERSION = Pattern.compile("<version>(.*)</version>");
    private static final int MIN_MAJOR_VERSION = 4;

    /** Refuses, as bad input, if there is none or {@code SPARK_HOME} is of no use. */
    public static SparkHome find(Path program) throws IOException {
        return present(program)
                .orElseThrow(() -> new BadInputException(
                        "--spark needs Apache Spark, which is not part of smradio.",
                        "Add it once with: smradio add-spark (220 MB). Or set SPARK_HOME to your cluster's Spark."));
    }

    /** As {@link #find}, but downloads what is missing. */
    public static SparkHome add(Path program, Consumer<String> notes) throws IOException, InterruptedException {
        if (present(program).isEmpty()) {
            Path dir = downloaded(program);
            notes.accept("Downloading Apache Spark (220 MB) to %s.".formatted(dir));
            download(program.resolve(DOWNLOAD_POM), dir);
        }
        return find(program);
    }

    /** The user's own, since the program's folder may be read-only, and a build clears it. */
    static Path dataFolder() {
        return variable("XDG_DATA_HOME")
                .or(() -> variable("LOCALAPPDATA"))
                .orElse(Path.of(System.getProperty("user.home"), ".local", "share"))
                .resolve("smradio");
    }

    /** A new, empty folder in a part of the {@link #dataFolder}. */
    static TemporaryFolder workFolderIn(Path dir) throws IOException {
        try {
            return TemporaryFolder.createIn(Files.createDirectories(dir));
        } catch (FileSystemException e) {
            throw new IOException(
                    "Cannot write to %s.%nSet XDG_DATA_HOME to a folder that you may write to.".formatted(dir), e);
        }
    }

    List<Path> jars() throws IOException {
        return Folders.jars(dir.resolve("jars"));
    }

    private static Optional<SparkHome> present(Path program) throws IOException {
        Optional<Path> named = variable("SPARK_HOME");
        if (named.isEmpty()) {
            return in(downloaded(program));
        }
        String fix = "Set it to the folder of a Spark %d, or unset it and run: smradio add-spark"
                .formatted(MIN_MAJOR_VERSION);
        SparkHome spark = in(named.get())
                .orElseThrow(() -> new BadInputException(
                        "SPARK_HOME is %s, which has no jars/spark-core_*.jar.".formatted(named.get()), fix));
        if (Integer.parseInt(spark.version.substring(0, spark.version.indexOf('.'))) < MIN_MAJOR_VERSION) {
            throw new BadInputException(
                    "SPARK_HOME holds Spark %s, which is too old for smradio.".formatted(spark.version), fix);
        }
        return Optional.of(spark);
    }

    private static Optional<SparkHome> in(Path dir) throws IOException {
        if (!Files.isDirectory(dir.resolve("jars"))) {
            return Optional.empty();
        }
        return Folders.jars(dir.resolve("jars")).stream()
                .map(jar -> CORE_JAR.matcher(jar.getFileName().toString()))
                .filter(Matcher::matches)
                .findFirst()
                .map(name -> new SparkHome(dir, name.group(1)));
    }

    private static Path downloaded(Path program) throws IOException {
        String version = FIRST_VERSION
                .matcher(Files.readString(program.resolve(DOWNLOAD_POM)))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        return dataFolder().resolve("spark-" + version);
    }

    /** Maven knows the user's mirrors and proxies. The jars get their place only when all are there. */
    private static void download(Path pom, Path dir) throws IOException, InterruptedException {
        try (TemporaryFolder temporary = workFolderIn(dir)) {
            Path work = temporary.path();
            Files.copy(pom, work.resolve("pom.xml"));
            Path log = dir.resolve("download.log");
            Process maven;
            try {
                maven = new ProcessBuilder(WINDOWS ? "mvn.cmd" : "mvn", "-B", "-ntp")
                        .directory(work.toFile())
                        .redirectErrorStream(true)
                        .redirectOutput(log.toFile())
                        .start();
            } catch (IOException e) {
                throw new IOException(
                        "Downloading Spark needs Maven, and there is no mvn on the PATH.\n"
                                + "Install it (on Debian: apt install maven), or unpack a Spark yourself and set SPARK_HOME.",
                        e);
            }
            if (maven.waitFor() != 0) {
                throw new IOException(
                        "Maven could not download Spark. Its log is %s.%nCheck the network and the free space, and try again."
                                .formatted(log));
            }
            if (in(dir).isEmpty()) {
                TemporaryFolder.delete(dir.resolve("jars"));
                Files.move(work.resolve("jars"), dir.resolve("jars"));
            }
        }
    }

    private static Optional<Path> variable(String name) {
        return Stream.ofNullable(System.getenv(name))
                .filter(value -> !value.isBlank())
                .map(value -> Path.of(value).toAbsolutePath())
                .findFirst();
    }
}
