package org.smradio.hw.standins;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A network namespace with loopback only. UHD and SoapySDR look for devices by broadcast, and here reach nobody. */
public final class Namespace {
    /** Root needs only the first form. Other users get one inside a user namespace, where the system allows that. */
    private static final Optional<List<String>> PREFIX = Stream.of("-n", "-rn")
            .map(Namespace::prefix)
            .filter(Namespace::works)
            .findFirst();

    private Namespace() {}

    static boolean isAvailable() {
        return PREFIX.isPresent();
    }

    /** The same command, in a new namespace. It keeps the started process's id, so signals reach it. */
    public static List<String> around(List<String> command) {
        List<String> prefix = PREFIX.orElseThrow(() -> new IllegalStateException("unshare is not allowed here"));
        return Stream.concat(prefix.stream(), command.stream()).toList();
    }

    /** A JVM with this one's class path and vector kernels, in a new namespace, where it finds the stand-in. */
    public static ProcessBuilder java(StandIn standIn, Class<?> main, String... args) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.add("-XX:VMOptionsFile=" + NativeBuild.ROOT.resolve("launcher/src/main/program/lib/vector.options"));
        command.add("-XX:ErrorFile=" + NativeBuild.ROOT.resolve("hw/standins/target/crash-%p.log"));
        command.addAll(List.of("-Xmx512m", "-XX:+UseSerialGC", "-XX:-UsePerfData", "-XX:-CreateCoredumpOnCrash"));
        command.add("--enable-native-access=ALL-UNNAMED");
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(List.of(args));
        ProcessBuilder builder = new ProcessBuilder(around(command));
        builder.environment().putAll(standIn.environment());
        return builder;
    }

    private static List<String> prefix(String flags) {
        String ip = Commands.find("ip").map(Path::toString).orElse("ip");
        return List.of("unshare", flags, "sh", "-c", "\"$0\" link set lo up && exec \"$@\"", ip);
    }

    private static boolean works(List<String> prefix) {
        try {
            Commands.output(Stream.concat(prefix.stream(), Stream.of("true")).toList());
            return true;
        } catch (IOException e) {
            return false;
        }
    }
}
