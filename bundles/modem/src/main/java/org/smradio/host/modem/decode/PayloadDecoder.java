package org.smradio.host.modem.decode;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.Optional;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Code;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.FrameDecoder;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.Bits;
import org.smradio.host.modem.format.Checksum;
import org.smradio.host.modem.format.PayloadMap;
import org.smradio.host.modem.format.Scrambler;
import org.smradio.host.modem.sync.ReceivedFrame;
import org.smradio.host.phy.RxChain;
import org.smradio.host.phy.RxSignal;
import org.smradio.host.phy.StageClock;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.config.Modulator;
import org.smradio.host.phy.plugin.Stage;

/** Presents a synchronised frame to the {@link RxChain}, and takes its bits through the descrambler and the CRC. */
public final class PayloadDecoder implements FrameDecoder, RxSignal, RxChain.Listener {
    private final PayloadMap map;
    private final RxChain chain;
    private final ComplexBatch samples;
    private final byte[] bytes;
    private final Scrambler scrambler = new Scrambler();
    private final Checksum checksum = new Checksum();
    private ReceivedFrame frame;

    public PayloadDecoder(AirFormat format, LinkConfig link, Stage<ReceiverPlugin> receiver) {
        Modulator modulator = link.scheme().build();
        Code code = link.buildCode(modulator);
        map = new PayloadMap(format.layout(), modulator, code);
        chain = new RxChain(link, receiver, modulator, code, map, Optional.empty(), new StageClock());
        samples = new ComplexBatch(modulator.samples(), format.rx());
        bytes = new byte[map.mostBytes()];
    }

    @Override
    public int capacity() {
        return map.capacity();
    }

    @Override
    public boolean decode(Frame any, byte[] payload) {
        int length = any.length();
        if (!open((ReceivedFrame) any)) {
            Arrays.fill(payload, 0, Math.min(length, payload.length), (byte) 0);
            return false;
        }
        chain.receive(this, this);
        scrambler.start(frame.sequence());
        scrambler.apply(bytes, length + Checksum.BYTES);
        System.arraycopy(bytes, 0, payload, 0, length);
        return checksum.holds(bytes, length, 0);
    }

    /** Selects the frame as the chain's signal. False if its length and symbols do not fit this scheme. */
    boolean open(ReceivedFrame next) {
        frame = next;
        map.select(Math.min(frame.length(), capacity()));
        return frame.length() <= capacity() && map.symbols() == frame.header().symbols();
    }

    RxChain chain() {
        return chain;
    }

    /** How many lanes of a batch of the open frame carry payload. */
    int lanes(int batch) {
        return map.lanes(batch);
    }

    /** The frame's training serves all of its batches. */
    @Override
    public int advance(int batch) {
        map.gather(frame.waveform(), batch, samples);
        return batch == 0 ? map.batches() : 0;
    }

    /** Every lane gets the same pilots, since all share the frame's channel. */
    @Override
    public double readPilots(ComplexBatch measured, float[] trueVariances) {
        Samples responses = frame.responses();
        for (int pair = 0; pair < responses.channels(); pair++) {
            for (int tone = 0, at = pair * LANES; tone < measured.count(); tone++, at += measured.stride()) {
                Arrays.fill(measured.re(), at, at + LANES, responses.re(pair)[tone]);
                Arrays.fill(measured.im(), at, at + LANES, responses.im(pair)[tone]);
            }
        }
        Arrays.fill(trueVariances, 0);
        return frame.noiseGain();
    }

    @Override
    public ComplexBatch received() {
        return samples;
    }

    @Override
    public void decoded(int group, BitBatch information) {
        for (int lane = 0; lane < map.codewords(group); lane++) {
            Bits.pack(information, lane, bytes, (group * LANES + lane) * information.length());
        }
    }
}
