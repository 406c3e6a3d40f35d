package org.smradio.host.modem.format;

import java.util.Arrays;
import org.smradio.api.stage.SwitchSchedule;
import org.smradio.api.stage.Waveform;
import org.smradio.host.modem.FrameWriter;
import org.smradio.host.phy.config.FrameKeys;
import org.smradio.host.phy.config.Framing;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.config.SlotShape;

/**
 * Where the parts of a frame lie, in samples of the waveform from its start. A slot's place is that of its body, after
 * the prefix. Word 0 is the header; a control frame has further words, each with its own training. Immutable.
 */
public final class Layout {
    private final SlotShape slot;
    private final int ports;

    private final int margin;

    /** Where each dwell of a switch ends, and with it a slot. Empty without a switch. */
    private final int[] dwellEnds;

    private final PayloadLayout payload;
    private final PayloadLayout firstVersion;

    Layout(LinkConfig plan, SlotShape slot, Ports ports, Waveform waveform) {
        this.slot = slot;
        this.ports = ports.count();

        margin = ports.schedule().isPresent() ? 0 : SlotShape.MARGIN;
        dwellEnds = ports.schedule().stream()
                .flatMap(schedule -> schedule.dwells().stream())
                .mapToInt(SwitchSchedule.Dwell::samples)
                .toArray();
        Arrays.parallelPrefix(dwellEnds, Integer::sum);
        int symbols = plan.frame().get(FrameKeys.SYMBOLS);
        int spacing = plan.frame().get(FrameKeys.PILOT_SPACING);
        payload = new PayloadLayout(this, Header.VERSION, this.ports, spacing, symbols, waveform);
        int firstSpacing = plan.pilotSpacingGiven() ? spacing : Framing.wholeBatches(slot, waveform);
        firstVersion = new PayloadLayout(this, 1, this.ports, firstSpacing, symbols, waveform);
    }

    /** In the version that this program sends. */
    public PayloadLayout payload() {
        return payload;
    }

    public PayloadLayout payload(int version) {
        return version == 1 ? firstVersion : payload;
    }

    public SlotShape slot() {
        return slot;
    }

    public int preambleSlots() {
        return slot.preambleSlots(ports);
    }

    public int preamble(int index) {
        return body(slot, margin, index);
    }

    public int quietStart() {
        return margin + slot.samplesOf(preambleSlots());
    }

    public int training(int word, int port) {
        return body(slot, wordStart(word), port);
    }

    public int wordSlots() {
        return slot.headerSlots(ports);
    }

    public int wordSlot(int word, int index) {
        return body(slot, wordStart(word), ports + index);
    }

    /**
     * The ports are taken in reverse order of cycles, so that the slots have different distances from their training.
     */
    public int wordPort(int index) {
        int perCycle = slot.perCycle();
        return Math.floorMod(index % perCycle - perCycle * (1 + index / perCycle), ports);
    }

    /** Where a word's training starts, which is where the word before it ends. */
    public int wordStart(int word) {
        return quietStart() + slot.quietSamples() + word * slot.samplesOf(ports + wordSlots());
    }

    public int mostSymbols() {
        return payload.mostSymbols();
    }

    /** Where the last of a frame's payload or words ends. */
    public int contentEnd(Header header) {
        return header.symbols() == 0
                ? wordStart(1 + WordCode.wordsFor(header.length()))
                : payload(header.version()).symbolStart(header.symbols() - 1) + payload.symbolSamples();
    }

    public int length(Header header) {
        return header.symbols() == 0
                ? controlLength(header.length())
                : payload(header.version()).end(header.symbols()) + margin;
    }

    /** The longest frame with a payload, in any version. */
    public int fullLength() {
        return Math.max(payload.end(mostSymbols()), firstVersion.end(mostSymbols())) + margin;
    }

    public int longest() {
        return Math.max(fullLength(), controlLength(FrameWriter.MAX_CONTROL_BYTES));
    }

    private int controlLength(int bytes) {
        return wordStart(1 + WordCode.wordsFor(bytes)) + margin;
    }

    /** Where the body of a slot starts, in a run of slots of this shape from {@code start} on. */
    int body(SlotShape shape, int start, int index) {
        int end = dwellEnds.length == 0 ? shape.samples() : dwellEnds[index % dwellEnds.length];
        return start + shape.samplesOf(index) + end - shape.body();
    }
}
