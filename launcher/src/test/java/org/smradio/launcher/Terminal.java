package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.smradio.host.control.client.ControlClient;
import org.smradio.host.control.client.Endpoint;
import org.smradio.host.control.client.TokenFolder;

/** Bash, which keeps its folder and variables from one command to the next. Every command must succeed. */
final class Terminal implements AutoCloseable {
    private record Job(String command, Process process, Path log) {
        void assertDone() throws IOException, InterruptedException {
            boolean ended = process.waitFor(15, TimeUnit.MINUTES);
            assertThat(ended && process.exitValue() == 0)
                    .as("%s%n%s", command, Files.readString(log))
                    .isTrue();
        }
    }

    private final Path folder;
    private final Map<String, String> environment;
    private final Path state;
    private final TokenFolder tokens;
    private final List<Job> jobs = new ArrayList<>();

    /** Its own files go beside the folder. */
    Terminal(Path folder, Map<String, String> environment) throws IOException {
        this.folder = folder;
        this.environment = environment;
        state = Files.createTempFile(folder.getParent(), "state", ".sh");
        tokens = new TokenFolder(Path.of(environment.get(TokenFolder.VARIABLE)));
    }

    private Job start(String command, String afterwards) throws IOException {
        Path log = Files.createTempFile(folder.getParent(), "log", ".txt");
        ProcessBuilder builder = new ProcessBuilder(
                "bash", "-e", "-o", "pipefail", "-c", ". \"$0\"\n" + command + afterwards, state.toString());
        builder.environment().putAll(environment);
        Process process = builder.directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        process.getOutputStream().close();
        Job job = new Job(command, process, log);
        jobs.add(job);
        return job;
    }

    void run(String command) throws IOException, InterruptedException {
        // Bash's -e lets a failure before && pass.
        start(command, "\n[ $? = 0 ]\n{ export -p; printf 'cd %q\\n' \"$PWD\"; } >\"$0\"")
                .assertDone();
    }

    /** Starts a live link as if in another terminal, and waits for its first frame. */
    void startLink(String command) throws Exception {
        Job link = start(command, "");
        LiveLink.await(() -> !link.process().isAlive() || hasAFrame());
        assertThat(link.process().isAlive())
                .as("%s%n%s", command, Files.readString(link.log()))
                .isTrue();
    }

    private boolean hasAFrame() throws IOException {
        List<Endpoint> links = tokens.running();
        return !links.isEmpty()
                && !JsonText.byPointer(new ControlClient(links.get(0)).get("status"))
                        .get("/frames_ok")
                        .equals("0");
    }

    /** Stops the links that still run, and sees that all have ended well. */
    void finish() throws IOException, InterruptedException {
        for (Endpoint link : tokens.running()) {
            new ControlClient(link).post("stop", new byte[0]);
        }
        for (Job job : jobs) {
            job.assertDone();
        }
    }

    @Override
    public void close() {
        for (Job job : jobs) {
            job.process().descendants().forEach(ProcessHandle::destroyForcibly);
            job.process().destroyForcibly().onExit().join();
        }
    }
}
