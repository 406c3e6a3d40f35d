package org.smradio.host.link.swap;

import java.util.List;
import org.smradio.api.radio.Samples;
import org.smradio.host.link.LinkContext;
import org.smradio.host.link.payload.ControlMessages;
import org.smradio.host.modem.Content;
import org.smradio.host.modem.FrameWriter;
import org.smradio.host.modem.Modem;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.plugin.PluginFault;
import org.smradio.host.phy.plugin.Worker;

/** A frame writer on a {@link Worker} of its own. */
public final class GuardedWriter implements AutoCloseable {
    private final Modem modem;
    private final int schemeId;
    private final Worker worker;
    private final List<byte[]> announcement;
    private final Runnable job = this::work;
    private final Samples samples;
    private final FrameWriter writer;
    private final int capacity;
    private Content content;
    private int sequence;
    private byte[] payload;
    private int length;

    GuardedWriter(LinkContext shared, Modem modem, LinkConfig link, double limitSeconds)
            throws PluginFault, InterruptedException {
        this.modem = modem;
        schemeId = modem.schemeId(link);
        announcement = new ControlMessages(shared.run()).scheme(link.schemeText());
        samples = new Samples(modem.txChannels(), modem.longestFrame());
        worker = new Worker("writer", limitSeconds);
        writer = worker.call(() -> modem.newWriter(link));
        capacity = writer.capacity();
    }

    /** The control frames that announce its scheme. */
    public List<byte[]> announcement() {
        return announcement;
    }

    public Modem modem() {
        return modem;
    }

    public int schemeId() {
        return schemeId;
    }

    public int capacity() {
        return capacity;
    }

    /** The frame's samples, valid until the next call. */
    public Samples write(Content nextContent, int nextSequence, byte[] nextPayload, int nextLength)
            throws PluginFault, InterruptedException {
        content = nextContent;
        sequence = nextSequence;
        payload = nextPayload;
        length = nextLength;
        worker.run(job);
        return samples;
    }

    void limitTo(double seconds) {
        worker.limitTo(seconds);
    }

    @Override
    public void close() {
        worker.close();
    }

    private void work() {
        writer.write(content, sequence, payload, length, samples);
    }
}
