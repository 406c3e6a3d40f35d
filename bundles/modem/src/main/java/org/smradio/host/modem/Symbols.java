package org.smradio.host.modem;

import java.util.List;
import java.util.Optional;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;

/**
 * The first symbols of a frame, before the code has corrected any. A symbol is what one stream carries in one use.
 *
 * @param decided the receiver's labels
 * @param sent the true labels, if the payload is known
 * @param points where each symbol lies in the constellation's plane; none if the method is {@link Method#NONE}
 */
public record Symbols(
        Alphabet alphabet, List<Integer> decided, Optional<List<Integer>> sent, Method method, List<Complex> points) {
    /** How the points were estimated. */
    public enum Method {
        /** The linear MMSE estimate, projected on the spatial vector that the receiver chose. */
        MMSE,
        /** The matched filter, once the group's other symbols are subtracted as the receiver decided them. */
        CANCELLED,
        /** The scheme's view allows neither. */
        NONE
    }
}
