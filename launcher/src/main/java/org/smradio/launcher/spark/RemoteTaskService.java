package org.smradio.launcher.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.BadInputException;
import org.smradio.host.simulation.cluster.RemoteTask;
import org.smradio.host.simulation.cluster.RemoteTaskRunner;
import org.smradio.host.simulation.cluster.Reply;
import org.smradio.host.simulation.cluster.Serializer;
import org.smradio.launcher.Host;
import org.smradio.launcher.osgi.DeployFolder;
import org.smradio.launcher.osgi.ServiceCatalog;

/** Runs serialised tasks on an executor, as a service of a type that code outside Felix can see. */
@Component
public final class RemoteTaskService implements BiFunction<byte[], BooleanSupplier, byte[]> {
    /** The same jars have started on the user's machine, so only a busy executor makes them slow. */
    private static final double PLUGIN_START_SECONDS = 120;

    private final RemoteTaskRunner runner;
    private final Optional<Reply> refusal;

    @Activate
    public RemoteTaskService(BundleContext context) throws IOException, InterruptedException {
        Path home = Path.of(context.getProperty(Host.HOME));
        List<String> warnings = new ArrayList<>();
        ServiceCatalog catalog = new ServiceCatalog(context, warnings::add);
        if (Files.isDirectory(home.resolve(ExecutorFiles.DEPLOY))) {
            try {
                DeployFolder.install(home.resolve(ExecutorFiles.DEPLOY), catalog, PLUGIN_START_SECONDS);
            } catch (BadInputException e) {
                warnings.add(e.problem());
            }
        }
        runner = new RemoteTaskRunner(catalog, home.getParent());
        refusal = warnings.stream()
                .findFirst()
                .map(warning -> new Reply.Refused(
                        "could not install your plugins: " + warning,
                        "A plugin must be compiled for that machine's Java (%d), and its jar must contain all its libraries."
                                .formatted(Runtime.version().feature())));
    }

    @Override
    public byte[] apply(byte[] bytes, BooleanSupplier abandoned) {
        try {
            RemoteTask task = Serializer.unpack(bytes, RemoteTask.class);
            return Serializer.pack(refusal.orElseGet(() -> runner.run(task, abandoned)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
