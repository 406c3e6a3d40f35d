package org.smradio.hw.common;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds a library whose file name changes with each release, and which has no plain name without its headers. */
final class LibrarySearch {
    private static final Pattern NUMBER = Pattern.compile("(?<=\\.)\\d{1,9}");

    private LibrarySearch() {}

    /** The user's own come first, then those of a build from source, then the system's. */
    static List<Path> folders(Map<String, String> environment) {
        Stream<String> own = Stream.of("LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH")
                .flatMap(name -> Stream.of(environment.getOrDefault(name, "").split(":")))
                .filter(folder -> !folder.isEmpty());
        String processor = System.getProperty("os.arch").replace("amd64", "x86_64");
        Stream<String> usual = Stream.of("/usr/local", "/usr", "/opt/homebrew", "/opt/local")
                .flatMap(prefix ->
                        Stream.of(prefix + "/lib/" + processor + "-linux-gnu", prefix + "/lib64", prefix + "/lib"));
        Stream<String> conda =
                Stream.ofNullable(environment.get("CONDA_PREFIX")).map(prefix -> prefix + "/lib");
        return Stream.of(own, usual, conda).flatMap(each -> each).map(Path::of).toList();
    }

    /** The newest release in the first folder that has any. */
    static Optional<Path> find(String name, List<Path> folders) {
        Pattern fileName = Pattern.compile("lib" + Pattern.quote(name) + "(\\.so(\\.\\d+)*|(\\.\\d+)*\\.dylib)");
        return folders.stream()
                .flatMap(folder -> newest(folder, fileName).stream())
                .findFirst();
    }

    private static Optional<Path> newest(Path folder, Pattern fileName) {
        return Stream.ofNullable(folder.toFile()
                        .listFiles((parent, name) -> fileName.matcher(name).matches()))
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
