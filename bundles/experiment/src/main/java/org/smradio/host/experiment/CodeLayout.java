package org.smradio.host.experiment;

import org.smradio.api.stage.Code;

/**
 * How a simulation lays codewords into lanes. A frame is the fewest lanes that hold one codeword, and it holds as many
 * as fit. Without a code it is one lane.
 *
 * @param lanes symbols of the waveform, or spans of the precoder, in a frame
 * @param words codewords in a frame; more than one only where {@code lanes} is 1
 */
public record CodeLayout(int lanes, int words) {
    public static CodeLayout of(Code code, Transmitter transmitter) {
        int room = Scheme.codeContext(transmitter).bitsPerLane();
        int bits = isNone(code) ? room : code.codedBits();
        return new CodeLayout((bits - 1) / room + 1, Math.max(1, room / bits));
    }

    /** Whether a code has no redundancy, so that the receiver's own decisions count. */
    public static boolean isNone(Code code) {
        return code.informationBits() == code.codedBits();
    }
}
