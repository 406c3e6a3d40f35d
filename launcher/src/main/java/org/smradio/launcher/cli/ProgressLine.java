package org.smradio.launcher.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.smradio.host.simulation.Progress;

/** A progress bar that redraws itself on a terminal. In a log it is one line now and then. */
final class ProgressLine {
    /** Set by the start script where standard error is a terminal; 0 if that has no size. */
    private static final Optional<Integer> COLUMNS = Optional.ofNullable(Integer.getInteger("smradio.terminal.columns"))
            .map(columns -> columns > 0 ? columns : 80);

    private static final long FIRST_LOG_NANOS = TimeUnit.SECONDS.toNanos(5);
    private static final long LOG_NANOS = TimeUnit.SECONDS.toNanos(30);
    private static final int BAR_WIDTH = 16;
    private static final String ERASE_LINE = "\r\033[K";

    /**
     * The job of which a run is a part.
     *
     * @param prefix stands before the bar
     * @param secondsAfter what the job is expected to need after this run
     */
    record Whole(String prefix, double secondsAfter) {
        static final Whole ONE_RUN = new Whole("", 0);
    }

    private final Whole whole;
    private final ResultTable table;
    private final PrintWriter err;
    private long nextLog = System.nanoTime() + FIRST_LOG_NANOS;
    private boolean visible;

    ProgressLine(ResultTable table, PrintWriter err, Whole whole) {
        this.whole = whole;
        this.table = table;
        this.err = err;
    }

    void show(Progress progress) {
        if (COLUMNS.isPresent()) {
            String text = text(progress);
            // Wrapping is switched off meanwhile, for wide characters and for a window that has shrunk.
            err.print(ERASE_LINE + "\033[?7l" + text.substring(0, Math.min(text.length(), COLUMNS.get() - 1))
                    + "\033[?7h");
            err.flush();
            visible = true;
        } else if (System.nanoTime() - nextLog > 0) {
            err.println(text(progress));
            nextLog = System.nanoTime() + LOG_NANOS;
        }
    }

    void clear() {
        if (visible) {
            err.print(ERASE_LINE);
            err.flush();
            visible = false;
        }
    }

    private String text(Progress progress) {
        int filled = (int) (BAR_WIDTH * progress.pointsDone() / progress.points());
        return String.format(
                Locale.ROOT,
                "%s[%s] %d/%d, %s | %s%s: %s",
                whole.prefix(),
                "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled),
                (int) progress.pointsDone(),
                progress.points(),
                progress.secondsLeft().isPresent()
                        ? duration(progress.secondsLeft().getAsDouble() + whole.secondsAfter()) + " left"
                        : "warming up",
                ResultTable.printable(progress.curve().name()),
                table.place(progress.point()),
                progress.point().snr().isPresent()
                        ? progress.blockErrors() + " of " + progress.blocks() + " blocks wrong"
                        : progress.blocks() + " blocks");
    }

    static String duration(double seconds) {
        long whole = (long) Math.ceil(seconds);
        if (whole < 100) {
            return whole + " s";
        }
        long minutes = (whole + 30) / 60;
        return minutes < 100 ? minutes + " min" : String.format(Locale.ROOT, "%.1f h", minutes / 60.0);
    }
}
