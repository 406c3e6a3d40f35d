package org.smradio.launcher.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.smradio.dsp.simd.Simd;
import org.smradio.host.simulation.RunFailedException;
import org.smradio.host.simulation.cluster.ClusterException;
import org.smradio.host.simulation.cluster.Message;
import org.smradio.host.simulation.cluster.RemoteTask;
import org.smradio.host.simulation.cluster.Reply;
import org.smradio.host.simulation.cluster.Serializer;
import org.smradio.host.simulation.engine.TaskResult;

/** The jobs that the driver is running, and the futures that wait for their replies. */
final class PendingJobs {

    private final Consumer<Message> driver;
    private final Map<Long, List<CompletableFuture<TaskResult>>> open = new HashMap<>();
    private final SortedSet<String> kernels = new TreeSet<>();
    private long count;

    PendingJobs(Consumer<Message> driver) {
        this.driver = driver;
    }

    List<Future<TaskResult>> submit(List<RemoteTask> tasks) {
        long job = count++;
        List<CompletableFuture<TaskResult>> results = new ArrayList<>();
        while (results.size() < tasks.size()) {
            results.add(new CompletableFuture<>() {
                @Override
                public boolean cancel(boolean interrupt) {
                    if (open.remove(job) != null) {
                        driver.accept(new Message.Cancel(job));
                    }
                    return super.cancel(interrupt);
                }
            });
        }
        open.put(job, results);
        driver.accept(
                new Message.Submit(job, tasks.stream().map(Serializer::pack).toList()));
        return List.copyOf(results);
    }

    void complete(Message.Result result) throws IOException {
        List<CompletableFuture<TaskResult>> results = open.get(result.job());
        if (results == null) {
            return;
        }
        Reply reply = Serializer.unpack(result.reply(), Reply.class);
        if (reply instanceof Reply.Refused refused) {
            throw new ClusterException(
                    "The executor at %s %s".formatted(result.host(), refused.problem()), refused.fix());
        } else if (reply instanceof Reply.Thrown thrown) {
            results.get(result.index())
                    .completeExceptionally(new RunFailedException.Remote(
                            "%s (on the executor at %s)".formatted(thrown.text(), result.host()), thrown.trace()));
        } else if (reply instanceof Reply.Done done) {
            checkKernels(done.kernels(), result.host());
            results.get(result.index()).complete(done.work());
        }
        if (results.stream().allMatch(Future::isDone)) {
            open.remove(result.job());
        }
    }

    Optional<String> kernels() {
        return kernels.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", kernels));
    }

    private void checkKernels(String theirs, String host) throws ClusterException {
        if (SparkRequest.isVector(theirs) != SparkRequest.wantsVectorKernels()) {
            throw new ClusterException(
                    "The kernels of the executor at %s are %s, and those here are %s. The two round differently, so the counts could differ."
                            .formatted(host, theirs, Simd.description()),
                    "Leave that machine out, or set SMRADIO_VECTOR=off to use the plain kernels everywhere.");
        }
        kernels.add(theirs);
    }
}
