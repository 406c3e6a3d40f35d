package org.smradio.host.modem.send;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Code;
import org.smradio.api.stage.SwitchedWaveform;
import org.smradio.host.experiment.Transmitter;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.Bits;
import org.smradio.host.modem.format.Checksum;
import org.smradio.host.modem.format.Lanes;
import org.smradio.host.modem.format.PayloadMap;
import org.smradio.host.modem.format.Scrambler;

/** Takes bytes through the CRC, the scrambler, the code, the interleaver, the precoder and the waveform. */
public final class PayloadWriter {
    private final Transmitter transmitter;
    private final Code code;
    private final PayloadMap map;
    private final Checksum checksum = new Checksum();
    private final Scrambler scrambler = new Scrambler();
    private final byte[] bytes;
    private final BitBatch information;
    private final BitBatch coded;

    /** {@code [batch][bit of the span][lane]}. */
    private final byte[] bits;

    private final LabelBatch labels;
    private final ComplexBatch vectors;
    private final ComplexBatch samples;
    private final int[] starts = new int[LANES];
    private final Lanes runs = new Lanes();

    public PayloadWriter(AirFormat format, Transmitter transmitter, Code code) {
        this.transmitter = transmitter;
        this.code = code;
        map = new PayloadMap(format.layout(), transmitter, code);
        bytes = new byte[map.mostBytes()];
        information = new BitBatch(code.informationBits());
        coded = new BitBatch(code.codedBits());
        bits = new byte[map.mostBatches() * map.batchBits()];
        labels = new LabelBatch(
                transmitter.uses(), transmitter.precoder().alphabet().streams());
        vectors = new ComplexBatch(transmitter.uses(), format.antennas().tx());
        samples = new ComplexBatch(transmitter.samples(), format.antennas().tx());
    }

    int capacity() {
        return map.capacity();
    }

    int symbolsFor(int length) {
        map.select(length);
        return map.symbols();
    }

    void write(int sequence, byte[] payload, int length, Samples frame) {
        load(sequence, payload, length);
        for (int batch = 0; map.lanes(batch) > 0; batch++) {
            transmitter.precoder().map(label(batch), vectors);
            place(modulate(), batch, frame);
        }
    }

    /** Takes a payload as far as the interleaved bits. */
    public void load(int sequence, byte[] payload, int length) {
        map.select(length);
        int used = (map.codewords() * code.informationBits() - 1) / Byte.SIZE + 1;
        System.arraycopy(payload, 0, bytes, 0, length);
        Arrays.fill(bytes, length, used, (byte) 0);
        checksum.append(bytes, length, 0);
        scrambler.start(sequence);
        scrambler.apply(bytes, used);
        for (int first = 0; first < map.codewords(); first += LANES) {
            encode(first, Math.min(LANES, map.codewords() - first));
        }
        for (int bit = map.codewords() * code.codedBits(); bit < map.bits(); bit++) {
            bits[map.places()[bit]] = scrambler.nextBit();
        }
    }

    private void encode(int first, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            Bits.unpack(bytes, (first + lane) * code.informationBits(), information, lane);
        }
        code.encode(information, coded);
        int[] places = map.places();
        byte[] from = coded.bits();
        int length = code.codedBits();
        for (int lane = 0; lane < lanes; lane++) {
            for (int bit = 0, at = (first + lane) * length; bit < length; bit++) {
                bits[places[at + bit]] = (byte) (from[bit * LANES + lane] & 1);
            }
        }
    }

    /** One batch of the loaded payload, valid until the next call. */
    public LabelBatch label(int batch) {
        int[] values = labels.labels();
        int bitsPerLabel = transmitter.precoder().alphabet().bitsPerStream();
        Arrays.fill(values, 0);
        for (int to = 0, from = batch * map.batchBits(); to < values.length; to += LANES) {
            for (int bit = 0; bit < bitsPerLabel; bit++, from += LANES) {
                for (int lane = 0; lane < LANES; lane++) {
                    values[to + lane] = values[to + lane] << 1 | bits[from + lane];
                }
            }
        }
        return labels;
    }

    /** {@code [sample][channel]}. */
    private ComplexBatch modulate() {
        if (transmitter.waveform() instanceof SwitchedWaveform switched) {
            return switched.toStreams(vectors);
        }
        transmitter.waveform().modulate(vectors, samples);
        return samples;
    }

    private void place(ComplexBatch streams, int batch, Samples frame) {
        int length = transmitter.waveform().numerology().samples();
        int lanes = map.lanes(batch);
        for (int symbol = 0; symbol < transmitter.precoder().span(); symbol++) {
            map.findStarts(batch, symbol, starts);
            for (int channel = 0; channel < frame.channels(); channel++) {
                int first = streams.offset(symbol * length, channel);
                scatter(streams.re(), first, streams.stride(), length, lanes, frame.re(channel));
                scatter(streams.im(), first, streams.stride(), length, lanes, frame.im(channel));
            }
        }
    }

    private void scatter(float[] from, int first, int stride, int length, int lanes, float[] to) {
        runs.set(to, starts);
        runs.scatter(lanes, length, from, first, stride);
    }
}
