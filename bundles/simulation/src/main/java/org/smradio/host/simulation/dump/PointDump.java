package org.smradio.host.simulation.dump;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.smradio.api.Value;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.experiment.Point;
import org.smradio.host.experiment.Snr;
import org.smradio.host.simulation.ErrorRates;
import org.smradio.host.simulation.PointResult;
import org.smradio.host.simulation.dump.DumpArray.Lane;
import org.smradio.host.simulation.engine.ErrorTally;
import org.smradio.host.simulation.engine.LinkSimulator;

/** Finds the wanted blocks of one point, and writes the frames that hold them. */
final class PointDump {
    /**
     * What index.json says of a point.
     *
     * @param blocks those that were asked for; their frames may hold more
     */
    @JsonInclude(JsonInclude.Include.NON_ABSENT)
    record Entry(
            String folder,
            String curve,
            double snrDb,
            double ebn0Db,
            Optional<String> sweepValue,
            String view,
            long blocks,
            long frames,
            int rowsPerFrame) {}

    private final Path folder;
    private final Point point;
    private final Snr snr;
    private final DumpArrays arrays;
    private final LinkSimulator simulator;
    private final boolean failedOnly;
    private final long wanted;
    private final long searched;
    private long frames;
    private long blocks;

    PointDump(Path folder, PointResult result, long wanted, boolean failedOnly) {
        this.folder = folder;
        this.failedOnly = failedOnly;
        point = result.point();
        snr = point.snr().orElseThrow();
        arrays = new DumpArrays((Measurement.Errors) point.measurement());
        simulator = arrays.simulator;
        ErrorTally counts = ((ErrorRates) result.outcome()).counts();
        this.wanted = failedOnly ? Math.min(wanted, counts.blockErrors()) : wanted;
        searched = failedOnly ? counts.blocks() : wanted;
    }

    /** Stops early once {@code cancelled} turns true. */
    Entry write(String curve, BooleanSupplier cancelled) throws IOException {
        for (DumpArray array : arrays.shared) {
            array.writeShared(folder);
        }
        int perFrame = simulator.source().blocksPerFrame();
        int framesPerBatch = simulator.blocksPerBatch() / perFrame;
        try {
            // A point without a failed block has its files too.
            writeRows(arrays.perFrame, List.of(), 1, 0);
            writeRows(arrays.perBatch, List.of(), 1, 0);
            for (long frame = 0;
                    blocks < wanted && frame * perFrame < searched && !cancelled.getAsBoolean();
                    frame += framesPerBatch) {
                simulator.run(frame, snr.noiseVariance(), batch -> true);
                List<Lane> chosen = choose(frame, framesPerBatch, perFrame);
                if (!chosen.isEmpty()) {
                    writeFrames(frame, chosen);
                }
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        String name = folder.getFileName().toString();
        Optional<String> swept = point.swept().map(Value::text);
        return new Entry(
                name,
                curve,
                snr.snrDb(),
                snr.ebn0Db(),
                swept,
                arrays.view,
                blocks,
                frames,
                simulator.batchesPerFrame());
    }

    /** Those of the frames that have just run which hold wanted blocks. */
    private List<Lane> choose(long firstFrame, int count, int perFrame) {
        List<Lane> chosen = new ArrayList<>();
        for (int frame = 0; frame < count; frame++) {
            int lane = simulator.firstLane() + frame;
            long before = blocks;
            for (int block = 0; block < perFrame && blocks < wanted; block++) {
                blocks += !failedOnly || simulator.source().bitErrors()[lane * perFrame + block] > 0 ? 1 : 0;
            }
            if (blocks > before) {
                chosen.add(new Lane(lane, firstFrame + frame));
            }
        }
        return chosen;
    }

    /** Only the last batch is still in the buffers, so the frames run again. */
    private void writeFrames(long firstFrame, List<Lane> chosen) {
        simulator.run(firstFrame, snr.noiseVariance(), batch -> {
            if (simulator.rx().calls().replaysReceiver()) {
                // A bulk receiver has seen the whole frame by now.
                simulator.rx().observe(simulator.air(), batch);
            }
            arrays.complete();
            writeRows(arrays.perBatch, chosen, simulator.batchesPerFrame(), batch);
            return true;
        });
        writeRows(arrays.perFrame, chosen, 1, 0);
        frames += chosen.size();
    }

    private void writeRows(List<DumpArray> files, List<Lane> lanes, int rowsPerFrame, int rowOfFrame) {
        try {
            for (DumpArray array : files) {
                array.write(folder, lanes, frames * rowsPerFrame + rowOfFrame, rowsPerFrame);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
