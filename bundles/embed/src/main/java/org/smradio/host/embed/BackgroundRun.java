package org.smradio.host.embed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.output.Inputs;
import org.smradio.host.output.TemporaryFolder;
import org.smradio.host.phy.plugin.Origin;
import org.smradio.host.reports.ErrorMetric;
import org.smradio.host.reports.FolderRun;
import org.smradio.host.reports.ResultFiles;
import org.smradio.host.simulation.Progress;
import org.smradio.host.simulation.RunFailedException;
import org.smradio.host.simulation.RunListener;
import org.smradio.host.simulation.RunResult;

/** A run on a thread of its own. Its owner polls it, so that an interpreter's main thread stays free for Ctrl-C. */
public final class BackgroundRun {
    private final Queue<String> notes = new ConcurrentLinkedQueue<>();
    private final CountDownLatch ended = new CountDownLatch(1);
    private final FutureTask<Optional<Finished>> task;
    private volatile Optional<Progress> progress = Optional.empty();
    private volatile Optional<FolderRun> running = Optional.empty();
    private volatile boolean cancelled;

    /**
     * As the options of {@code smradio run}.
     *
     * @param out without it, nothing is kept or drawn
     */
    public record Options(Optional<Path> out, boolean fresh, int threads, double hangSeconds) {}

    /** A complete run, with the text of each of its CSV files by name. */
    public record Finished(RunResult result, Map<String, String> tables) {}

    /** The engine is the origin of the class {@code Run}. */
    public BackgroundRun(Experiment experiment, Origin engine, Options options) {
        task = new FutureTask<>(() -> {
            if (options.out().isPresent()) {
                return run(experiment, engine, options, options.out().get());
            }
            try (TemporaryFolder folder = TemporaryFolder.create()) {
                return run(experiment, engine, options, folder.path());
            }
        });
    }

    public void start() {
        Thread thread = new Thread(
                () -> {
                    task.run();
                    ended.countDown();
                },
                "smradio-run");
        thread.setDaemon(true);
        thread.start();
    }

    private Optional<Finished> run(Experiment experiment, Origin engine, Options options, Path dir)
            throws IOException, RunFailedException, InterruptedException {
        RunListener listener = new RunListener() {
            @Override
            public void note(String text) {
                notes.add(text);
            }

            @Override
            public void progress(Progress state) {
                progress = Optional.of(state);
            }
        };
        try (Inputs inputs = new Inputs()) {
            Path file = experiment.source().orElseThrow().file();
            if (Files.isRegularFile(file)) {
                inputs.add(file);
            }
            try (FolderRun run =
                    new FolderRun(experiment, options.threads(), options.hangSeconds(), engine, dir, listener)) {
                running = Optional.of(run);
                if (cancelled) {
                    return Optional.empty();
                }
                if (options.fresh()) {
                    run.folder().startAfresh();
                }
                RunResult result = run.compute();
                if (!result.complete()) {
                    options.out().map(FolderRun::stopped).ifPresent(notes::add);
                    return Optional.empty();
                }
                if (options.out().isPresent()) {
                    run.draw(result, ErrorMetric.of(experiment));
                }
                return Optional.of(new Finished(result, tables(experiment, dir)));
            }
        }
    }

    private static Map<String, String> tables(Experiment experiment, Path dir) throws IOException {
        Map<String, String> tables = new HashMap<>();
        for (String name : ResultFiles.names(experiment)) {
            if (name.endsWith(".csv")) {
                tables.put(name, Files.readString(dir.resolve(name)));
            }
        }
        return tables;
    }

    /** Whether the run has ended within this time. Its folder is then unlocked. */
    public boolean await(long millis) throws InterruptedException {
        return ended.await(millis, TimeUnit.MILLISECONDS);
    }

    /** Takes the oldest note that has not been shown. */
    public Optional<String> nextNote() {
        return Optional.ofNullable(notes.poll());
    }

    public Optional<Progress> progress() {
        return progress;
    }

    /** Makes the run save and end within a moment. */
    public void cancel() {
        cancelled = true;
        running.ifPresent(FolderRun::cancel);
    }

    /**
     * Empty if it was cancelled.
     *
     * @throws ExecutionException with the cause of its failure
     */
    public Optional<Finished> result() throws ExecutionException, InterruptedException {
        return task.get();
    }
}
