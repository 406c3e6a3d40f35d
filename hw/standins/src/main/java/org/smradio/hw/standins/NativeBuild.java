package org.smradio.hw.standins;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** Compiles a stand-in once. It is kept in {@code hw/standins/target/native} until its sources or flags change. */
public final class NativeBuild {
    private static final String SOURCES = "hw/standins/src/main/native";

    /** The checkout. */
    public static final Path ROOT = root();

    private NativeBuild() {}

    /**
     * Builds a shared library, which is alone in its folder.
     *
     * @param source a C++ file in {@code src/main/native}; it may include the headers beside it
     * @param flags for the compiler and the linker, such as {@code -luhd}
     */
    public static Path sharedLibrary(String source, String fileName, String... flags) throws IOException {
        Path file = ROOT.resolve(SOURCES).resolve(source);
        Path cache = Files.createDirectories(ROOT.resolve("hw/standins/target/native"));
        Path library = cache.resolve(fingerprint(file, flags)).resolve(fileName);
        if (!Files.exists(library)) {
            List<String> all = new ArrayList<>(List.of("-shared", "-fPIC", "-pthread"));
            all.addAll(List.of(flags));
            // Under another name first, so that nobody loads half a file.
            Path fresh = Files.createTempFile(cache, "building", ".tmp");
            compile(file, fresh, all);
            Files.createDirectories(library.getParent());
            Files.move(fresh, library, StandardCopyOption.ATOMIC_MOVE);
        }
        return library;
    }

    static void compile(Path source, Path output, List<String> flags) throws IOException {
        List<String> command =
                new ArrayList<>(List.of("g++", "-std=c++17", "-Wall", "-o", output.toString(), source.toString()));
        command.addAll(flags);
        Commands.output(command);
    }

    private static String fingerprint(Path source, String... flags) throws IOException {
        StringBuilder text = new StringBuilder(String.join(" ", flags)).append(Files.readString(source));
        try (Stream<Path> beside = Files.list(source.getParent())) {
            for (Path header : beside.filter(file -> file.toString().matches(".*\\.h(pp)?"))
                    .sorted()
                    .toList()) {
                text.append(Files.readString(header));
            }
        }
        return UUID.nameUUIDFromBytes(text.toString().getBytes(StandardCharsets.UTF_8))
                .toString();
    }

    private static Path root() {
        try {
            Path here = Path.of(NativeBuild.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            return Stream.iterate(here, folder -> folder != null, Path::getParent)
                    .filter(folder -> Files.exists(folder.resolve("hw/standins/pom.xml")))
                    .findFirst()
                    .orElseThrow(() -> new IllegalStateException(here + " is outside a checkout of smradio"));
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }
}
