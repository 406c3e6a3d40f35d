package org.smradio.host.modem.send;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Code;
import org.smradio.host.modem.format.Bits;
import org.smradio.host.modem.format.Checksum;
import org.smradio.host.modem.format.PayloadLayout;
import org.smradio.host.modem.format.PayloadMap;
import org.smradio.host.modem.format.Scrambler;
import org.smradio.host.phy.TxChain;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.config.Modulator;

/** Takes bytes through the CRC, the scrambler and the {@link TxChain}, and puts their symbols into a frame. */
public final class PayloadEncoder {
    private final PayloadMap map;
    private final TxChain chain;
    private final Checksum checksum = new Checksum();
    private final Scrambler scrambler = new Scrambler();
    private final byte[] bytes;
    private final BitBatch information;

    public PayloadEncoder(PayloadLayout layout, LinkConfig link) {
        Modulator modulator = link.scheme().build();
        Code code = link.buildCode(modulator);
        map = new PayloadMap(layout, modulator, code);
        chain = new TxChain(link, modulator, code, map);
        bytes = new byte[map.mostBytes()];
        information = new BitBatch(code.informationBits());
    }

    public TxChain chain() {
        return chain;
    }

    public Modulator modulator() {
        return chain.modulator();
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
        for (int batch = 0; batch < map.batches(); batch++) {
            vectors(batch);
            map.scatter(chain.modulate(), batch, frame);
        }
    }

    /** Takes a payload as far as the interleaved bits. */
    public void load(int sequence, byte[] payload, int length) {
        map.select(length);
        int used = (map.codewords() * information.length() - 1) / Byte.SIZE + 1;
        System.arraycopy(payload, 0, bytes, 0, length);
        Arrays.fill(bytes, length, used, (byte) 0);
        checksum.append(bytes, length, 0);
        scrambler.start(sequence);
        scrambler.apply(bytes, used);
        for (int group = 0; group < map.groups(); group++) {
            readInformation(group, information);
            chain.encode(group, information);
        }
        map.fill(scrambler, chain.bits());
    }

    /** Copies out the information bits of a group of the loaded payload's codewords. */
    public void readInformation(int group, BitBatch into) {
        for (int lane = 0; lane < map.codewords(group); lane++) {
            Bits.unpack(bytes, (group * LANES + lane) * into.length(), into, lane);
        }
    }

    /** The loaded payload's, as {@link TxChain#bits}. */
    public byte[] codedBits() {
        return chain.bits();
    }

    /** One batch of the loaded payload, valid until the next call. */
    public LabelBatch label(int batch) {
        return chain.map(batch);
    }

    /** The precoder's output for one batch of the loaded payload, valid until the next call. */
    public ComplexBatch vectors(int batch) {
        chain.map(batch);
        return chain.precode();
    }
}
