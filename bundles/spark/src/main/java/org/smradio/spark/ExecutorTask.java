package org.smradio.spark;

import java.io.IOException;
import java.io.Serializable;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import org.apache.spark.SparkEnv;
import org.apache.spark.SparkFiles;
import org.apache.spark.TaskContext;
import org.apache.spark.package$;
import scala.Tuple2;
import scala.collection.Iterator;
import scala.runtime.AbstractFunction1;

/** A Spark task. It hands one serialised task to the executor's smradio, and returns the host's name and the reply. */
final class ExecutorTask extends AbstractFunction1<Iterator<byte[]>, Tuple2<String, byte[]>> implements Serializable {
    /** The folder that Spark unpacks the program to. The data files lie beside it. */
    static final String PROGRAM = "smradio-program";

    private static final long serialVersionUID = 1;

    /** One for each JVM. */
    private static BiFunction<byte[], BooleanSupplier, byte[]> smradio;

    private final String driverVersion;

    ExecutorTask(String driverVersion) {
        this.driverVersion = driverVersion;
    }

    @Override
    public Tuple2<String, byte[]> apply(Iterator<byte[]> tasks) {
        TaskContext task = TaskContext.get();
        Thread thread = Thread.currentThread();
        ClassLoader sparks = thread.getContextClassLoader();
        Path home = Path.of(SparkFiles.get(PROGRAM)).toAbsolutePath();
        byte[] reply;
        // Spark has its own versions of libraries that plugins may look up through this loader.
        thread.setContextClassLoader(ClassLoader.getPlatformClassLoader());
        try {
            reply = started(home, driverVersion).apply(tasks.next(), task::isInterrupted);
        } finally {
            thread.setContextClassLoader(sparks);
        }
        // A task that was cut short must never pass for a whole one.
        task.killTaskIfInterrupted();
        return new Tuple2<>(SparkEnv.get().blockManager().blockManagerId().host(), reply);
    }

    @SuppressWarnings("unchecked") // Only types of the JDK are known to both sides.
    private static synchronized BiFunction<byte[], BooleanSupplier, byte[]> started(Path home, String driverVersion) {
        if (smradio == null) {
            String version = package$.MODULE$.SPARK_VERSION();
            if (!version.equals(driverVersion)) {
                throw new IllegalStateException(
                        "an executor has Spark %s, and the driver has %s".formatted(version, driverVersion));
            }
            try {
                URL[] classPath = {
                    home.resolve("lib/smradio-launcher.jar").toUri().toURL(),
                    home.resolve("lib/org.apache.felix.framework.jar").toUri().toURL()
                };
                smradio = (BiFunction<byte[], BooleanSupplier, byte[]>)
                        new URLClassLoader(classPath, ClassLoader.getPlatformClassLoader())
                                .loadClass("org.smradio.launcher.Host")
                                .getMethod("startOnExecutor", Path.class)
                                .invoke(null, home);
            } catch (IOException | ReflectiveOperationException e) {
                throw new IllegalStateException("smradio could not start on an executor", e);
            }
        }
        return smradio;
    }
}
