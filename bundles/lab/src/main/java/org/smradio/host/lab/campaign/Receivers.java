package org.smradio.host.lab.campaign;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.smradio.host.lab.curve.GuardedCall;
import org.smradio.host.link.payload.KnownSequence;
import org.smradio.host.modem.FrameErrorCounter;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.plugin.Worker;
import org.smradio.host.simulation.PointState;
import org.smradio.host.simulation.Testbed;
import org.smradio.host.simulation.engine.ErrorTally;
import org.smradio.host.simulation.engine.TaskResult;

/** The receivers of the points that share their frames. Each thread has an instance of each, under a time limit. */
final class Receivers implements AutoCloseable {

    private final List<PointState> points;
    private final List<Lane> lanes = new ArrayList<>();
    private final ExecutorService pool;
    private final boolean repeatable;

    @FunctionalInterface
    interface Listener {
        void counted(FrameLedger.Slot slot) throws IOException;
    }

    /**
     * Builds them all.
     *
     * @param repeatable whether a frame's number decides its channel and noise, so that no point may count one twice
     */
    Receivers(List<PointState> points, int threads, double hangSeconds, boolean repeatable)
            throws IOException, InterruptedException {
        this.points = points;
        this.repeatable = repeatable;
        pool = Executors.newFixedThreadPool(threads);
        try {
            while (lanes.size() < threads) {
                Lane lane = new Lane(new Worker("decoder", hangSeconds));
                lanes.add(lane);
                lane.build();
            }
        } catch (IOException | InterruptedException | RuntimeException e) {
            close();
            throw e;
        }
    }

    /** The bytes of a full frame. */
    int capacity() {
        return lanes.get(0).sent.length;
    }

    /**
     * Takes one frame for each thread from the queue, and adds it to each point that is not finished.
     *
     * @param listener is told of each frame that has counted
     */
    void count(Deque<FrameLedger.Slot> queue, Listener listener) throws IOException, InterruptedException {
        List<Lane> busy = lanes.subList(0, Math.min(lanes.size(), queue.size()));
        busy.forEach(lane -> lane.slot = queue.remove());
        try {
            for (Future<Boolean> done : pool.invokeAll(busy)) {
                done.get();
            }
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException unchecked) {
                throw unchecked;
            }
            throw new Testbed.Failure(e.getCause().getMessage(), e.getCause());
        }
        for (Lane lane : busy) {
            boolean counts = false;
            for (int i = 0; i < points.size(); i++) {
                if (lane.isFor(points.get(i))) {
                    add(points.get(i), lane.counters.get(i), lane.slot);
                    counts = true;
                }
            }
            if (counts) {
                listener.counted(lane.slot);
            }
        }
    }

    /** The frame is one draw, so the intervals allow for its blocks erring together. */
    private static void add(PointState point, FrameErrorCounter counter, FrameLedger.Slot slot) {
        TaskResult work = point.work();
        int blocks = (int) Math.min(
                counter.blocks(),
                point.point().stop().maxBlocks() - work.tally().blocks());
        long wrongBlocks = 0;
        long wrongBits = 0;
        for (int block = 0; block < blocks; block++) {
            wrongBlocks += Integer.signum(counter.bitErrors(block));
            wrongBits += counter.bitErrors(block);
        }
        FrameErrorCounter.Raw raw = counter.raw(blocks);
        ErrorTally frame = new ErrorTally(
                blocks,
                1,
                wrongBlocks,
                wrongBlocks * wrongBlocks,
                (long) blocks * counter.bitsPerBlock(),
                wrongBits,
                wrongBits * wrongBits,
                raw.bits(),
                raw.bitErrors(),
                raw.spatialBits(),
                raw.spatialErrors(),
                raw.symbols(),
                raw.symbolErrors());
        OptionalDouble snrDb =
                slot.found().map(found -> OptionalDouble.of(found.snrDb())).orElse(OptionalDouble.empty());
        point.update(
                new TaskResult(work.tally().plus(frame), work.seconds(), Map.of()),
                point.reception().plus(snrDb));
    }

    @Override
    public void close() {
        pool.shutdownNow();
        lanes.forEach(lane -> lane.worker.close());
    }

    /** One thread's instances, which keep the counts of one frame. */
    private final class Lane implements Callable<Boolean> {
        private final Worker worker;
        private final List<FrameErrorCounter> counters = new ArrayList<>();
        private byte[] sent;
        private FrameLedger.Slot slot;

        Lane(Worker worker) {
            this.worker = worker;
        }

        void build() throws IOException, InterruptedException {
            for (PointState point : points) {
                LinkConfig link = Air.live(point.point()).link();
                counters.add(GuardedCall.run(worker, link, () -> new FrameErrorCounter(link)));
            }
            sent = new byte[counters.get(0).capacity()];
        }

        boolean isFor(PointState point) {
            return !point.isFinished()
                    && (!repeatable || slot.number() - (int) point.reception().frames() >= 0);
        }

        @Override
        public Boolean call() throws IOException, InterruptedException {
            KnownSequence.fill(slot.number(), sent, sent.length);
            for (int i = 0; i < points.size(); i++) {
                FrameErrorCounter counter = counters.get(i);
                if (slot.found().isEmpty()) {
                    counter.countLost();
                } else if (isFor(points.get(i))) {
                    GuardedCall.run(worker, Air.live(points.get(i).point()).link(), () -> {
                        counter.count(slot.found().orElseThrow(), sent);
                        return counter;
                    });
                }
            }
            return true;
        }
    }
}
