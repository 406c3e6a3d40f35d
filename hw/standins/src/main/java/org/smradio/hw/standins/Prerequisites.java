package org.smradio.hw.standins;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Whether this machine can run a stand-in. */
public final class Prerequisites {
    /** Where this variable is set, as in CI, a test that cannot run fails instead of being skipped. */
    public static final String NO_SKIPS = "SMRADIO_NO_SKIPS";

    private Prerequisites() {}

    /** What is lacking, as a sentence. */
    public static Optional<String> lacking(StandIn standIn) {
        Stream<String> tools = Stream.of(List.of("g++", "g++"), List.of("ip", "iproute2"))
                .filter(tool -> Commands.find(tool.get(0)).isEmpty())
                .map(tool -> tool.get(1));
        Stream<String> libraries =
                standIn.needs().stream().filter(need -> !isInstalled(need)).map(StandIn.Need::debianPackage);
        List<String> packages = Stream.concat(tools, libraries).toList();
        if (!packages.isEmpty()) {
            return Optional.of("Needs: apt install " + String.join(" ", packages));
        }
        return Namespace.isAvailable()
                ? Optional.empty()
                : Optional.of("Needs a network namespace, but neither unshare -n nor unshare -rn is allowed here.");
    }

    /** Skips the calling test, with the reason, unless the stand-in can run. */
    public static void assume(StandIn standIn) {
        lacking(standIn).ifPresent(Prerequisites::skip);
    }

    /** A program on the path. Skips the calling test if there is none. */
    public static Path program(String name, String debianPackage) {
        Optional<Path> found = Commands.find(name);
        if (found.isEmpty()) {
            skip("Needs: apt install " + debianPackage);
        }
        return found.orElseThrow();
    }

    /** Skips the calling test, or fails it under {@link #NO_SKIPS}. */
    public static void skip(String reason) {
        if (System.getenv(NO_SKIPS) != null) {
            throw new AssertionError(reason + " (" + NO_SKIPS + " forbids skipping)");
        }
        Assumptions.abort(reason);
    }

    private static boolean isInstalled(StandIn.Need need) {
        return Stream.of("/usr/include", "/usr/local/include")
                .anyMatch(folder -> Files.exists(Path.of(folder, need.header())));
    }
}
