package org.smradio.plugins.baselines;

import org.smradio.api.Support;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.PrecoderContext;

/** Precoders whose spatial vectors are unit vectors: each stream sends its symbol from one of its own antennas. */
public final class UnitVectorPrecoders {
    private UnitVectorPrecoders() {}

    /** Checks that whole bits can choose among the antennas. {@code otherFix} ends the sentence of the fix. */
    static Support checkPowerOfTwo(int tx, String otherFix) {
        int below = Integer.highestOneBit(tx);
        return tx == below
                ? Support.yes()
                : Support.no(
                                "needs a power of two of transmit antennas, but tx is " + tx,
                                "Set tx to " + below + " or " + 2L * below + otherFix + ".")
                        .about("tx");
    }

    /** Splits the transmit antennas evenly among the streams. Spatial symbol p selects a stream's antenna p. */
    static Precoder withStreams(int streams, PrecoderContext context) {
        return withStreams(streams, context.antennas().tx(), context.constellation());
    }

    static Precoder withStreams(int streams, int tx, Constellation constellation) {
        Alphabet alphabet = alphabet(streams, tx, constellation);
        return () -> alphabet;
    }

    public static Alphabet alphabet(int streams, int tx, Constellation constellation) {
        int width = tx / streams;
        ComplexTable identity =
                new ComplexTable(width, width, (vector, antenna) -> vector == antenna ? Complex.ONE : Complex.ZERO);
        return new Alphabet(streams, identity, constellation);
    }
}
