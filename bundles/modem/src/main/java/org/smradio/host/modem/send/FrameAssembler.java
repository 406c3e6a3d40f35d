package org.smradio.host.modem.send;

import org.smradio.api.radio.Samples;
import org.smradio.api.signal.ComplexTable;
import org.smradio.dsp.stream.VectorOperations;
import org.smradio.host.modem.Content;
import org.smradio.host.modem.FrameWriter;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.ChipModulator;
import org.smradio.host.modem.format.Header;
import org.smradio.host.modem.format.Layout;
import org.smradio.host.modem.format.PayloadLayout;
import org.smradio.host.modem.format.Ports;
import org.smradio.host.modem.format.ReferenceSignals;
import org.smradio.host.modem.format.RowDft;
import org.smradio.host.modem.format.WordCode;
import org.smradio.host.phy.config.LinkConfig;

/**
 * Assembles a frame at the waveform's rate, from preamble, training, header, pilots and payload, and then shapes it.
 */
public final class FrameAssembler implements FrameWriter {
    private final Layout layout;
    private final int schemeId;
    private final Ports.Cover cover;
    private final Header header = new Header();
    private final ReferenceSignals known;
    private final ComplexTable weights;
    private final WordCode code;
    private final ChipModulator blocks;

    /** Null if it writes only control frames. */
    private final PayloadEncoder payloads;

    private final PulseShaper shaper;

    public FrameAssembler(AirFormat format, LinkConfig link, int schemeId) {
        this(format, schemeId, new PayloadEncoder(format.layout().payload(), link));
    }

    /** For control frames alone. They go out on one antenna at a time, which any transmitter can do. */
    public FrameAssembler(AirFormat format, int schemeId) {
        this(format, schemeId, null);
    }

    private FrameAssembler(AirFormat format, int schemeId, PayloadEncoder payloads) {
        layout = format.layout();
        this.schemeId = schemeId;
        this.payloads = payloads;
        cover = payloads == null ? Ports.Cover.APART : format.ports().coverFor(payloads.modulator());
        known = format.known();
        weights = format.ports().toChannels(cover);
        code = new WordCode(layout);
        blocks = new ChipModulator(
                layout.wordSlots(), format.slot().tones(), format.slot().body(), RowDft::new);
        shaper = new PulseShaper(format);
    }

    @Override
    public int capacity() {
        return payloads == null ? 0 : payloads.capacity();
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
        writePreambleAndHeader(header, frame);
        if (control) {
            writeControlWords(payload, frame);
        } else {
            payloads.write(sequence, payload, length, frame);
            writePilots(header.symbols(), frame);
        }
        shaper.finish(frame, out);
    }

    void writePreambleAndHeader(Header sent, Samples frame) {
        for (int slot = 0; slot < layout.preambleSlots(); slot++) {
            add(
                    known.preamble(),
                    ReferenceSignals.preambleRow(slot),
                    slot % weights.rows(),
                    frame,
                    layout.preamble(slot));
        }
        writeWord(0, code.encode(sent.bytes(), 0, WordCode.BYTES, 0), frame);
    }

    private void writeControlWords(byte[] bytes, Samples frame) {
        for (int word = 1, from = 0; from < header.length(); word++, from += WordCode.BYTES) {
            int count = Math.min(WordCode.BYTES, header.length() - from);
            writeWord(word, code.encode(bytes, from, count, header.crcMask(word)), frame);
        }
    }

    void writePilots(int symbols, Samples frame) {
        PayloadLayout payload = layout.payload();
        for (int pilot = 0; pilot < payload.pilots(symbols); pilot++) {
            for (int port = 0; port < weights.rows(); port++) {
                add(known.pilot(), 0, port, frame, payload.body(pilot, port, symbols));
            }
        }
    }

    private void writeWord(int word, byte[] chips, Samples frame) {
        for (int port = 0; port < weights.rows(); port++) {
            add(known.training(), 0, port, frame, layout.training(word, port));
        }
        Samples bodies = blocks.modulate(chips);
        for (int slot = 0; slot < layout.wordSlots(); slot++) {
            add(bodies, slot, layout.wordPort(slot), frame, layout.wordSlot(word, slot));
        }
    }

    /** Adds one slot, with its cyclic prefix, on a port. */
    private void add(Samples bodies, int row, int port, Samples frame, int at) {
        int body = bodies.capacity();
        int prefix = layout.slot().prefix();
        for (int channel = 0; channel < weights.columns(); channel++) {
            float[] re = frame.re(channel);
            float[] im = frame.im(channel);
            float gainRe = weights.re(port, channel);
            float gainIm = weights.im(port, channel);
            VectorOperations.addScaled(bodies.re(row), bodies.im(row), 0, gainRe, gainIm, re, im, at, body);
            for (int before = 1; before <= prefix; before++) {
                re[at - before] = re[at - before + body];
                im[at - before] = im[at - before + body];
            }
        }
    }
}
