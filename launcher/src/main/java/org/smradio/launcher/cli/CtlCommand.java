package org.smradio.launcher.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.smradio.api.BadInputException;
import org.smradio.host.control.Limits;
import org.smradio.host.control.client.ControlClient;
import org.smradio.host.json.JsonMapping;
import org.smradio.launcher.cli.common.CommandBase;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;

/**
 * It names no OSGi type, since {@link CtlMain} runs it without Felix. No signature names a type of the control bundle,
 * or picocli would load that bundle for every command.
 */
@Command(name = "ctl", description = "Inspects or changes a running link.")
final class CtlCommand extends CommandBase {
    @Option(
            names = "--port",
            paramLabel = "N",
            scope = ScopeType.INHERIT,
            description =
                    "The link's control port (default: that of the only running link, where rx is preferred to tx).")
    private Integer port;

    @Command(description = "Prints the link's counts and settings, as JSON.")
    void status() throws IOException {
        out().print(new String(ControlClient.find(wantedPort(port)).get("status"), StandardCharsets.UTF_8));
    }

    @Command(description = "Changes the link at a frame boundary. All of the changes take effect, or none.")
    void set(
            @Parameters(
                            paramLabel = "KEY=VALUE",
                            arity = "1..*",
                            description =
                                    "A key of the experiment and its new value, such as receiver=zf or snr_db=12.")
                    List<String> assignments)
            throws IOException {
        Map<String, String> fields = new LinkedHashMap<>();
        for (String assignment : assignments) {
            String[] parts = assignment.split("=", 2);
            if (parts.length < 2) {
                throw new BadInputException(
                        "'" + assignment + "' has no value.", "Give KEY=VALUE, as in receiver=mmse.");
            }
            // A key that is given again wins over all that stands before it.
            fields.remove(parts[0]);
            fields.put(parts[0], parts[1]);
        }
        printSwap(post("set", JsonMapping.document(fields)));
    }

    @Command(description = "Installs a plugin bundle, or updates the one with its symbolic name.")
    void install(@Parameters(paramLabel = "JAR", description = "The jar file of the bundle.") Path jar)
            throws IOException {
        byte[] content = read(jar);
        String name = URLEncoder.encode(jar.getFileName().toString(), StandardCharsets.UTF_8);
        printOutcome(post("install?file=" + name, content));
    }

    @Command(description = "Removes a plugin bundle. If the link uses it, the link falls back to another plugin.")
    void uninstall(
            @Parameters(paramLabel = "NAME", description = "The name of a plugin, a bundle or a jar.") String name)
            throws IOException {
        printOutcome(post("uninstall", JsonMapping.document(Map.of("name", name))));
    }

    @Command(description = "Ends the link as Ctrl-C does, and waits until its files are written.")
    void stop() throws IOException {
        JsonNode last = post("stop", new byte[0]);
        String frames = last.path("receivers").isEmpty()
                ? " Frames: %s sent.".formatted(last.path("frames_sent"))
                : " Frames: %s ok, %s bad, %s lost."
                        .formatted(last.path("frames_ok"), last.path("frames_bad"), last.path("frames_lost"));
        out().println("The link has stopped." + (last.has("frames_ok") ? frames : ""));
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

    private void printOutcome(JsonNode outcome) {
        out().println(outcome.path("message").asText());
        if (outcome.hasNonNull("swap")) {
            printSwap(outcome.get("swap"));
        }
    }

    private void printSwap(JsonNode swap) {
        String effect = swap.hasNonNull("frame") && swap.hasNonNull("milliseconds")
                ? ", from frame %d, after %d ms"
                        .formatted(
                                swap.get("frame").asLong(),
                                Math.round(swap.get("milliseconds").asDouble()))
                : "";
        out().println("Swap " + swap.path("number").asLong() + ": "
                + swap.path("summary").asText() + effect + ".");
    }

    private JsonNode post(String route, byte[] body) throws IOException {
        return JsonMapping.MAPPER.readTree(ControlClient.find(wantedPort(port)).post(route, body));
    }
}
