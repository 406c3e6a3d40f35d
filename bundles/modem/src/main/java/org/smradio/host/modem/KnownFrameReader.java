package org.smradio.host.modem;

import java.util.Arrays;
import org.smradio.host.modem.decode.PayloadDecoder;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.Header;
import org.smradio.host.modem.format.PayloadLayout;
import org.smradio.host.modem.send.PayloadEncoder;
import org.smradio.host.modem.sync.ReceivedFrame;
import org.smradio.host.phy.RxChain;
import org.smradio.host.phy.TxChain;
import org.smradio.host.phy.config.LinkConfig;

/** Takes a frame as far as the detector's input, batch by batch, beside what was sent. For one thread. */
public final class KnownFrameReader {
    private final PayloadDecoder decoder;
    private final PayloadEncoder encoder;

    /** For the link's first receiver, and the present version of the air format. */
    public KnownFrameReader(LinkConfig link) {
        this(link, Header.VERSION);
    }

    /** For the frames of one {@link #version}. */
    public KnownFrameReader(LinkConfig link, int version) {
        AirFormat format = AirFormat.of(link, link.scheme().build().waveform());
        PayloadLayout layout = format.layout().payload(version);
        decoder = new PayloadDecoder(format, layout, link, link.receiver());
        encoder = new PayloadEncoder(layout, link);
    }

    /** Of the air format. */
    public static int version(Frame frame) {
        return ((ReceivedFrame) frame).header().version();
    }

    public FrameDecoder decoder() {
        return decoder;
    }

    /** Selects a frame with the payload that it was sent with. False if its length and symbols do not fit the scheme. */
    public boolean open(Frame frame, byte[] payload) {
        if (!decoder.open((ReceivedFrame) frame)) {
            return false;
        }
        encoder.load(frame.sequence(), payload, frame.length());
        return true;
    }

    /** Fills the buffers of both chains, and returns the lanes that hold symbols: none past the frame's last batch. */
    public int[] observe(int batch) {
        int[] lanes = new int[decoder.map().spans(batch)];
        if (lanes.length > 0) {
            Arrays.setAll(lanes, index -> decoder.map().lane(batch, index));
            decoder.chain().observe(decoder, batch);
            encoder.vectors(batch);
        }
        return lanes;
    }

    public TxChain tx() {
        return encoder.chain();
    }

    public RxChain rx() {
        return decoder.chain();
    }
}
