package org.smradio.launcher.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.smradio.api.BadInputException;
import org.smradio.api.Value;
import org.smradio.host.control.Limits;
import org.smradio.host.control.client.ControlClient;
import org.smradio.host.control.client.FlatJson;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/**
 * It names no OSGi type, since {@link CtlMain} runs it without Felix. No signature names a type of the control bundle,
 * or picocli would load that bundle for every command.
 */
@Command(name = "ctl", description = "Looks into a running link, and changes it.")
final class CtlCommand {
    @Spec
    private CommandSpec spec;

    @Option(
            names = "--port",
            paramLabel = "N",
            scope = ScopeType.INHERIT,
            description = "The link's control port (default: that of the one running link).")
    private Integer port;

    @Command(description = "Prints the link's counts and settings, as JSON.")
    void status() throws IOException {
        out().print(new String(ControlClient.find(port()).get("status"), StandardCharsets.UTF_8));
    }

    @Command(description = "Changes the link at a frame boundary. All of the changes take effect, or none.")
    void set(
            @Parameters(paramLabel = "KEY=VALUE", arity = "1..*", description = "Such as receiver=zf or snr_db=12.")
                    List<String> assignments)
            throws IOException {
        List<Map.Entry<String, Value>> fields = new ArrayList<>();
        for (String assignment : assignments) {
            String[] parts = assignment.split("=", 2);
            if (parts.length < 2) {
                throw new BadInputException(
                        "'" + assignment + "' has no value.", "Give KEY=VALUE, as in receiver=mmse.");
            }
            fields.add(Map.entry(parts[0], new Value.Text(parts[1])));
        }
        printSwap(post("set", FlatJson.write(fields)), "");
    }

    @Command(description = "Installs a plugin bundle, or updates the one with its symbolic name.")
    void install(@Parameters(paramLabel = "JAR", description = "The bundle.") Path jar) throws IOException {
        byte[] content = read(jar);
        String name = URLEncoder.encode(jar.getFileName().toString(), StandardCharsets.UTF_8);
        printOutcome(post("install?file=" + name, content));
    }

    @Command(description = "Removes a plugin bundle. A link that uses it falls back.")
    void uninstall(@Parameters(paramLabel = "NAME", description = "A plugin, a bundle or a jar.") String name)
            throws IOException {
        printOutcome(post("uninstall", FlatJson.write(List.of(Map.entry("name", new Value.Text(name))))));
    }

    @Command(description = "Ends the link as Ctrl-C does, and waits until its files are written.")
    void stop() throws IOException {
        Map<String, String> last = post("stop", new byte[0]);
        out().println(
                        last.containsKey("/frames_ok")
                                ? "The link has stopped. Frames: %s ok, %s bad, %s lost."
                                        .formatted(
                                                last.get("/frames_ok"),
                                                last.get("/frames_bad"),
                                                last.get("/frames_lost"))
                                : "The link has stopped.");
    }

    private static byte[] read(Path jar) {
        byte[] content;
        try (InputStream in = Files.newInputStream(jar)) {
            content = in.readNBytes(Limits.JAR_BYTES + 1);
        } catch (IOException e) {
            String why = Files.isDirectory(jar) ? "it is a folder" : "it cannot be read";
            throw new BadInputException(
                    "%s: %s.".formatted(jar, Files.exists(jar) ? why : "there is no such file"),
                    "Name a plugin's jar, such as target/my-receiver.jar.");
        }
        if (content.length > Limits.JAR_BYTES) {
            throw new BadInputException(
                    "%s is larger than %d MiB.".formatted(jar, Limits.JAR_BYTES >> 20),
                    "Put it into the link's --deploy folder instead.");
        }
        return content;
    }

    private void printOutcome(Map<String, String> outcome) {
        out().println(outcome.get("/message"));
        if (outcome.containsKey("/swap/number")) {
            printSwap(outcome, "/swap");
        }
    }

    private void printSwap(Map<String, String> answer, String at) {
        String effect = answer.containsKey(at + "/frame") && answer.containsKey(at + "/milliseconds")
                ? ", from frame " + answer.get(at + "/frame") + ", after "
                        + Math.round(Double.parseDouble(answer.get(at + "/milliseconds"))) + " ms"
                : "";
        out().println("Swap " + answer.get(at + "/number") + ": " + answer.get(at + "/summary") + effect + ".");
    }

    private Map<String, String> post(String route, byte[] body) throws IOException {
        return FlatJson.read(ControlClient.find(port()).post(route, body));
    }

    private OptionalInt port() {
        return port == null ? OptionalInt.empty() : OptionalInt.of(port);
    }

    private PrintWriter out() {
        return spec.commandLine().getOut();
    }
}
