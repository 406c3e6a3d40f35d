package org.smradio.hw.common;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds a library whose file name changes with each release, and which has no plain name without its headers. */
final class LibrarySearch {
    private static final Pattern NUMBER = Pattern.compile("(?<=\\.)\\d{1,9}");

    private final boolean windows;
    private final UnaryOperator<String> environment;

    /** The environment gives a variable's value, or null. */
    LibrarySearch(boolean windows, UnaryOperator<String> environment) {
        this.windows = windows;
        this.environment = environment;
    }

    /** The newest release in the first folder that has any. */
    Optional<Path> find(String name) {
        String form = windows ? "(?i)(lib)?%s(-\\d+)?\\.dll" : "lib%s(\\.so(\\.\\d+)*|(\\.\\d+)*\\.dylib)";
        Pattern fileName = Pattern.compile(form.formatted(Pattern.quote(name)));
        return folders()
                .flatMap(folder -> newest(new File(folder), fileName).stream())
                .findFirst();
    }

    /** The user's own come first, then the active conda environment's, those of a build from source, and the system's. */
    private Stream<String> folders() {
        if (windows) {
            return listed("PATH", ";").map(folder -> folder.replace("\"", "")); // Conda puts its own first here.
        }
        Stream<String> own = Stream.of("LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH").flatMap(name -> listed(name, ":"));
        Stream<String> conda = listed("CONDA_PREFIX", ":").map(prefix -> prefix + "/lib");
        String processor = System.getProperty("os.arch").replace("amd64", "x86_64");
        Stream<String> usual = Stream.of("/usr/local", "/usr", "/opt/homebrew", "/opt/local")
                .flatMap(prefix ->
                        Stream.of(prefix + "/lib/" + processor + "-linux-gnu", prefix + "/lib64", prefix + "/lib"));
        return Stream.of(own, conda, usual).flatMap(each -> each);
    }

    private Stream<String> listed(String variable, String separator) {
        return Stream.ofNullable(environment.apply(variable))
                .flatMap(value -> Stream.of(value.split(separator)))
                .filter(folder -> !folder.isEmpty());
    }

    private static Optional<Path> newest(File folder, Pattern fileName) {
        return Stream.ofNullable(folder.listFiles(
                        (parent, name) -> fileName.matcher(name).matches()))
                .flatMap(Stream::of)
                .map(File::toPath)
                .filter(Files::isRegularFile)
                .max((one, other) -> Arrays.compare(version(one), version(other)))
                .map(Path::toAbsolutePath);
    }

    private static int[] version(Path file) {
        return NUMBER.matcher(file.getFileName().toString())
                .results()
                .mapToInt(number -> Integer.parseInt(number.group()))
                .toArray();
    }
}
