package org.smradio.host.experiment;

import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.Waveform;

/** The transmitting side of a link, built for one thread. Its waveform can also demodulate. */
public record Transmitter(Precoder precoder, Waveform waveform) {
    /** Channel uses in each lane. */
    public int uses() {
        return waveform.numerology().uses() * precoder.span();
    }

    /** Samples in each lane. */
    public int samples() {
        return waveform.numerology().samples() * precoder.span();
    }
}
