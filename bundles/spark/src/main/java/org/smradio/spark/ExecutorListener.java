package org.smradio.spark;

import org.apache.spark.SparkConf;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorAdded;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;
import org.smradio.host.simulation.cluster.Message;

/** Tells smradio of the executors. Spark constructs it before the first one can join. */
public final class ExecutorListener extends SparkListener {
    private final int coresPerTask;

    public ExecutorListener(SparkConf conf) {
        coresPerTask = conf.getInt("spark.task.cpus", 1);
    }

    @Override
    public void onExecutorAdded(SparkListenerExecutorAdded added) {
        Driver.send(new Message.ExecutorJoined(
                added.executorId(), added.executorInfo().totalCores() / coresPerTask));
    }

    @Override
    public void onExecutorRemoved(SparkListenerExecutorRemoved removed) {
        Driver.send(new Message.ExecutorLeft(removed.executorId()));
    }
}
