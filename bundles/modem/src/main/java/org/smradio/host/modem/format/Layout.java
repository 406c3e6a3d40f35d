package org.smradio.host.modem.format;

import java.util.Arrays;
import org.smradio.api.Settings;
import org.smradio.api.stage.SwitchSchedule;
import org.smradio.api.stage.Waveform;
import org.smradio.host.modem.FrameWriter;
import org.smradio.host.phy.config.FrameKeys;
import org.smradio.host.phy.config.SlotShape;

/**
 * Where the parts of a frame lie, in samples of the waveform from its start. A slot's place is that of its body, after
 * the prefix. Word 0 is the header; a control frame has further words, each with its own training. Immutable.
 */
public final class Layout {
    private final SlotShape slot;
    private final int ports;
    private final int symbol;
    private final int spacing;
    private final int lookAhead;
    private final int margin;

    /** Where the body of each slot of a cycle starts. */
    private final int[] bodies;

    private final int[] symbolStarts;

    Layout(Settings frame, SlotShape slot, Ports ports, Waveform waveform) {
        this.slot = slot;
        this.ports = ports.count();
        symbol = waveform.numerology().samples();
        spacing = frame.get(FrameKeys.PILOT_SPACING);
        lookAhead = waveform.lookAhead();
        margin = ports.schedule().isPresent() ? 0 : SlotShape.MARGIN;
        bodies = ports.schedule()
                .map(schedule -> schedule.dwells().stream()
                        .mapToInt(SwitchSchedule.Dwell::samples)
                        .toArray())
                .orElseGet(() -> new int[] {slot.samples()});
        Arrays.parallelPrefix(bodies, Integer::sum);
        Arrays.setAll(bodies, dwell -> bodies[dwell] - slot.body());
        int first = wordStart(1);
        int betweenGroups = lookAhead * symbol + slot.cycle();
        symbolStarts = new int[frame.get(FrameKeys.SYMBOLS)];
        Arrays.setAll(symbolStarts, index -> first + index * symbol + index / spacing * betweenGroups);
    }

    public SlotShape slot() {
        return slot;
    }

    public int preambleSlots() {
        return slot.preambleSlots(ports);
    }

    public int preamble(int index) {
        return body(margin, index);
    }

    public int quietStart() {
        return margin + slot.samplesOf(preambleSlots());
    }

    public int training(int word, int port) {
        return body(wordStart(word), port);
    }

    public int wordSlots() {
        return slot.headerSlots(ports);
    }

    public int wordSlot(int word, int index) {
        return body(wordStart(word), ports + index);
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
        return symbolStarts.length;
    }

    public int symbolSamples() {
        return symbol;
    }

    public int symbolStart(int index) {
        return symbolStarts[index];
    }

    public int pilotSpacing() {
        return spacing;
    }

    /** A cycle of them follows each group of symbols. Pilot i is sent on port i mod ports. */
    public int pilots(int symbols) {
        return (symbols + spacing - 1) / spacing * slot.perCycle();
    }

    public int pilot(int index, int symbols) {
        int symbolsBefore = Math.min(symbols, (index / slot.perCycle() + 1) * spacing);
        return body(groupEnd(symbolsBefore), index % slot.perCycle());
    }

    /** Where the last of a frame's payload or words ends. */
    public int contentEnd(Header header) {
        return header.symbols() == 0
                ? wordStart(1 + WordCode.wordsFor(header.length()))
                : symbolStart(header.symbols() - 1) + symbol;
    }

    public int length(Header header) {
        return header.symbols() == 0 ? controlLength(header.length()) : payloadLength(header.symbols());
    }

    /** The longest frame with a payload. */
    public int fullLength() {
        return payloadLength(mostSymbols());
    }

    public int longest() {
        return Math.max(fullLength(), controlLength(FrameWriter.MAX_CONTROL_BYTES));
    }

    private int controlLength(int bytes) {
        return wordStart(1 + WordCode.wordsFor(bytes)) + margin;
    }

    private int payloadLength(int symbols) {
        return groupEnd(symbols) + slot.cycle() + margin;
    }

    /** A waveform that looks ahead finds silence after a group's last symbol. */
    private int groupEnd(int symbols) {
        return symbolStart(symbols - 1) + (1 + lookAhead) * symbol;
    }

    private int body(int start, int index) {
        return start + slot.samplesOf(index) + bodies[index % bodies.length];
    }
}
