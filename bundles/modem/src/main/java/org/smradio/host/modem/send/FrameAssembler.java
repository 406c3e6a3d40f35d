package org.smradio.host.modem.send;

import org.smradio.api.radio.Samples;
import org.smradio.host.modem.Content;
import org.smradio.host.modem.FrameWriter;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.Header;
import org.smradio.host.modem.format.Layout;
import org.smradio.host.modem.format.Ports;
import org.smradio.host.phy.config.LinkConfig;

/** Puts a frame together at the waveform's rate, and takes it to the radio's. */
public final class FrameAssembler implements FrameWriter {
    private final Layout layout;
    private final int schemeId;
    private final Ports.Cover cover;
    private final Header header = new Header();
    private final SlotWriter slots;
    private final PayloadEncoder payloads;
    private final PulseShaper shaper;

    public FrameAssembler(AirFormat format, LinkConfig link, int schemeId) {
        layout = format.layout();
        this.schemeId = schemeId;
        payloads = new PayloadEncoder(format, link);
        cover = format.ports().coverFor(payloads.modulator());
        slots = new SlotWriter(format, cover);
        shaper = new PulseShaper(format);
    }

    @Override
    public int capacity() {
        return payloads.capacity();
    }

    @Override
    public void write(Content content, int sequence, byte[] payload, int length, Samples out) {
        boolean control = content == Content.CONTROL;
        int most = control ? MAX_CONTROL_BYTES : capacity();
        if (length < 0 || length > most) {
            throw new IllegalArgumentException(length + " bytes do not fit a frame of " + most);
        }
        header.set(content, cover, schemeId, sequence, length, control ? 0 : payloads.symbolsFor(length));
        Samples frame = shaper.start(layout.length(header), out);
        slots.writeOpening(header, frame);
        if (control) {
            slots.writeControlWords(header, payload, frame);
        } else {
            payloads.write(sequence, payload, length, frame);
            slots.writePilots(header.symbols(), frame);
        }
        shaper.finish(frame, out);
    }
}
