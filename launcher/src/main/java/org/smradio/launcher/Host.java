package org.smradio.launcher;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.spi.ToolProvider;
import org.apache.felix.framework.FrameworkFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;
import org.smradio.host.output.TemporaryFolder;

/** Apache Felix with all of the program's bundles. Its cache is a temporary folder, so hosts never share state. */
public final class Host implements AutoCloseable {
    /** The framework property that names the program's folder. */
    public static final String HOME = "smradio.home";

    private static final long STOP_TIMEOUT_MILLIS = 5000;

    private final TemporaryFolder cache;
    private final Framework felix;

    private Host(Path home, TemporaryFolder cache) {
        this.cache = cache;
        // A plugin's failure is told in plain words; Felix would add stack traces, even on standard output.
        boolean debug = System.getenv("SMRADIO_DEBUG") != null;
        felix = new FrameworkFactory()
                .newFramework(Map.of(
                        Constants.FRAMEWORK_STORAGE,
                        cache.path().toString(),
                        "felix.cache.locking",
                        "false",
                        // An update is installed beside the build that it replaces.
                        Constants.FRAMEWORK_BSNVERSION,
                        Constants.FRAMEWORK_BSNVERSION_MULTIPLE,
                        "felix.log.level",
                        debug ? "1" : "0",
                        "ds.log.enabled",
                        Boolean.toString(debug),
                        HOME,
                        home.toString()));
    }

    /** Starts the program that lies in {@code home}, with its folders {@code bundles} and {@code lib}. */
    public static Host start(Path home) throws IOException, BundleException {
        return start(home, TemporaryFolder.create());
    }

    /**
     * Starts the program that Spark has unpacked to {@code home}, and returns its service that runs tasks. It lives as
     * long as the executor, and its cache lies with the executor's other files. Spark's tasks call this by name.
     */
    public static Object startOnExecutor(Path home) throws IOException, BundleException {
        return start(home, TemporaryFolder.createIn(home)).service(BiFunction.class);
    }

    private static Host start(Path home, TemporaryFolder cache) throws IOException, BundleException {
        Host host = new Host(home, cache);
        try {
            host.felix.start();
            host.startBundles(home);
            return host;
        } catch (IOException | BundleException | RuntimeException e) {
            host.close();
            throw e;
        }
    }

    private void startBundles(Path home) throws IOException, BundleException {
        List<Path> jars = new ArrayList<>(Folders.jars(home.resolve("bundles")));
        jars.add(home.resolve("lib/smradio-launcher.jar"));
        List<Bundle> bundles = new ArrayList<>();
        for (Path jar : jars) {
            // By reference, so that nothing is copied.
            bundles.add(felix.getBundleContext().installBundle("reference:" + jar.toUri()));
        }
        for (Bundle bundle : bundles) {
            // A library needs no start: it is resolved when another bundle wants it.
            if (bundle.getHeaders("").get("Service-Component") != null
                    || bundle.getHeaders("").get(Constants.BUNDLE_ACTIVATOR) != null) {
                bundle.start();
            }
        }
    }

    /** Runs one command, and returns its exit code. */
    public int run(PrintWriter out, PrintWriter err, String... args) throws BundleException {
        return service(ToolProvider.class).run(out, err, args);
    }

    private <T> T service(Class<T> type) throws BundleException {
        BundleContext context = felix.getBundleContext();
        ServiceReference<T> reference = context.getServiceReference(type);
        T service = reference == null ? null : context.getService(reference);
        if (service == null) {
            throw new BundleException("The launcher's bundle did not start");
        }
        return service;
    }

    @Override
    public void close() throws IOException, BundleException {
        felix.stop();
        try {
            felix.waitForStop(STOP_TIMEOUT_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        cache.close();
    }
}
