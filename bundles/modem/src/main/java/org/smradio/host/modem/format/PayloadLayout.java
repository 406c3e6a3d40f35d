package org.smradio.host.modem.format;

import java.util.Arrays;
import org.smradio.api.stage.Waveform;
import org.smradio.host.phy.config.Framing;
import org.smradio.host.phy.config.SlotShape;

/**
 * Where the symbols and the pilots of a frame lie in one version of the air format, in samples of the waveform from the
 * frame's start. The first {@link #rounds} pilots come before the first symbol, and one follows each group of symbols.
 *
 * <p>In version 2 each pilot sounds all ports. In version 1 a pilot is one cycle of the training, so the ports take
 * turns, and the training itself counts as the first pilots. Immutable.
 */
public final class PayloadLayout {
    private final Layout frame;
    private final boolean firstVersion;
    private final SlotShape slot;
    private final int ports;
    private final int slotsPerPilot;
    private final int symbol;
    private final int spacing;
    private final int silentSymbols;

    /** Silence after a pilot, which keeps its multipath tail out of a symbol that has no prefix. */
    private final int padding;

    private final int[] symbolStarts;
    private final int firstPilot;

    PayloadLayout(Layout frame, int version, int ports, int spacing, int mostSymbols, Waveform waveform) {
        this.frame = frame;
        this.ports = ports;
        this.spacing = spacing;

        firstVersion = version == 1;
        slot = firstVersion ? frame.slot() : frame.slot().pilot();
        slotsPerPilot = firstVersion ? slot.perCycle() : ports;
        symbol = waveform.numerology().samples();
        silentSymbols = firstVersion ? waveform.lookAhead() : Framing.silentSymbols(frame.slot(), waveform);
        padding = firstVersion ? 0 : waveform.numerology().padding();
        firstPilot = frame.wordStart(firstVersion ? 0 : 1);
        int first = frame.wordStart(1) + (firstVersion ? 0 : pilotSamples());
        symbolStarts = new int[mostSymbols];
        Arrays.setAll(symbolStarts, index -> first + index * symbol + index / spacing * betweenGroups());
    }

    public boolean isFirstVersion() {
        return firstVersion;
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

    /** From one pilot to the next. */
    public double pilotPeriod() {
        return (double) spacing * symbol + betweenGroups();
    }

    /** The symbols of a group. The last group of a frame may have fewer. */
    public int pilotSpacing() {
        return spacing;
    }

    /** Whether the last symbol of a group is followed by as many silent ones as the waveform looks ahead. */
    public boolean hasSilentSymbols() {
        return silentSymbols > 0;
    }

    public SlotShape pilotSlot() {
        return slot;
    }

    public int slotsPerPilot() {
        return slotsPerPilot;
    }

    /** The consecutive pilots that it takes to sound all ports. */
    public int rounds() {
        return ports / slotsPerPilot;
    }

    /** None for a control frame, which has no symbols. */
    public int pilots(int symbols) {
        return symbols == 0 ? 0 : rounds() + (symbols - 1) / spacing + 1;
    }

    public int port(int pilot, int slotIndex) {
        return (pilot * slotsPerPilot + slotIndex) % ports;
    }

    /** Where the body of one of a pilot's slots starts, in a frame of this many symbols. */
    public int body(int pilot, int slotIndex, int symbols) {
        return frame.body(slot, pilotStart(pilot, symbols), slotIndex);
    }

    /** The middle of a pilot's bodies, which is the time of the channel that it measures. */
    public double centre(int pilot, int symbols) {
        return (body(pilot, 0, symbols) + body(pilot, slotsPerPilot - 1, symbols) + slot.body()) / 2.0;
    }

    /** Where the last pilot ends. */
    int end(int symbols) {
        return pilotStart(pilots(symbols) - 1, symbols) + pilotSamples();
    }

    private int pilotStart(int pilot, int symbols) {
        if (pilot < rounds()) {
            return firstPilot + pilot * pilotSamples();
        }
        int symbolsBefore = (int) Math.min(symbols, (pilot - rounds() + 1L) * spacing);
        return symbolStart(symbolsBefore - 1) + (1 + silentSymbols) * symbol;
    }

    private int betweenGroups() {
        return silentSymbols * symbol + pilotSamples();
    }

    private int pilotSamples() {
        return slot.samplesOf(slotsPerPilot) + padding;
    }
}
