package org.smradio.host.link;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;
import org.smradio.api.radio.Samples;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.CodePlugin;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.stage.SwitchSchedule;
import org.smradio.host.modem.Content;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.FrameDecoder;
import org.smradio.host.modem.FrameInspector;
import org.smradio.host.modem.FrameSynchroniser;
import org.smradio.host.modem.FrameWriter;
import org.smradio.host.modem.Modem;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.plugin.Stage;

/**
 * A modem for one antenna and a clean channel, with one byte in each sample. A frame starts where the imaginary part
 * rises, and its payload is masked with the scheme's id, so only a decoder of that scheme gets it right.
 */
final class FakeModem implements Modem {
    static final int HEAD = 8;
    static final int CRC = 4;
    static final int QPSK_CAPACITY = 200;
    static final int LONGEST = HEAD + 400 + CRC;

    private static final float START = 0.9f;
    private static final float STEPS = 512;

    @Override
    public Antennas antennas() {
        return new Antennas(1, 1);
    }

    @Override
    public boolean sameFormat(Modem other) {
        return true;
    }

    @Override
    public boolean owns(Frame frame) {
        return true;
    }

    @Override
    public FrameWriter newControlWriter(int schemeId) {
        return new Writer(schemeId, 0, null);
    }

    @Override
    public int txChannels() {
        return 1;
    }

    @Override
    public Optional<SwitchSchedule> schedule() {
        return Optional.empty();
    }

    @Override
    public boolean switchFollowsData() {
        return false;
    }

    @Override
    public double noiseAtZeroDb() {
        return 1e-10;
    }

    @Override
    public List<Double> tonesHz() {
        return List.of(-2e5, -1e5, 0.0, 1e5, 2e5);
    }

    @Override
    public int longestFrame() {
        return LONGEST;
    }

    @Override
    public int schemeId(String text) {
        return text.hashCode() & 0xFF;
    }

    @Override
    public FrameWriter newWriter(LinkConfig link) {
        return new Writer(schemeId(link), capacity(link), link.code().plugin());
    }

    @Override
    public FrameSynchroniser newSynchroniser() {
        return new Synchroniser();
    }

    @Override
    public Frame newFrame() {
        return new Received();
    }

    @Override
    public FrameDecoder newDecoder(LinkConfig link, Stage<ReceiverPlugin> receiver) {
        int id = schemeId(link);
        int capacity = capacity(link);
        Scripted.Script script =
                receiver.plugin() instanceof Scripted scripted ? scripted.start() : (frame, payload) -> {};
        CRC32 crc = new CRC32();
        return new FrameDecoder() {
            @Override
            public int capacity() {
                return capacity;
            }

            @Override
            public boolean decode(Frame frame, byte[] payload) {
                Received received = (Received) frame;
                received.unmask(id, payload);
                script.run(frame, payload);
                return received.holds(payload, crc);
            }
        };
    }

    private static int capacity(LinkConfig link) {
        return link.scheme().modulation().installed().name().equals("qpsk") ? QPSK_CAPACITY : 2 * QPSK_CAPACITY;
    }

    private static int checksum(byte[] payload, int length, CRC32 crc) {
        crc.reset();
        crc.update(payload, 0, length);
        return (int) crc.getValue();
    }

    /** A code whose encoder can be made to fail. */
    interface FailingCode {
        void encode(int sequence);
    }

    /** It only runs the receiver. */
    @Override
    public FrameInspector newInspector(LinkConfig link, Stage<ReceiverPlugin> receiver) {
        FrameDecoder decoder = newDecoder(link, receiver);
        return (frame, payload) -> {
            decoder.decode(frame, new byte[decoder.capacity()]);
            return Optional.empty();
        };
    }

    private static final class Writer implements FrameWriter {
        private final ByteBuffer bytes = ByteBuffer.allocate(LONGEST);
        private final CRC32 crc = new CRC32();
        private final int id;
        private final int capacity;
        private final CodePlugin code;

        Writer(int id, int capacity, CodePlugin code) {
            this.id = id;
            this.capacity = capacity;
            this.code = code;
        }

        @Override
        public int capacity() {
            return capacity;
        }

        @Override
        public void write(Content content, int sequence, byte[] payload, int length, Samples out) {
            if (content != Content.CONTROL && length > capacity) {
                throw new AssertionError("Too long a payload");
            }
            if (content != Content.CONTROL && code instanceof FailingCode failing) {
                failing.encode(sequence);
            }
            bytes.clear()
                    .put((byte) content.ordinal())
                    .put((byte) id)
                    .putInt(sequence)
                    .putShort((short) length);
            for (int i = 0; i < length; i++) {
                bytes.put((byte) (payload[i] ^ id));
            }
            bytes.putInt(checksum(payload, length, crc));
            out.setLength(bytes.position());
            for (int n = 0; n < out.length(); n++) {
                out.re(0)[n] = (bytes.get(n) & 0xFF) / STEPS;
                out.im(0)[n] = n == 0 ? START : 0;
            }
        }
    }

    private static final class Synchroniser implements FrameSynchroniser {
        private final Received partial = new Received();
        private final Samples samples = new Samples(1, LONGEST_PUSH);
        private int next;
        private long position;
        private boolean inFrame;

        @Override
        public void push(Samples more) {
            samples.copyFrom(more, 0, 0, more.length());
            samples.setLength(more.length());
            next = 0;
            position += Math.max(0, more.gapBefore());
            inFrame &= more.gapBefore() == 0;
        }

        @Override
        public void finish() {}

        @Override
        public Optional<String> trouble() {
            return Optional.empty();
        }

        @Override
        public boolean hasMissedHeader() {
            return false;
        }

        @Override
        public boolean next(Frame into) {
            while (next < samples.length()) {
                if (samples.im(0)[next] > START / 2) {
                    inFrame = true;
                    partial.bytes.clear();
                    partial.first = position;
                }
                byte value = (byte) Math.round(samples.re(0)[next++] * STEPS);
                position++;
                if (inFrame
                        && partial.bytes.put(value).position() > HEAD
                        && partial.bytes.position() == partial.samples()) {
                    inFrame = false;
                    System.arraycopy(partial.bytes.array(), 0, ((Received) into).bytes.array(), 0, partial.samples());
                    ((Received) into).first = partial.first;
                    return true;
                }
            }
            return false;
        }
    }

    private static final class Received implements Frame {
        private static final List<Content> CONTENTS = List.of(Content.values());

        private final ByteBuffer bytes = ByteBuffer.allocate(LONGEST);
        private final CRC32 controlCrc = new CRC32();
        private long first;

        void unmask(int id, byte[] payload) {
            for (int i = 0; i < length(); i++) {
                payload[i] = (byte) (bytes.get(HEAD + i) ^ id);
            }
        }

        boolean holds(byte[] payload, CRC32 crc) {
            return checksum(payload, length(), crc) == bytes.getInt(HEAD + length());
        }

        @Override
        public Content content() {
            return CONTENTS.get(bytes.get(0));
        }

        @Override
        public int schemeId() {
            return bytes.get(1) & 0xFF;
        }

        @Override
        public int sequence() {
            return bytes.getInt(2);
        }

        @Override
        public int length() {
            return bytes.getShort(6);
        }

        @Override
        public long firstSample() {
            return first;
        }

        @Override
        public int samples() {
            return HEAD + length() + CRC;
        }

        @Override
        public double carrierOffsetHz() {
            return 120;
        }

        @Override
        public double clockOffsetPpm() {
            return -3;
        }

        @Override
        public double snrDb() {
            return 25;
        }

        @Override
        public double snrDb(int rx) {
            return snrDb();
        }

        @Override
        public double level(int rx) {
            return 1;
        }

        @Override
        public double noise(int rx) {
            return 0;
        }

        @Override
        public double noiseInSilence(int rx) {
            return 0;
        }

        @Override
        public double quantisationNoise(int rx) {
            return 0;
        }

        @Override
        public double responseNoise(int rx) {
            return 0;
        }

        @Override
        public void readResponse(int rx, int tx, float[] re, float[] im) {}

        @Override
        public void copyFrom(Frame other) {
            bytes.put(0, ((Received) other).bytes.array());
            first = other.firstSample();
        }

        @Override
        public boolean readControlBytes(byte[] into) {
            unmask(schemeId(), into);
            return holds(into, controlCrc);
        }
    }
}
