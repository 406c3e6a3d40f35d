package org.smradio.host.link.log;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.smradio.host.link.flow.RingBuffer;
import org.smradio.host.link.log.FrameRow.Status;
import org.smradio.host.modem.Frame;
import org.smradio.host.reports.Csv;

/**
 * Makes the rows of frames.csv, in the order of the frames. For the decoder's thread, which it never holds up and on
 * which it allocates nothing. Each frame has a row, except while the disk lags and once the file has reached its size
 * limit. Frames are then summed by their status, so the totals always hold.
 */
public final class FrameLog {
    public static final String NAME = "frames.csv";

    /** The air time that a row covers, once the file has reached its limit. */
    static final double SUMMARY_SECONDS = 10;

    /** About two minutes of a fast link. */
    static final int QUEUED_ROWS = 1 << 14;

    private static final List<Status> STATUSES = List.of(Status.values());

    private final RingBuffer<FrameRow> queue = new RingBuffer<>(QUEUED_ROWS);

    /** Those in the queue, in turn. */
    private final FrameRow[] rows = new FrameRow[QUEUED_ROWS];

    /** Those not yet in the queue, by status. */
    private final FrameRow[] open = new FrameRow[STATUSES.size()];

    private final LogWriter writer;
    private final int antennas;
    private final double sampleRate;
    private int nextRow;
    private String receiver = "";
    private double flushedAtSeconds;
    private long lost;

    // Where the last frame ended.
    private int nextNumber;
    private long position;
    private long millis;

    /** Where the text goes. Only the log's own thread calls it. */
    public interface Output {
        /** Appends the first {@code count} bytes, or none. */
        void append(byte[] bytes, int count) throws IOException;

        void close() throws IOException;
    }

    /** {@code limitBytes} is the size up to which each frame has a row. */
    public FrameLog(Output output, long limitBytes, int antennas, double sampleRate, Consumer<String> warnings) {
        this.antennas = antennas;
        this.sampleRate = sampleRate;
        Arrays.setAll(rows, any -> new FrameRow());
        Arrays.setAll(open, any -> new FrameRow());
        writer = new LogWriter(queue, output, limitBytes, warnings);
    }

    /** Call it as samples begin to flow. */
    public void start() {
        millis = System.currentTimeMillis();
        writer.start();
    }

    /** Names the receiver that decodes the following frames. */
    public synchronized void setReceiver(String name) {
        String cell = Csv.row(List.of(name.replaceAll("\\R", " "))).stripTrailing();
        if (!cell.equals(receiver)) {
            flush();
            receiver = cell;
        }
    }

    /**
     * Logs the frames that were lost just before this one.
     *
     * @param total the frames lost since the start
     */
    public synchronized void lostBefore(Frame frame, long total) {
        long first = Integer.toUnsignedLong(frame.sequence()) - (total - lost);
        // If the transmitter has restarted, some of them belong to its earlier run.
        nextNumber = first >= 0 ? (int) first : nextNumber;
        lostUpTo(frame.firstSample(), total);
    }

    /** Logs the frames that were lost between the last frame and this sample, spread evenly over that time. */
    public synchronized void lostUpTo(long sample, long total) {
        long count = total - lost;
        lost = total;
        if (count == 0) {
            return;
        }
        long now = System.currentTimeMillis();
        long span = Math.max(0, sample - position);
        if (count < 0) {
            add(Status.UNSENT, now, nextNumber, position, -count);
            flushIfDue(position);
            return;
        }
        long step = (count + QUEUED_ROWS - 1) / QUEUED_ROWS;
        for (long done = 0; done < count; done += step) {
            double share = (double) done / count;
            long at = position + (long) (share * span);
            long atMillis = millis + (long) (share * (now - millis));
            add(Status.LOST, atMillis, nextNumber + (int) done, at, Math.min(step, count - done));
            flushIfDue(at);
        }
        nextNumber += (int) count;
        position += span;
        millis = now;
    }

    /** Logs a frame that was found. {@code knownBits} is 0 unless it carries the known sequence. */
    public synchronized void found(Frame frame, boolean good, int knownBits, int bitErrors) {
        millis = System.currentTimeMillis();
        add(good ? Status.OK : Status.BAD, millis, frame.sequence(), frame.firstSample(), 1)
                .measure(frame, antennas, knownBits, bitErrors);
        nextNumber = frame.sequence() + 1;
        position = frame.firstSample() + frame.samples();
        flushIfDue(position);
    }

    /**
     * Logs the last losses, and waits a little for the disk. For any thread.
     *
     * @return why the file is incomplete
     */
    public synchronized Optional<String> finish(long sample, long totalLost) throws InterruptedException {
        lostUpTo(sample, totalLost);
        queueOpenRows(QUEUED_ROWS);
        queue.close();
        return writer.awaitEnd();
    }

    private FrameRow add(Status status, long atMillis, int number, long sample, long count) {
        FrameRow row = open[STATUSES.indexOf(status)];
        row.count(status, atMillis, number, sample / sampleRate, count, receiver);
        return row;
    }

    private void flushIfDue(long sample) {
        if (!writer.isPastLimit() || sample / sampleRate - flushedAtSeconds >= SUMMARY_SECONDS) {
            flushedAtSeconds = sample / sampleRate;
            flush();
        }
    }

    /** It leaves room for the last rows. */
    private void flush() {
        queueOpenRows(QUEUED_ROWS - open.length);
    }

    private void queueOpenRows(int capacity) {
        while (queue.backlog() < capacity) {
            int earliest = -1;
            for (int i = 0; i < open.length; i++) {
                if (open[i].frames > 0 && (earliest < 0 || open[i].startsBefore(open[earliest]))) {
                    earliest = i;
                }
            }
            if (earliest < 0) {
                return;
            }
            FrameRow row = open[earliest];
            open[earliest] = rows[nextRow];
            open[earliest].clear();
            rows[nextRow] = row;
            nextRow = (nextRow + 1) % QUEUED_ROWS;
            queue.add(row);
        }
    }
}
