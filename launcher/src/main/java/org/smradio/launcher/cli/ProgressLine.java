package org.smradio.launcher.cli;

import java.io.PrintWriter;
import java.util.Locale;
import org.smradio.host.simulation.Progress;

/** A run's progress bar. */
final class ProgressLine {
    private static final int BAR_WIDTH = 16;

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
    private final StatusLine line;

    ProgressLine(ResultTable table, PrintWriter err, Whole whole) {
        this.whole = whole;
        this.table = table;
        line = new StatusLine(err);
    }

    void show(Progress progress) {
        line.show(() -> text(progress));
    }

    void clear() {
        line.clear();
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
