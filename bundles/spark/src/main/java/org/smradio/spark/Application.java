package org.smradio.spark;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.package$;
import org.smradio.host.simulation.cluster.Message;
import scala.concurrent.ExecutionContext;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;

/** The Spark application. Each submission becomes a job, whose replies are sent back as they arrive. */
final class Application {
    private static final String EXECUTOR_OPTIONS = "spark.executor.extraJavaOptions";
    private static final String LISTENERS = "spark.extraListeners";

    private final Map<Long, SimpleFutureAction<BoxedUnit>> jobs = new ConcurrentHashMap<>();
    private JavaSparkContext spark;

    void handle(Message message) {
        try {
            if (message instanceof Message.Start start) {
                start(start);
            } else if (spark == null) {
                return;
            } else if (message instanceof Message.AddFile file) {
                spark.addFile(file.uri());
            } else if (message instanceof Message.Submit submit) {
                submit(submit.job(), submit.tasks());
            } else if (message instanceof Message.Cancel cancel) {
                cancel(cancel.job());
            }
        } catch (Throwable thrown) {
            fail(thrown);
        }
    }

    /** Nobody waits for the open jobs any more, so their end is no failure. */
    void forgetJobs() {
        jobs.clear();
    }

    private void start(Message.Start start) {
        Driver.send(new Message.Starting(package$.MODULE$.SPARK_VERSION()));
        SparkConf conf = new SparkConf();
        // Spark sets up its log once, and would then undo ours.
        conf.initializeLogIfNecessary(false, true);
        Log.sendTo(start.log());
        start.settings().forEach(conf::set);
        start.defaults().forEach(conf::setIfMissing);
        conf.set(EXECUTOR_OPTIONS, (start.executorOptions() + " " + conf.get(EXECUTOR_OPTIONS, "")).strip());
        conf.set(LISTENERS, ExecutorListener.class.getName() + "," + conf.get(LISTENERS, ""));
        spark = new JavaSparkContext(conf);
        spark.sc().addArchive(start.program() + "#" + ExecutorTask.PROGRAM);
        Driver.send(new Message.Started());
    }

    private void submit(long job, List<byte[]> tasks) {
        List<Object> partitions =
                IntStream.range(0, tasks.size()).<Object>mapToObj(i -> i).toList();
        SimpleFutureAction<BoxedUnit> action = spark.sc()
                .submitJob(
                        spark.parallelize(tasks, tasks.size()).rdd(),
                        new ExecutorTask(spark.version()),
                        CollectionConverters.asScala(partitions).toList(),
                        (index, answer) -> {
                            Driver.send(new Message.Result(job, (Integer) index, answer._1(), answer._2()));
                            return BoxedUnit.UNIT;
                        },
                        () -> BoxedUnit.UNIT);
        jobs.put(job, action);
        action.onComplete(
                outcome -> {
                    if (jobs.remove(job) != null && outcome.isFailure()) {
                        fail(outcome.failed().get());
                    }
                    return BoxedUnit.UNIT;
                },
                ExecutionContext.global());
    }

    private void cancel(long job) {
        SimpleFutureAction<BoxedUnit> action = jobs.remove(job);
        if (action != null) {
            action.cancel();
        }
    }

    /** The innermost cause says most, and its first line is meant for people. */
    private static void fail(Throwable thrown) {
        Log.error(thrown);
        Throwable cause = thrown;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        String text = cause.getMessage() == null || cause instanceof Error ? cause.toString() : cause.getMessage();
        Driver.send(new Message.Failed(text.lines().findFirst().orElse(cause.toString())));
    }
}
