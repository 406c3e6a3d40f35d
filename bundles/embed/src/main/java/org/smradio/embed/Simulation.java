package org.smradio.embed;

import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.smradio.api.BadInputException;
import org.smradio.api.Plugin;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.ExperimentReader;
import org.smradio.host.output.TemporaryFolder;
import org.smradio.host.phy.plugin.ClassPathCatalog;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.simulation.Run;
import org.smradio.host.simulation.RunFailedException;

/**
 * Runs experiments in this process, with the plugins of the class path. The counts are those of {@code smradio run}.
 * Immutable: each modifier returns a copy.
 *
 * <pre>{@code
 * Results results = Simulation.onClassPath().with(new MyReceiver()).run(Path.of("experiment.yaml"));
 * }</pre>
 */
public final class Simulation {
    private static final int MAX_THREADS = 1024;

    private final ClassPathCatalog catalog;
    private final int threads;

    private Simulation(ClassPathCatalog catalog, int threads) {
        this.catalog = catalog;
        this.threads = threads;
    }

    /**
     * With every plugin that a jar on the class path declares, on all cores.
     *
     * @throws BadInputException if one of them cannot be constructed
     */
    public static Simulation onClassPath() {
        return new Simulation(new ClassPathCatalog(), Runtime.getRuntime().availableProcessors());
    }

    /** Adds a plugin, which needs no annotation and no jar. It wins over any other of its name that fits as well. */
    public Simulation with(Plugin<?, ?> plugin) {
        return new Simulation(catalog.with(plugin), threads);
    }

    /** From 1 to 1024. The counts do not depend on it. */
    public Simulation threads(int count) {
        if (count < 1 || count > MAX_THREADS) {
            throw new IllegalArgumentException("A simulation runs on 1 to " + MAX_THREADS + " threads, not " + count);
        }
        return new Simulation(catalog, count);
    }

    /** The plugins of one kind, such as {@code ReceiverPlugin.class}. Several may have one name. */
    public <P extends Plugin<?, ?>> List<P> plugins(Class<P> kind) {
        return catalog.all()
                .map(Installed::plugin)
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    /**
     * Runs an experiment file to its end. Nothing is kept for a later run.
     *
     * @param overrides each as for {@code --set}: {@code "channel.doppler_hz=70"}
     * @throws BadInputException if the experiment is invalid, with the line, the cause and a fix
     * @throws IllegalStateException if a plugin fails, with what it threw as the cause
     * @throws InterruptedException if this thread is interrupted, which is the way to stop a run
     */
    public Results run(Path file, String... overrides) throws IOException, InterruptedException {
        return run(ExperimentReader.read(file, List.of(overrides), catalog));
    }

    /** As {@link #run(Path, String...)}, for the text of such a file. Its paths are relative to the working folder. */
    public Results runText(String yaml, String... overrides) throws IOException, InterruptedException {
        return run(ExperimentReader.parse(yaml, Path.of("experiment"), List.of(overrides), catalog));
    }

    /** In a folder of its own: code on a class path has no hash by which a stored point could be trusted. */
    private Results run(Experiment experiment) throws IOException, InterruptedException {
        List<String> notes = new ArrayList<>(experiment.warnings());
        try (TemporaryFolder folder = TemporaryFolder.create()) {
            Run run = new Run(
                    experiment,
                    threads,
                    Double.POSITIVE_INFINITY,
                    new ClassPathCatalog.Named("engine", ""),
                    notes::add);
            return new Results(run.into(folder.path(), List.of()), notes);
        } catch (RunFailedException e) {
            if (Thread.interrupted()) {
                throw new InterruptedException("The run was stopped while it built its links");
            }
            throw new IllegalStateException(e.getMessage(), e.getCause());
        } catch (ClosedByInterruptException e) {
            Thread.interrupted();
            throw new InterruptedException("The run was stopped while it saved");
        }
    }
}
