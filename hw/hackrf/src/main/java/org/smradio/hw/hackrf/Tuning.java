package org.smradio.hw.hackrf;

import static org.smradio.api.radio.RadioPlugin.FREQUENCY_HZ;
import static org.smradio.api.radio.RadioPlugin.LO_OFFSET_HZ;

import java.io.IOException;
import org.smradio.api.Settings;
import org.smradio.api.radio.RadioContext;

/** What is set on each board, and stays as long as it is open. All in Hz. */
record Tuning(double rate, long oscillator, double offset, int filter, boolean amplifier, boolean biasTee) {
    private static final double USUAL_FILTER_SHARE = 0.75;

    /** The library must be bound. */
    static Tuning of(RadioContext context, Settings settings) {
        boolean transmits = context.txChannels() > 0;
        double rate = context.sampleRate();
        double offset = settings.get(LO_OFFSET_HZ);
        double width = settings.find(HackrfPlugin.BANDWIDTH_HZ)
                .orElse(Math.min(rate, USUAL_FILTER_SHARE * rate + 2 * Math.abs(offset)));
        return new Tuning(
                rate,
                Math.round(settings.get(FREQUENCY_HZ) + offset),
                offset,
                Hackrf.computeBasebandFilterBw((int) width),
                settings.get(transmits ? HackrfPlugin.TX_AMPLIFIER : HackrfPlugin.RX_AMPLIFIER),
                settings.get(transmits ? HackrfPlugin.TX_BIAS_TEE : HackrfPlugin.RX_BIAS_TEE));
    }

    /** The filter comes after the rate, which resets it. */
    void applyTo(Board board) throws IOException {
        board.call("set its rate", device -> Hackrf.setSampleRate(device, rate));
        board.call("set its filter", device -> Hackrf.setBasebandFilterBandwidth(device, filter));
        board.call("tune", device -> Hackrf.setFreq(device, oscillator));
    }

    /** Sets the amplifier and the bias tee. Call it before every start, since every stop turns both off. */
    void power(Board board) throws IOException {
        board.call("set its amplifier", device -> Hackrf.setAmpEnable(device, flag(amplifier)));
        board.call("set its bias tee", device -> Hackrf.setAntennaEnable(device, flag(biasTee)));
    }

    /** A HackRF Pro derives its filter from the sample rate, and does not report it (the firmware's radio.c). */
    Settings actual(boolean pro) {
        Settings tuned = Settings.NONE.with(FREQUENCY_HZ, oscillator - offset);
        return pro ? tuned : tuned.with(HackrfPlugin.BANDWIDTH_HZ, (double) filter);
    }

    static byte flag(boolean on) {
        return (byte) (on ? 1 : 0);
    }
}
