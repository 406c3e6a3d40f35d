package org.smradio.host.link.payload;

import java.io.IOException;
import java.security.MessageDigest;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicReference;
import org.smradio.host.experiment.document.Fingerprint;

/** Puts a file together from its frames, and checks it. For one thread, except where it says otherwise. */
public final class FileReceiver {
    private final Destination destination;
    private final MessageDigest digest = Fingerprint.sha256();
    private final byte[] chunk = new byte[1 << 13];
    private final AtomicReference<FileEnd> announced = new AtomicReference<>();

    /** Guards itself and {@link #end} against {@link #report}, and is never held during a write, which may block. */
    private final ByteRanges arrived = new ByteRanges();

    private FileEnd end;
    private volatile OptionalLong expectedLength = OptionalLong.empty();
    private volatile boolean opened;
    private volatile boolean complete;
    private boolean settled;

    /** The bytes before this offset have been hashed and passed on. */
    private long passed;

    public FileReceiver(Destination destination) {
        this.destination = destination;
    }

    /** Takes the payload of a good file frame. */
    public void accept(byte[] payload, int length) throws IOException {
        if (settled || !FilePart.isReadable(payload, length)) {
            return;
        }
        try {
            open(FilePart.repeats(payload));
            long offset = FilePart.offset(payload);
            long beyond = offset + length - FilePart.HEAD;
            long from = Math.max(offset, passed);
            if (from < beyond) {
                store(from, payload, FilePart.HEAD + (int) (from - offset), (int) (beyond - from));
            }
        } catch (IOException e) {
            throw destination.failure(e);
        }
    }

    /** Says what the whole file is, for the next {@link #review}. For any thread. */
    public void announce(FileEnd next) {
        announced.compareAndSet(null, next);
    }

    /** Says how long the file will be, which serves only to show progress. For any thread. */
    public void expect(OptionalLong length) {
        if (length.isPresent()) {
            expectedLength = length;
        }
    }

    /** Checks the file by the end that was announced. Call it after each frame, and now and then without one. */
    public void review() throws IOException {
        FileEnd next = announced.getAndSet(null);
        try {
            if (next != null && !settled) {
                takeEnd(next);
            }
            if (end != null && !settled && arrived.prefix() >= end.length()) {
                complete = passed == end.length() && FileEnd.finish(digest).equals(end.sha256());
                if (complete) {
                    // A longer file, sent before this one, may have left parts beyond its end.
                    synchronized (arrived) {
                        arrived.clear();
                        arrived.add(0, passed);
                    }
                }
                settled = complete || !end.repeats() || !restart();
            }
        } catch (IOException e) {
            throw destination.failure(e);
        }
    }

    /**
     * Whether reception can end. A live one ends once more frames can change nothing, or none will follow. A recording
     * is read to its end, unless it holds the file repeatedly.
     */
    public boolean needsNoMore(boolean live) {
        return end != null && (end.repeats() ? settled : live);
    }

    /** Writes what is left, with zeros in the holes. A file takes its name only if its hash matches. */
    public void finish() throws IOException {
        try (Destination closing = destination) {
            review();
            try {
                if (opened) {
                    closing.complete(
                            arrived.first(),
                            arrived.extent(),
                            Math.max(arrived.extent(), end == null ? 0 : end.length()));
                }
            } catch (IOException e) {
                complete = false;
                throw destination.failure(e);
            }
            if (complete) {
                closing.publish();
            }
        }
    }

    /** Empty until a part or the end of a file has come. For any thread. */
    public Optional<FileReport> report() {
        if (!opened) {
            return Optional.empty();
        }
        synchronized (arrived) {
            long known = Math.max(arrived.extent(), end == null ? 0 : end.length());
            return Optional.of(new FileReport(
                    arrived.count(),
                    end == null ? OptionalLong.empty() : OptionalLong.of(end.length()),
                    end == null ? expectedLength : OptionalLong.of(end.length()),
                    known - arrived.count(),
                    arrived.missing(known, FileReport.MOST_RANGES),
                    complete));
        }
    }

    private void open(boolean repeats) throws IOException {
        if (!opened) {
            destination.open(repeats);
            opened = true;
        }
    }

    private void store(long offset, byte[] bytes, int from, int count) throws IOException {
        if (!destination.keep(offset, bytes, from, count) || offset == passed) {
            passOn(offset, bytes, from, count);
        }
        synchronized (arrived) {
            arrived.add(offset, offset + count);
        }
        while (passed < arrived.prefix()) {
            int some = (int) Math.min(chunk.length, arrived.prefix() - passed);
            destination.readBack(passed, chunk, some);
            passOn(passed, chunk, 0, some);
        }
    }

    private void passOn(long offset, byte[] bytes, int from, int count) throws IOException {
        destination.passOn(offset, bytes, from, count);
        digest.update(bytes, from, count);
        passed = offset + count;
    }

    private void takeEnd(FileEnd next) throws IOException {
        open(next.repeats());
        boolean anotherFile = end != null && !end.sha256().equals(next.sha256());
        if (anotherFile && !(next.repeats() && restart())) {
            // What has come since may belong to either, and only the first one's hash can tell.
            return;
        }
        synchronized (arrived) {
            end = next;
        }
    }

    /** Forgets parts that belong to another file, so that the next pass can bring the right ones. */
    private boolean restart() throws IOException {
        if (!destination.restart()) {
            return false;
        }
        digest.reset();
        passed = 0;
        synchronized (arrived) {
            arrived.clear();
        }
        return true;
    }
}
