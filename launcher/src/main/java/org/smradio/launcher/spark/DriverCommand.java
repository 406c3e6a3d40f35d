package org.smradio.launcher.spark;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** How Spark's driver is started: by the Spark's own spark-submit where it has one, so that the site's settings hold. */
final class DriverCommand {
    private DriverCommand() {}

    static ProcessBuilder of(Path program, SparkRequest request) throws IOException {
        SparkHome spark = SparkHome.find(program);
        Path script = spark.dir().resolve("bin/spark-submit");
        List<String> ownOptions = request.master().runsInDriver() ? SparkRequest.executorOptions(program) : List.of();
        List<String> command = new ArrayList<>();
        boolean scripted = !SparkHome.WINDOWS && Files.isExecutable(script);
        if (scripted) {
            command.add(script.toString());
        } else {
            command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
            command.addAll(moduleOptions(spark));
            // A driver that only hands out tasks starts in half the time without the optimising compiler.
            command.addAll(request.master().runsInDriver() ? ownOptions : List.of("-XX:TieredStopAtLevel=1"));
            command.add("-XX:+UseSerialGC");
            command.add("-Xmx" + request.settings().getOrDefault("spark.driver.memory", "1g"));
            command.addAll(List.of("-cp", spark.dir().resolve("jars") + "/*", "org.apache.spark.deploy.SparkSubmit"));
        }
        command.addAll(List.of("--master", request.master().url(), "--deploy-mode", "client"));
        request.settings().forEach((key, value) -> command.addAll(List.of("--conf", key + "=" + value)));
        command.addAll(List.of(
                "--class",
                DriverJar.DRIVER_CLASS,
                DriverJar.of(program, spark).toUri().toString()));

        ProcessBuilder builder = new ProcessBuilder(command);
        Map<String, String> environment = builder.environment();
        environment.put("SPARK_HOME", spark.dir().toString());
        environment.putIfAbsent("SPARK_SCALA_VERSION", "2.13");
        if (scripted) {
            environment.merge("SPARK_SUBMIT_OPTS", String.join(" ", ownOptions), (site, own) -> site + " " + own);
        }
        if (request.master().isOnThisMachine()) {
            environment.putIfAbsent("SPARK_LOCAL_IP", SparkRequest.LOOPBACK);
        }
        return builder.redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(request.log().toFile()));
    }

    /** Each Spark knows which parts of the JDK it must have opened. */
    private static List<String> moduleOptions(SparkHome spark) throws IOException {
        List<URL> jars = new ArrayList<>();
        for (Path jar : spark.jars()) {
            if (jar.getFileName().toString().startsWith("spark-launcher")) {
                jars.add(jar.toUri().toURL());
            }
        }
        try (URLClassLoader loader = new URLClassLoader(jars.toArray(URL[]::new), null)) {
            return List.of((String[]) loader.loadClass("org.apache.spark.launcher.JavaModuleOptions")
                    .getMethod("defaultModuleOptionArray")
                    .invoke(null));
        } catch (ReflectiveOperationException e) {
            throw new IOException(
                    "The Spark in %s is incomplete: %s%nDelete it, and add it again.".formatted(spark.dir(), e), e);
        }
    }
}
