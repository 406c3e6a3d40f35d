package org.smradio.host.phy.config;

import java.util.List;
import org.smradio.api.Param;

/** The keys under {@code frame}. */
public final class FrameKeys {
    public static final String SECTION = "frame";

    /** How a single-carrier waveform's samples become the radio's. */
    public enum PulseShape {
        /** Root-raised-cosine, on each antenna's own chain. */
        RRC,
        /** Each pulse ends before the next begins, so one chain can be switched between the antennas. */
        TIME_LIMITED
    }

    public static final Param<Integer> SYMBOLS = Param.integer("symbols")
            .range(1, 1 << 20)
            .unlessGiven("about twelve times the length of the preamble, training and header")
            .help("The largest number of payload symbols in a frame.");
    public static final Param<Integer> PILOT_SPACING = Param.integer("pilot_spacing")
            .range(1, 1 << 20)
            .unlessGiven("about 0.6 ms, but 5 to 16 times as long as a pilot")
            .help("The number of payload symbols from one pilot to the next.");
    public static final Param<Integer> TAPS = Param.integer("taps")
            .range(1, 32769)
            .unit("samples")
            .unlessGiven("the waveform's guard + 1; behind a switch, at most a quarter of its shortest dwell + 1")
            .help("The length of the impulse response that the receiver models, including the tails of the pulse.");
    public static final Param<PulseShape> PULSE = Param.choice("pulse", PulseShape.class)
            .byDefault(PulseShape.RRC)
            .help(
                    "The pulse of a single carrier: rrc with an RF chain for each antenna, or time-limited with one switched chain.");
    public static final Param<Double> ROLLOFF =
            Param.number("rolloff", 0.35).range(0.1, 1).help("The roll-off factor of the root-raised-cosine pulse.");
    public static final Param<Integer> SWITCH_GUARD = Param.integer("switch_guard", 1)
            .range(0, 28)
            .unit("samples")
            .help("Silent samples of the radio after each time-limited pulse, in which the switch moves.");
    public static final Param<Double> BACKOFF_DB = Param.number("backoff_db", 14)
            .range(0, 100)
            .unit("dB")
            .help("How far the mean power of all antennas together lies below full scale.");
    public static final Param<Double> MAX_CFO_HZ = Param.number("max_cfo_hz", 300_000)
            .range(0, 1e9)
            .unit("Hz")
            .help("The largest carrier frequency offset that the receiver searches for, up to half the occupied band.");

    public static final List<Param<?>> ALL =
            List.of(SYMBOLS, PILOT_SPACING, TAPS, PULSE, ROLLOFF, SWITCH_GUARD, BACKOFF_DB, MAX_CFO_HZ);

    /** Those that shape the signal, and that a transmitter therefore announces. */
    public static final List<Param<?>> SHARED =
            List.of(SYMBOLS, PILOT_SPACING, TAPS, PULSE, ROLLOFF, SWITCH_GUARD, BACKOFF_DB);

    private FrameKeys() {}
}
