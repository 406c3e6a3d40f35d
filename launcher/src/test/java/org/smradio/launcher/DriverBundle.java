package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.felix.framework.FrameworkFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;

/** One driver's built bundle in a real Felix, which takes the contracts from the class path so that a test can call it. */
final class DriverBundle implements AutoCloseable {
    /** The process's threads by name, native ones too, and the number of its open files. */
    record Usage(List<String> threads, int files) {
        boolean exceeds(Usage before) {
            return threads.size() > before.threads.size() || files > before.files + 1;
        }
    }

    private final Framework felix;
    private final Bundle driver;

    DriverBundle(String name, Path cache) throws IOException, BundleException {
        felix = new FrameworkFactory()
                .newFramework(Map.of(
                        Constants.FRAMEWORK_STORAGE,
                        cache.toString(),
                        Constants.FRAMEWORK_BUNDLE_PARENT,
                        Constants.FRAMEWORK_BUNDLE_PARENT_APP,
                        Constants.FRAMEWORK_BOOTDELEGATION,
                        "org.smradio.api,org.smradio.api.*"));
        felix.start();
        try (Stream<Path> jars = Files.list(Program.HOME.resolve("bundles"))) {
            for (Path jar : jars.toList()) {
                install(jar.getFileName().toString());
            }
        }
        install("org.apache.felix.scr.jar").start();
        driver = install("smradio-" + name + ".jar");
    }

    /** Returns the same bundle if it is installed already. */
    private Bundle install(String jar) throws BundleException {
        return felix.getBundleContext()
                .installBundle("reference:"
                        + Program.HOME.resolve("bundles").resolve(jar).toUri());
    }

    void start() throws BundleException {
        driver.start();
    }

    void stop() throws BundleException {
        driver.stop();
    }

    <T> T service(Class<T> type) throws Exception {
        var references = felix.getBundleContext().getAllServiceReferences(type.getName(), null);
        return type.cast(felix.getBundleContext().getService(references[0]));
    }

    static Usage usage() {
        List<String> threads = new ArrayList<>();
        for (File task : new File("/proc/self/task").listFiles()) {
            try {
                threads.add(Files.readString(task.toPath().resolve("comm")).strip());
            } catch (IOException ended) {
                continue;
            }
        }
        threads.removeIf(name -> name.contains("Compiler")); // The JVM adds and removes these as it likes.
        return new Usage(threads, new File("/proc/self/fd").list().length);
    }

    /** Allows time for threads that are just ending, and for a file that the JVM itself is reading. */
    static void assertNoMoreThan(Usage before) throws InterruptedException {
        Usage now = usage();
        for (int i = 0; i < 12_000 && now.exceeds(before); i++) {
            Thread.sleep(10);
            now = usage();
        }
        assertThat(now.exceeds(before)).as("%s, then %s", before, now).isFalse();
    }

    @Override
    public void close() throws BundleException, InterruptedException {
        felix.stop();
        felix.waitForStop(0);
    }
}
