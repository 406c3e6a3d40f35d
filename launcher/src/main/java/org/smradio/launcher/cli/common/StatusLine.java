package org.smradio.launcher.cli.common;

import java.io.PrintWriter;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** A line that redraws itself on a terminal. In a log it is one line now and then. */
public final class StatusLine {
    /** Set by the start script where standard error is a terminal; 0 if that has no size. */
    private static final Optional<Integer> COLUMNS = Optional.ofNullable(Integer.getInteger("smradio.terminal.columns"))
            .map(columns -> columns > 0 ? columns : 80);

    private static final long FIRST_LOG_NANOS = TimeUnit.SECONDS.toNanos(5);
    private static final long LOG_NANOS = TimeUnit.SECONDS.toNanos(30);
    private static final String ERASE_LINE = "\r\033[K";

    private final PrintWriter err;
    private long nextLog = System.nanoTime() + FIRST_LOG_NANOS;
    private boolean visible;

    public StatusLine(PrintWriter err) {
        this.err = err;
    }

    public void show(Supplier<String> line) {
        if (COLUMNS.isPresent()) {
            String text = line.get();
            // Wrapping is switched off meanwhile, for wide characters and for a window that has shrunk.
            err.print(ERASE_LINE + "\033[?7l" + text.substring(0, Math.min(text.length(), COLUMNS.get() - 1))
                    + "\033[?7h");
            err.flush();
            visible = true;
        } else if (System.nanoTime() - nextLog > 0) {
            err.println(line.get());
            nextLog = System.nanoTime() + LOG_NANOS;
        }
    }

    public void clear() {
        if (visible) {
            err.print(ERASE_LINE);
            err.flush();
            visible = false;
        }
    }

    /** A user's label on one line, without control characters. */
    public static String printable(String text) {
        return text.replaceAll("\\p{Cc}+", " ");
    }
}
