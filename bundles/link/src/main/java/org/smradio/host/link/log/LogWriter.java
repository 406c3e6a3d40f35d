package org.smradio.host.link.log;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.smradio.host.link.flow.RingBuffer;
import org.smradio.host.link.flow.Supervisor;

/** The thread that writes frames.csv. It hands rows to the system as they come, so they outlast a killed link. */
final class LogWriter {
    private static final int CHARACTERS_AT_ONCE = 1 << 14;
    private static final int FEW_ROWS = 100;
    private static final long GATHER_MILLIS = 20;
    private static final long RETRY_SECONDS = 1;
    private static final long CLOSE_MILLIS = 5000;

    private final RingBuffer<FrameRow> queue;
    private final FrameLog.Output output;
    private final long limitBytes;
    private final Consumer<String> warnings;
    private final CountDownLatch ending = new CountDownLatch(1);
    private final CharsetEncoder encoder =
            StandardCharsets.UTF_8.newEncoder().onMalformedInput(CodingErrorAction.REPLACE);
    private CharBuffer characters = CharBuffer.allocate(2 * CHARACTERS_AT_ONCE);
    private ByteBuffer bytes = ByteBuffer.allocate((int) (encoder.maxBytesPerChar() * characters.capacity()));
    private Thread thread;
    private long written;
    private boolean warned;
    private volatile boolean pastLimit;
    private volatile Optional<String> failure = Optional.empty();

    LogWriter(RingBuffer<FrameRow> queue, FrameLog.Output output, long limitBytes, Consumer<String> warnings) {
        this.queue = queue;
        this.output = output;
        this.limitBytes = limitBytes;
        this.warnings = warnings;
        pastLimit = limitBytes == 0;
    }

    void start() {
        thread = Supervisor.daemon("frame-log", this::run);
    }

    boolean isPastLimit() {
        return pastLimit;
    }

    /** Call it once the queue is closed. Returns why the file is incomplete. */
    Optional<String> awaitEnd() throws InterruptedException {
        ending.countDown();
        thread.join(CLOSE_MILLIS);
        return thread.isAlive()
                ? Optional.of(FrameLog.NAME + " may be truncated, because its disk does not respond.")
                : failure;
    }

    private void run() {
        FrameRow.Formatter formatter = new FrameRow.Formatter();
        StringBuilder text = new StringBuilder(FrameRow.HEADER);
        try {
            try {
                do {
                    while (queue.backlog() > 0 && text.length() < CHARACTERS_AT_ONCE) {
                        formatter.append(queue.take(), text);
                        queue.release();
                    }
                    encode(text);
                    write();
                    text.setLength(0);
                    if (queue.backlog() < FEW_ROWS) {
                        // A wake-up for each frame would cost more than the row itself.
                        Thread.sleep(GATHER_MILLIS);
                    }
                } while (queue.take() != null);
            } finally {
                output.close();
            }
        } catch (IOException | InterruptedException e) {
            failure = Optional.of(e.getMessage() + " The frame log is incomplete.");
        }
    }

    /** Into buffers that are reused, so that the steady state allocates nothing. */
    private void encode(StringBuilder text) {
        if (characters.capacity() < text.length()) {
            characters = CharBuffer.allocate(2 * text.length());
            bytes = ByteBuffer.allocate((int) (encoder.maxBytesPerChar() * characters.capacity()));
        }
        text.getChars(0, text.length(), characters.array(), 0);
        encoder.reset().encode(characters.clear().limit(text.length()), bytes.clear(), true);
    }

    /** Tries until it succeeds, or the link has ended. */
    private void write() throws IOException, InterruptedException {
        for (boolean last = false; ; last = ending.await(RETRY_SECONDS, TimeUnit.SECONDS)) {
            try {
                output.append(bytes.array(), bytes.position());
                break;
            } catch (IOException e) {
                if (last) {
                    throw e;
                }
                if (!warned) {
                    warnings.accept(e.getMessage() + " The link continues, and will try again.");
                }
                warned = true;
            }
        }
        written += bytes.position();
        if (written >= limitBytes && !pastLimit) {
            pastLimit = true;
            warnings.accept(String.format(
                    Locale.ROOT,
                    "%s has reached %.1f MB, so each further row summarises %.0f s of frames. --log-megabytes sets that size.",
                    FrameLog.NAME,
                    written / 1e6,
                    FrameLog.SUMMARY_SECONDS));
        }
    }
}
