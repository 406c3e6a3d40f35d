package org.smradio.launcher.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.smradio.launcher.cli.common.CommandBase;
import org.smradio.launcher.osgi.LauncherBundle;
import org.smradio.launcher.spark.DriverJar;
import org.smradio.launcher.spark.SparkHome;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;

@Command(
        name = "add-spark",
        description = {
            "Downloads Apache Spark for --spark, unless SPARK_HOME names one.",
            "Prints the jar to give to spark-submit."
        })
final class AddSparkCommand extends CommandBase implements Callable<Integer> {
    @Override
    public Integer call() throws IOException, InterruptedException {
        Path program = LauncherBundle.home();
        SparkHome spark = SparkHome.add(program, err()::println);
        Path jar = DriverJar.of(program, spark);
        err().printf("--spark uses the Spark %s in %s. The jar for spark-submit is:%n", spark.version(), spark.dir());
        out().println(jar);
        return ExitCode.OK;
    }
}
