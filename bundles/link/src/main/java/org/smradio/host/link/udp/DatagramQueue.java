package org.smradio.host.link.udp;

import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;

/**
 * The datagrams that wait for the transmitter, and the payloads that are made of them. For any thread.
 *
 * <p>A payload has a head: the version (1 byte), the run of the transmitter (4), the number of its first datagram (4),
 * and how many bytes of that one earlier frames have carried (2). Then comes, for each datagram, its whole length (2)
 * and as many of its remaining bytes as fit.
 */
public final class DatagramQueue {
    static final byte VERSION = 1;
    static final int HEAD = 11;
    static final int LENGTH_BYTES = 2;

    /** A payload must be longer than this to carry anything. */
    public static final int OVERHEAD = HEAD + LENGTH_BYTES;

    /** Enough for a burst such as a video's key frame. More would only add delay. */
    static final int CAPACITY = 1 << 20;

    private final int run;

    /** A ring in which each datagram follows its length. */
    private final byte[] ring = new byte[CAPACITY];

    private final Cursor sent = new Cursor();
    private final Cursor filled = new Cursor();
    private ByteBuffer fields = ByteBuffer.allocate(0);
    private long end;
    private long offered;

    /** A place in the stream of datagrams. */
    private static final class Cursor {
        /** Where the present datagram's length stands. */
        long start;

        long number;
        int offset;

        void moveTo(Cursor other) {
            start = other.start;
            number = other.number;
            offset = other.offset;
        }
    }

    DatagramQueue(int run) {
        this.run = run;
    }

    /** Takes what remains in the buffer as one datagram, and says whether there was room. */
    synchronized boolean offer(ByteBuffer datagram) {
        offered++;
        int length = datagram.remaining();
        if (end - sent.start + LENGTH_BYTES + length > CAPACITY) {
            return false;
        }
        ring[index(end)] = (byte) (length >>> Byte.SIZE);
        ring[index(end + 1)] = (byte) length;
        int at = index(end + LENGTH_BYTES);
        int first = Math.min(length, CAPACITY - at);
        datagram.get(ring, at, first).get(ring, 0, length - first);
        end += LENGTH_BYTES + length;
        notifyAll();
        return true;
    }

    /** Waits about this long at most for something to send. */
    public synchronized void await(long nanos) throws InterruptedException {
        if (sent.start == end) {
            TimeUnit.NANOSECONDS.timedWait(this, nanos);
        }
    }

    /** Fills a payload with what is waiting, which stays in the queue until {@link #commit}. Returns its length, or 0. */
    @SuppressWarnings("ByteBufferBackingArray") // It asks only whether the buffer wraps this array.
    public synchronized int fill(byte[] payload, int capacity) {
        filled.moveTo(sent);
        if (sent.start == end) {
            return 0;
        }
        fields = fields.array() == payload ? fields : ByteBuffer.wrap(payload);
        fields.clear().limit(capacity);
        fields.put(VERSION).putInt(run).putInt((int) sent.number).putChar((char) sent.offset);
        while (filled.start < end && fields.remaining() > LENGTH_BYTES) {
            int length = (ring[index(filled.start)] & 0xFF) << Byte.SIZE | (ring[index(filled.start + 1)] & 0xFF);
            fields.putChar((char) length);
            int count = Math.min(length - filled.offset, fields.remaining());
            int at = index(filled.start + LENGTH_BYTES + filled.offset);
            int first = Math.min(count, CAPACITY - at);
            fields.put(ring, at, first).put(ring, 0, count - first);
            filled.offset += count;
            if (filled.offset == length) {
                filled.start += LENGTH_BYTES + length;
                filled.number++;
                filled.offset = 0;
            }
        }
        return fields.position();
    }

    /** The last payload has been sent. */
    public synchronized void commit() {
        sent.moveTo(filled);
    }

    /** Datagrams whose last byte has been sent. */
    public synchronized long sent() {
        return sent.number;
    }

    synchronized long offered() {
        return offered;
    }

    private static int index(long position) {
        return (int) (position % CAPACITY);
    }
}
