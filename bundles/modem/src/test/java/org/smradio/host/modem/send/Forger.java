package org.smradio.host.modem.send;

import java.util.function.UnaryOperator;
import org.smradio.api.radio.Samples;
import org.smradio.host.modem.Content;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.Header;
import org.smradio.host.modem.format.Ports;
import org.smradio.host.phy.config.LinkConfig;

/** Writes frames whose headers pass their CRC but say anything, which the real writer never does. */
public final class Forger {
    private final AirFormat format;
    private final int schemeId;
    private final Ports.Cover cover;
    private final FrameAssembler slots;
    private final PulseShaper shaper;

    public Forger(LinkConfig plan, int schemeId) {
        var transmitter = plan.scheme().build();
        this.schemeId = schemeId;
        format = AirFormat.of(plan, transmitter.waveform());
        cover = format.ports().coverFor(transmitter);
        slots = new FrameAssembler(format, plan, schemeId);
        shaper = new PulseShaper(format);
    }

    /** A frame of full length, with pilots and no payload. The change keeps the number of the header's bytes. */
    public void write(Content content, int sequence, UnaryOperator<byte[]> change, Samples out) {
        int symbols = format.layout().mostSymbols();
        Header header = new Header();
        header.set(Content.FILE, cover, schemeId, sequence, 1, symbols);
        Samples frame = shaper.start(format.layout().length(header), out);
        header.set(content, cover, schemeId, sequence, 40, content == Content.CONTROL ? 0 : symbols);
        System.arraycopy(change.apply(header.bytes()), 0, header.bytes(), 0, header.bytes().length);
        slots.writePreambleAndHeader(header, frame);
        slots.writePilots(symbols, frame);
        shaper.finish(frame, out);
    }
}
