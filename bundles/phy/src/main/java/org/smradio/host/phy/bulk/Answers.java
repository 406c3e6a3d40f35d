package org.smradio.host.phy.bulk;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.smradio.api.bulk.BulkStage;
import org.smradio.host.phy.plugin.Stage;
import org.smradio.host.phy.plugin.StageException;

/**
 * The results of one bulk stage for some frames, in the order in which each frame asks for them.
 *
 * @param <A> the result for one batch
 */
final class Answers<A> {
    private final Stage<?> stage;
    private final BulkStage bulk;
    private final Supplier<A> allocate;
    private final ObjIntConsumer<A> read;
    private final A single;

    private final List<List<A>> frames = new ArrayList<>();
    private final List<A> spare = new ArrayList<>();

    /** Those that the loaded slots will fill. */
    private final List<A> loaded = new ArrayList<>();

    private List<A> selected = List.of();
    private int next;
    private boolean recording;
    private boolean waiting;

    Answers(Stage<?> stage, BulkStage bulk, Supplier<A> allocate, ObjIntConsumer<A> read) {
        if (bulk.capacity() < 1) {
            throw new StageException(stage, "has the capacity " + bulk.capacity() + ", which must be 1 or more");
        }
        this.stage = stage;
        this.bulk = bulk;
        this.allocate = allocate;
        this.read = read;
        single = allocate.get();
    }

    int capacity() {
        return bulk.capacity();
    }

    /**
     * The selected frame's next result. One that is missing is computed at once, unless this is recording: the batch then
     * joins the next call, and there is no result yet.
     *
     * @param load puts the batch into a slot
     */
    Optional<A> next(IntConsumer load) {
        if (!isExhausted()) {
            return Optional.of(selected.get(next++));
        }
        if (!recording) {
            load.accept(0);
            bulk.compute(1);
            read.accept(single, 0);
            return Optional.of(single);
        }
        load.accept(loaded.size());
        A answer = spare.isEmpty() ? allocate.get() : spare.remove(spare.size() - 1);
        loaded.add(answer);
        selected.add(answer);
        next++;
        waiting = true;
        if (loaded.size() == bulk.capacity()) {
            compute();
        }
        return Optional.empty();
    }

    /** Runs code that asks for results, and then computes all that were missing. */
    void record(Runnable asking) {
        recording = true;
        try {
            asking.run();
            computeRest();
        } finally {
            recording = false;
            waiting = false;
            loaded.clear();
        }
    }

    private void computeRest() {
        try {
            if (!loaded.isEmpty()) {
                compute();
            }
        } catch (RuntimeException thrown) {
            throw StageException.thrownBy(stage, thrown);
        }
    }

    private void compute() {
        bulk.compute(loaded.size());
        for (int slot = 0; slot < loaded.size(); slot++) {
            read.accept(loaded.get(slot), slot);
        }
        loaded.clear();
    }

    void select(int frame) {
        while (frames.size() <= frame) {
            frames.add(new ArrayList<>());
        }
        selected = frames.get(frame);
        next = 0;
        waiting = false;
    }

    void rewind() {
        next = 0;
    }

    boolean isExhausted() {
        return next == selected.size();
    }

    boolean isRecording() {
        return recording;
    }

    /** Whether the selected frame has asked for a result that it did not get. */
    boolean isWaiting() {
        return waiting;
    }

    void dropSelected() {
        drop(selected);
    }

    void clear() {
        frames.forEach(this::drop);
    }

    private void drop(List<A> answers) {
        spare.addAll(answers);
        answers.clear();
        next = 0;
    }
}
