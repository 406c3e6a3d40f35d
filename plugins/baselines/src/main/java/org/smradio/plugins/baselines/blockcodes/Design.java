package org.smradio.plugins.baselines.blockcodes;

import java.util.Arrays;

/**
 * A square block code: n symbols go out from n antennas in n slots. Each slot sends all symbols, either all plain or
 * all conjugated, so conjugating what that slot received makes the group linear in its symbols.
 */
enum Design {
    /** Alamouti, "A simple transmit diversity technique for wireless communications", 1998. */
    ALAMOUTI("+0 +1", "-1* +0*"),
    /** Jafarkhani, "A quasi-orthogonal space-time block code", 2001. */
    JAFARKHANI("+0 +1 +2 +3", "-1* +0* -3* +2*", "-2* -3* +0* +1*", "+3 -2 -1 +0");

    /** What one antenna sends in one slot: a weight times a symbol of the group, or times its conjugate. */
    record Entry(int symbol, float weight, boolean conjugated) {}

    @SuppressWarnings("ImmutableEnumChecker") // Never written after construction.
    private final Entry[][] entries;

    Design(String... slots) {
        float share = (float) (1 / Math.sqrt(slots.length));
        entries = Arrays.stream(slots)
                .map(slot -> Arrays.stream(slot.split(" "))
                        .map(text -> new Entry(
                                text.charAt(1) - '0', text.startsWith("-") ? -share : share, text.endsWith("*")))
                        .toArray(Entry[]::new))
                .toArray(Entry[][]::new);
    }

    /** The number of antennas, of slots and of symbols in a group. */
    int size() {
        return entries.length;
    }

    Entry entry(int slot, int antenna) {
        return entries[slot][antenna];
    }

    boolean conjugates(int slot) {
        return entries[slot][0].conjugated();
    }
}
