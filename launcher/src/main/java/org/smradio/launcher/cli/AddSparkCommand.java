package org.smradio.launcher.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.osgi.framework.BundleContext;
import org.smradio.launcher.Host;
import org.smradio.launcher.spark.DriverJar;
import org.smradio.launcher.spark.SparkHome;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "add-spark",
        description = {
            "Downloads Apache Spark for --spark, unless SPARK_HOME names one.",
            "Prints the jar to give to spark-submit."
        })
final class AddSparkCommand implements Callable<Integer> {
    private final BundleContext context;

    @Spec
    private CommandSpec spec;

    AddSparkCommand(BundleContext context) {
        this.context = context;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        PrintWriter err = spec.commandLine().getErr();
        Path program = Path.of(context.getProperty(Host.HOME)).toAbsolutePath();
        SparkHome spark = SparkHome.add(program, err::println);
        Path jar = DriverJar.of(program, spark);
        err.printf("--spark uses the Spark %s in %s. The jar for spark-submit is:%n", spark.version(), spark.dir());
        spec.commandLine().getOut().println(jar);
        return ExitCode.OK;
    }
}
