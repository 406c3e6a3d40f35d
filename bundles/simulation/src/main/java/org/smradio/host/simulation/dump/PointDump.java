package org.smradio.host.simulation.dump;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.smradio.host.simulation.ErrorRates;
import org.smradio.host.simulation.PointResult;
import org.smradio.host.simulation.engine.LinkSimulator;

/** Finds the wanted blocks of one point, and writes the frames that hold them. */
final class PointDump {
    private final DumpArrays contents;
    private final LinkSimulator simulator;
    private final float noiseVariance;
    private final long wanted;
    private final boolean failedOnly;
    private final long searched;
    private final int framesPerBatch;
    private long frames;
    private long blocks;

    PointDump(DumpArrays contents, PointResult result, long wanted, boolean failedOnly) {
        this.contents = contents;
        this.failedOnly = failedOnly;
        simulator = contents.simulator();
        framesPerBatch = simulator.blocksPerBatch() / simulator.source().blocksPerFrame();
        noiseVariance = result.point().snr().orElseThrow().noiseVariance();
        ErrorRates rates = (ErrorRates) result.outcome();
        this.wanted = failedOnly ? Math.min(wanted, rates.blockErrors()) : wanted;
        searched = failedOnly ? rates.blocks() : wanted;
    }

    /** Stops early once {@code cancelled} turns true. */
    void write(Path folder, BooleanSupplier cancelled) throws IOException {
        for (Map.Entry<DumpArray, Integer> shared : contents.shared().entrySet()) {
            try (NpyWriter writer = new NpyWriter(folder, shared.getKey())) {
                for (int row = 0; row < shared.getValue(); row++) {
                    writer.write(row, 0, row);
                }
            }
        }
        openAndWrite(folder, new ArrayList<>(), cancelled);
    }

    long frames() {
        return frames;
    }

    /** Those that were asked for; their frames may hold more. */
    long blocks() {
        return blocks;
    }

    /** Each call opens one file, so that all are closed whatever fails. */
    private void openAndWrite(Path folder, List<NpyWriter> writers, BooleanSupplier cancelled) throws IOException {
        if (writers.size() < contents.arrays().size()) {
            try (NpyWriter next = new NpyWriter(folder, contents.arrays().get(writers.size()))) {
                writers.add(next);
                openAndWrite(folder, writers, cancelled);
            }
            return;
        }
        for (long frame = 0;
                blocks < wanted && frame * simulator.source().blocksPerFrame() < searched && !cancelled.getAsBoolean();
                frame += framesPerBatch) {
            simulator.run(frame, noiseVariance, batch -> true);
            List<Integer> chosen = choose();
            if (!chosen.isEmpty()) {
                writeFrames(frame, chosen, writers);
            }
        }
    }

    /** The wanted frames of the batch that has just run, counted from its first. */
    private List<Integer> choose() {
        List<Integer> chosen = new ArrayList<>();
        int perFrame = simulator.source().blocksPerFrame();
        for (int frame = 0; frame < framesPerBatch; frame++) {
            long before = blocks;
            for (int block = 0; block < perFrame && blocks < wanted; block++) {
                boolean failed = simulator.source().bitErrors()[(simulator.firstLane() + frame) * perFrame + block] > 0;
                blocks += failed || !failedOnly ? 1 : 0;
            }
            if (blocks > before) {
                chosen.add(frame);
            }
        }
        return chosen;
    }

    /** Only the last batch is still in the buffers, so the frames run again. */
    private void writeFrames(long firstFrame, List<Integer> chosen, List<NpyWriter> writers) throws IOException {
        try {
            simulator.run(firstFrame, noiseVariance, batch -> {
                contents.complete();
                writers.stream()
                        .filter(writer -> !writer.array().perFrame())
                        .forEach(writer -> writeRows(writer, firstFrame, chosen, simulator.batchesPerFrame(), batch));
                return true;
            });
            writers.stream()
                    .filter(writer -> writer.array().perFrame())
                    .forEach(writer -> writeRows(writer, firstFrame, chosen, 1, 0));
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        frames += chosen.size();
    }

    private void writeRows(NpyWriter writer, long firstFrame, List<Integer> chosen, int rowsPerFrame, int rowOfFrame) {
        try {
            for (int i = 0; i < chosen.size(); i++) {
                long row = (frames + i) * rowsPerFrame + rowOfFrame;
                writer.write(row, simulator.firstLane() + chosen.get(i), firstFrame + chosen.get(i));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
