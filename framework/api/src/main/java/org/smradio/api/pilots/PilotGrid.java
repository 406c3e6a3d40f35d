package org.smradio.api.pilots;

import static org.smradio.api.signal.Batches.LANES;

import java.util.List;
import java.util.stream.Stream;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Antennas;

/**
 * Channel matrices, {@code [any][rx][tx]}, at the times of a frame's pilots. The times need not be evenly spaced.
 *
 * <p>In a simulation each lane has a frame of its own, and each pilot is one batch. In a live link all lanes share one
 * frame, so sixteen consecutive pilots share a batch, and idle lanes repeat the last. {@link #batchOf} and {@link
 * #laneOf} hide the difference.
 */
public final class PilotGrid {
    private final boolean oneFrame;
    private final Antennas antennas;
    private final double[] seconds;
    private final List<ComplexBatch> batches;
    private int pilots;

    /**
     * Creates a grid for up to {@code mostPilots} pilots, each with {@code matrices} channel matrices. It starts with
     * one pilot, at time 0.
     */
    public PilotGrid(boolean oneFrame, int mostPilots, int matrices, Antennas antennas) {
        this.oneFrame = oneFrame;
        this.antennas = antennas;
        seconds = new double[mostPilots];
        batches = Stream.generate(() -> new ComplexBatch(matrices, antennas.rx(), antennas.tx()))
                .limit(batchOf(mostPilots - 1) + 1)
                .toList();
        pilots = 1;
    }

    /** An empty grid with the same layout and capacity, and this many matrices for each pilot. */
    public PilotGrid newLike(int matrices) {
        return new PilotGrid(oneFrame, mostPilots(), matrices, antennas);
    }

    /** Whether all lanes share one frame. */
    public boolean isOneFrame() {
        return oneFrame;
    }

    public int mostPilots() {
        return seconds.length;
    }

    /** The number of pilots in the present frame, which is at least 1. */
    public int pilots() {
        return pilots;
    }

    /** A pilot's time, from any fixed point of the frame. */
    public double seconds(int pilot) {
        return seconds[pilot];
    }

    /** Takes the first {@code count} of these times, which must be ascending. */
    public void setTimes(double[] times, int count) {
        System.arraycopy(times, 0, seconds, 0, count);
        pilots = count;
    }

    /** Takes the times of another grid's first {@code count} pilots. */
    public void setTimes(PilotGrid other, int count) {
        setTimes(other.seconds, count);
    }

    /** How many batches the present pilots fill. */
    public int batches() {
        return batchOf(pilots - 1) + 1;
    }

    public ComplexBatch batch(int index) {
        return batches.get(index);
    }

    /** The batch that holds a pilot. */
    public int batchOf(int pilot) {
        return oneFrame ? pilot / LANES : pilot;
    }

    /** The lane of that batch which holds the pilot of this lane's frame. */
    public int laneOf(int pilot, int lane) {
        return oneFrame ? pilot % LANES : lane;
    }

    /** The pilot that a lane of a batch holds. */
    public int pilotIn(int batch, int lane) {
        return oneFrame ? Math.min(batch * LANES + lane, pilots - 1) : batch;
    }
}
