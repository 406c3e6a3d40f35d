package org.smradio.host.modem.decode;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.Settings;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Code;
import org.smradio.api.stage.EstimatorPlugin;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.stage.Waveform;
import org.smradio.api.view.Observation;
import org.smradio.host.experiment.Framing;
import org.smradio.host.experiment.Transmitter;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.FrameDecoder;
import org.smradio.host.modem.find.ReceivedFrame;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.Bits;
import org.smradio.host.modem.format.Checksum;
import org.smradio.host.modem.format.Lanes;
import org.smradio.host.modem.format.PayloadMap;
import org.smradio.host.modem.format.Scrambler;
import org.smradio.host.phy.plugin.Stage;

/** Takes a frame through the waveform and the receiver, then the interleaver, the code, the scrambler and the CRC. */
public final class Decoder implements FrameDecoder {
    private final Transmitter transmitter;
    private final Code code;
    private final PayloadMap map;
    private final ChannelReader channel;
    private final Link link;
    private final CheckedReceiver receiver;
    private final ComplexBatch samples;
    private final int[] starts = new int[LANES];
    private final Lanes runs = new Lanes();

    /** {@code [batch][bit of the span][lane]}. */
    private final float[] llrs;

    private final LlrBatch codewords;
    private final BitBatch information;
    private final byte[] bytes;
    private final Scrambler scrambler = new Scrambler();
    private final Checksum checksum = new Checksum();

    public Decoder(
            AirFormat format,
            Settings frame,
            Transmitter transmitter,
            Code code,
            Stage<EstimatorPlugin> estimator,
            Stage<ReceiverPlugin> receiver) {
        this.transmitter = transmitter;
        this.code = code;
        map = new PayloadMap(format.layout(), transmitter, code);
        channel = new ChannelReader(format, frame, transmitter.waveform(), estimator);
        link = Framing.link(frame, format.antennas(), transmitter);
        this.receiver = new CheckedReceiver(receiver, link, code.codedBits() > code.informationBits());
        samples = new ComplexBatch(transmitter.samples(), format.rx());
        llrs = new float[map.mostBatches() * map.batchBits()];
        codewords = new LlrBatch(code.codedBits());
        information = new BitBatch(code.informationBits());
        bytes = new byte[map.mostBytes()];
    }

    @Override
    public int capacity() {
        return map.capacity();
    }

    @Override
    public boolean decode(Frame any, byte[] payload) {
        ReceivedFrame frame = (ReceivedFrame) any;
        int length = frame.length();
        if (!open(frame)) {
            Arrays.fill(payload, 0, Math.min(length, payload.length), (byte) 0);
            return false;
        }
        for (int batch = 0; map.lanes(batch) > 0; batch++) {
            detect(frame.waveform(), batch);
        }
        for (int first = 0; first < map.codewords(); first += LANES) {
            correct(first, Math.min(LANES, map.codewords() - first));
        }
        scrambler.start(frame.sequence());
        scrambler.apply(bytes, length + Checksum.BYTES);
        System.arraycopy(bytes, 0, payload, 0, length);
        return checksum.holds(bytes, length, 0);
    }

    Link link() {
        return link;
    }

    /** Lays a frame out and estimates its channel, unless it does not fit this scheme. */
    boolean open(ReceivedFrame frame) {
        map.select(Math.min(frame.length(), capacity()));
        if (frame.length() > capacity() || map.symbols() != frame.header().symbols()) {
            return false;
        }
        channel.read(frame);
        return true;
    }

    /** Those of the open frame's batch that carry payload. */
    int lanes(int batch) {
        return map.lanes(batch);
    }

    void decide(Observation observation, LabelBatch decided) {
        receiver.detect(observation, decided);
    }

    private void detect(Samples frame, int batch) {
        System.arraycopy(receiver.weigh(observe(frame, batch)), 0, llrs, batch * map.batchBits(), map.batchBits());
    }

    /** One batch of the open frame, as the receiver gets it. */
    Observation observe(Samples frame, int batch) {
        Waveform waveform = transmitter.waveform();
        int length = waveform.numerology().samples();
        for (int symbol = 0; symbol < transmitter.precoder().span(); symbol++) {
            map.findStarts(batch, symbol, starts);
            for (int rx = 0; rx < frame.channels(); rx++) {
                int first = samples.offset(symbol * length, rx);
                gather(frame.re(rx), length, channel.scales()[rx * LANES], samples.re(), first);
                gather(frame.im(rx), length, channel.scales()[rx * LANES], samples.im(), first);
            }
        }
        waveform.demodulate(samples);
        return transmitter.precoder().observe(waveform.observation());
    }

    private void gather(float[] from, int length, float scale, float[] to, int first) {
        runs.set(from, starts);
        runs.gather(LANES, length, scale, to, first, samples.stride());
    }

    /** Idle lanes repeat the last codeword, so that they keep no iterating decoder busy. */
    private void correct(int first, int lanes) {
        for (int lane = 0; lane < LANES; lane++) {
            starts[lane] = (first + Math.min(lane, lanes - 1)) * code.codedBits();
        }
        for (int lane = 0; lane < LANES; lane += 4) {
            deinterleaveFour(lane);
        }
        code.decode(codewords, information);
        for (int lane = 0; lane < lanes; lane++) {
            Bits.pack(information, lane, bytes, (first + lane) * code.informationBits());
        }
    }

    /** Four lanes at a time, for the reason that {@link Lanes} gives. */
    private void deinterleaveFour(int lane) {
        int[] places = map.places();
        float[] values = codewords.values();
        int a = starts[lane];
        int b = starts[lane + 1];
        int c = starts[lane + 2];
        int d = starts[lane + 3];
        for (int bit = 0, length = code.codedBits(); bit < length; bit++) {
            int at = bit * LANES + lane;
            values[at] = llrs[places[a + bit]];
            values[at + 1] = llrs[places[b + bit]];
            values[at + 2] = llrs[places[c + bit]];
            values[at + 3] = llrs[places[d + bit]];
        }
    }
}
