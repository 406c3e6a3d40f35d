package org.smradio.host.link.log;

import java.time.LocalDate;
import java.util.Locale;
import org.smradio.host.modem.Frame;

/** One row of frames.csv: a frame, or the sum of several with one status. It is mutable, so that rows can be reused. */
final class FrameRow {
    static final String HEADER =
            "time,frame,status,snr_db,cfo_hz,clock_ppm,level_dbfs,bits,bit_errors,air_seconds,frames,receiver\r\n";

    enum Status {
        OK,
        BAD,
        LOST,
        /** Takes back lost frames that were estimated during an outage, and were never sent. */
        UNSENT;

        private final String text = name().toLowerCase(Locale.ROOT);
    }

    long frames;

    // Of the first frame.
    private Status status;
    private long millis;
    private int number;
    private double airSeconds;
    private String receiverCell;

    // Sums over the frames that were measured. The SNR and the level are powers.
    private long measured;
    private double snr;
    private double cfoHz;
    private double clockPpm;
    private double level;
    private long bits;
    private long bitErrors;

    /** Adds frames, the first of which has this time and number. {@code receiver} is a finished CSV cell. */
    void count(Status kind, long atMillis, int first, double air, long count, String receiver) {
        if (frames == 0) {
            status = kind;
            millis = atMillis;
            number = first;
            airSeconds = air;
            receiverCell = receiver;
        }
        frames += count;
    }

    void measure(Frame frame, int antennas, int knownBits, int errors) {
        measured++;
        snr += Math.pow(10, frame.snrDb() / 10);
        cfoHz += frame.carrierOffsetHz();
        clockPpm += frame.clockOffsetPpm();
        double strongest = 0;
        for (int rx = 0; rx < antennas; rx++) {
            strongest = Math.max(strongest, frame.level(rx));
        }
        level += strongest;
        bits += knownBits;
        bitErrors += errors;
    }

    boolean startsBefore(FrameRow other) {
        return airSeconds < other.airSeconds;
    }

    void clear() {
        frames = 0;
        measured = 0;
        snr = 0;
        cfoHz = 0;
        clockPpm = 0;
        level = 0;
        bits = 0;
        bitErrors = 0;
    }

    /** Formats rows by hand, since {@link String#format} would allocate for each. */
    static final class Formatter {
        private static final long DAY_MILLIS = 86_400_000;

        private long day = Long.MIN_VALUE;
        private String date;

        void append(FrameRow row, StringBuilder out) {
            appendTime(row.millis, out);
            out.append(',').append(Integer.toUnsignedLong(row.number)).append(',');
            out.append(row.status.text).append(',');
            appendCell(10 * Math.log10(row.snr / row.measured), 100, out);
            appendCell(row.cfoHz / row.measured, 10, out);
            appendCell(row.clockPpm / row.measured, 100, out);
            appendCell(10 * Math.log10(row.level / row.measured), 100, out);
            if (row.bits > 0) {
                out.append(row.bits).append(',').append(row.bitErrors).append(',');
            } else {
                out.append(",,");
            }
            appendCell(row.airSeconds, 1_000_000, out);
            out.append(row.frames).append(',').append(row.receiverCell).append("\r\n");
        }

        /** As ISO 8601, in UTC. */
        private void appendTime(long millis, StringBuilder out) {
            if (millis / DAY_MILLIS != day) {
                day = millis / DAY_MILLIS;
                date = LocalDate.ofEpochDay(day).toString();
            }
            long seconds = millis % DAY_MILLIS / 1000;
            appendDigits(seconds / 3600, 100, out.append(date).append('T'));
            appendDigits(seconds / 60 % 60, 100, out.append(':'));
            appendDigits(seconds % 60, 100, out.append(':'));
            appendDigits(millis % 1000, 1000, out.append('.'));
            out.append('Z');
        }

        /** In steps of 1/{@code scale}, a power of ten. What is not finite is an empty cell. */
        private static void appendCell(double value, long scale, StringBuilder out) {
            if (Double.isFinite(value)) {
                long steps = Math.round(Math.abs(value) * scale);
                out.append(value < 0 && steps > 0 ? "-" : "").append(steps / scale);
                appendDigits(steps % scale, scale, out.append('.'));
            }
            out.append(',');
        }

        private static void appendDigits(long fraction, long scale, StringBuilder out) {
            for (long place = scale / 10; place > 0; place /= 10) {
                out.append(fraction / place % 10);
            }
        }
    }
}
