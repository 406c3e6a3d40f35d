package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.smradio.host.control.client.ControlClient;
import org.smradio.host.control.client.Endpoint;
import org.smradio.host.control.client.TokenFolder;
import org.smradio.host.json.JsonMapping;

/** {@code smradio link} in a process of its own, with its token in the test's folder. Answers are by JSON pointer. */
final class LiveLink implements AutoCloseable {
    private static final long PATIENCE_SECONDS = 180;

    private final UnaryOperator<List<String>> around;
    private final Map<String, String> environment = new HashMap<>();
    private final Path folder;
    private final Program program;
    private final Endpoint endpoint;
    private final ControlClient client;

    LiveLink(Path folder, String... args) throws Exception {
        this(UnaryOperator.identity(), Map.of(), "link", folder, args);
    }

    /** On plain kernels. Vector code that is not yet compiled can take seconds for a frame, which is to hang. */
    static LiveLink brief(Path folder, String... args) throws Exception {
        return new LiveLink(UnaryOperator.identity(), folder, args);
    }

    /** As {@link #brief}, with a change to each command, as for {@link Program}. */
    LiveLink(UnaryOperator<List<String>> around, Path folder, String... args) throws Exception {
        this(around, Program.BRIEF, "link", folder, args);
    }

    /** As {@link #brief}, for {@code tx} or {@code rx}. */
    static LiveLink end(String command, Path folder, String... args) throws Exception {
        return new LiveLink(UnaryOperator.identity(), Program.BRIEF, command, folder, args);
    }

    private LiveLink(
            UnaryOperator<List<String>> around,
            Map<String, String> options,
            String command,
            Path folder,
            String... args)
            throws Exception {
        this.around = around;
        environment.putAll(options);
        environment.put(TokenFolder.VARIABLE, folder.resolve("tokens").toString());
        this.folder = folder;
        TokenFolder tokens = new TokenFolder(folder.resolve("tokens"));
        List<Endpoint> earlier = tokens.running();
        program = start(Stream.concat(Stream.of(command), Stream.of(args)).toArray(String[]::new));
        await(() -> !program.isAlive() || tokens.running().size() > earlier.size());
        assertThat(program.isAlive()).as(program.err()).isTrue();
        endpoint = tokens.running().stream()
                .filter(each -> !earlier.contains(each))
                .findFirst()
                .orElseThrow();
        client = new ControlClient(endpoint);
    }

    static void await(Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        while (!condition.call()) {
            assertThat(deadline - System.nanoTime()).as("time left").isPositive();
            Thread.sleep(30);
        }
    }

    Program program() {
        return program;
    }

    String port() {
        return Integer.toString(endpoint.port());
    }

    /** The address that it has printed. */
    String dashboard() throws Exception {
        Pattern line = Pattern.compile("Dashboard: (\\S+)\\R");
        await(() -> line.matcher(program.err()).find());
        return line.matcher(program.err()).results().findFirst().orElseThrow().group(1);
    }

    /** Another command, which sees the same tokens. */
    Program start(String... args) throws IOException {
        return new Program(around, folder, environment, args);
    }

    Program.Finished ctl(String... args) throws Exception {
        return start(Stream.concat(Stream.of("ctl"), Stream.of(args)).toArray(String[]::new))
                .await();
    }

    String text(String route) throws IOException {
        return new String(client.get(route), StandardCharsets.UTF_8);
    }

    Map<String, String> get(String route) throws IOException {
        return JsonText.byPointer(client.get(route));
    }

    /** Each field is {@code NAME=TEXT}. */
    Map<String, String> post(String route, String... fields) throws IOException {
        Map<String, String> body = new LinkedHashMap<>();
        for (String field : fields) {
            String[] parts = field.split("=", 2);
            body.put(parts[0], parts[1]);
        }
        return JsonText.byPointer(client.post(route, JsonMapping.document(body)));
    }

    Map<String, String> install(String file, byte[] jar) throws IOException {
        return JsonText.byPointer(client.post("install?file=" + file, jar));
    }

    String receiver() throws IOException {
        return get("status").get("/settings/receiver/0/type");
    }

    long count(String field) throws IOException {
        return Long.parseLong(get("status").get("/" + field));
    }

    @Override
    public void close() throws IOException {
        try {
            if (program.isAlive()) {
                program.signal("KILL");
                program.await();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
