package org.smradio.host.modem.send;

import java.util.Arrays;
import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.VectorOperations;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.Pulse;

/** Takes a frame from the waveform's rate to the radio's, and backs it off from full scale. */
final class PulseShaper {
    private static final int PIECE = 1024;

    private final float amplitude;
    private final int reach;

    /** {@code [sample of the radio within one of the waveform][tap]}. */
    private final float[][] taps;

    private final Samples unshaped;
    private final float[] padded;
    private final float[] filtered = new float[PIECE];

    PulseShaper(AirFormat format) {
        Pulse pulse = format.pulse();
        int phases = pulse.oversampling();
        amplitude = format.amplitude();
        reach = pulse.reach();
        taps = new float[phases][2 * reach + 1];
        for (int phase = 0; phase < phases; phase++) {
            for (int tap = 0; tap <= 2 * reach; tap++) {
                taps[phase][tap] = (float) (amplitude * pulse.at(phase + (reach - tap) * phases));
            }
        }
        int longest = phases == 1 ? 0 : format.layout().longest();
        unshaped = new Samples(format.ports().channels(), longest);
        padded = new float[longest + 2 * reach];
    }

    /** A silent frame to write into, which is {@code out} itself if the rates are the same. */
    Samples start(int length, Samples out) {
        out.setLength(length * taps.length);
        out.setGapBefore(0);
        Samples frame = taps.length == 1 ? out : unshaped;
        frame.setLength(length);
        for (int channel = 0; channel < frame.channels(); channel++) {
            Arrays.fill(frame.re(channel), 0, length, 0);
            Arrays.fill(frame.im(channel), 0, length, 0);
        }
        return frame;
    }

    void finish(Samples frame, Samples out) {
        for (int channel = 0; channel < frame.channels(); channel++) {
            shape(frame.re(channel), frame.length(), out.re(channel));
            shape(frame.im(channel), frame.length(), out.im(channel));
        }
    }

    private void shape(float[] in, int length, float[] out) {
        if (taps.length == 1) {
            for (int i = 0; i < length; i++) {
                out[i] = in[i] * amplitude;
            }
            return;
        }
        System.arraycopy(in, 0, padded, reach, length);
        Arrays.fill(padded, reach + length, 2 * reach + length, 0);
        for (int done = 0; done < length; done += PIECE) {
            int piece = Math.min(PIECE, length - done);
            for (int phase = 0; phase < taps.length; phase++) {
                VectorOperations.filter(taps[phase], padded, done, filtered, 0, piece);
                for (int i = 0; i < piece; i++) {
                    out[(done + i) * taps.length + phase] = filtered[i];
                }
            }
        }
    }
}
