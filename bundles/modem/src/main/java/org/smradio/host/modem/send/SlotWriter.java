package org.smradio.host.modem.send;

import org.smradio.api.radio.Samples;
import org.smradio.api.signal.ComplexTable;
import org.smradio.dsp.stream.VectorOperations;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.ChipModulator;
import org.smradio.host.modem.format.Header;
import org.smradio.host.modem.format.Layout;
import org.smradio.host.modem.format.Ports;
import org.smradio.host.modem.format.ReferenceSignals;
import org.smradio.host.modem.format.WordCode;

/** Writes the slots of a frame: the preamble, the training, the header, control words and pilots. */
final class SlotWriter {
    private final Layout layout;
    private final ReferenceSignals known;
    private final ComplexTable weights;
    private final WordCode code;
    private final ChipModulator blocks;

    SlotWriter(AirFormat format, Ports.Cover cover) {
        layout = format.layout();
        known = format.known();
        weights = format.ports().toChannels(cover);
        code = new WordCode(layout);
        blocks = new ChipModulator(
                layout.wordSlots(), format.slot().tones(), format.slot().body());
    }

    void writeOpening(Header header, Samples frame) {
        for (int slot = 0; slot < layout.preambleSlots(); slot++) {
            add(
                    known.preamble(),
                    ReferenceSignals.preambleRow(slot),
                    slot % weights.rows(),
                    frame,
                    layout.preamble(slot));
        }
        writeWord(0, code.encode(header.bytes(), 0, WordCode.BYTES, 0), frame);
    }

    void writeControlWords(Header header, byte[] bytes, Samples frame) {
        for (int word = 1, from = 0; from < header.length(); word++, from += WordCode.BYTES) {
            int count = Math.min(WordCode.BYTES, header.length() - from);
            writeWord(word, code.encode(bytes, from, count, header.crcMask(word)), frame);
        }
    }

    void writePilots(int symbols, Samples frame) {
        for (int pilot = 0; pilot < layout.pilots(symbols); pilot++) {
            add(known.training(), 0, pilot % weights.rows(), frame, layout.pilot(pilot, symbols));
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

    private void add(Samples bodies, int row, int port, Samples frame, int at) {
        int body = layout.slot().body();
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
