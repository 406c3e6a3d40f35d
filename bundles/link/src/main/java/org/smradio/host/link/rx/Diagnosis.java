package org.smradio.host.link.rx;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.smradio.host.link.LinkOptions;
import org.smradio.host.link.LinkStatus;
import org.smradio.host.link.swap.LinkSettings;
import org.smradio.host.phy.config.FrameKeys;
import org.smradio.host.phy.plugin.Kind;

/** What to tell a user whose link has received nothing of use. */
public final class Diagnosis {
    /** Below this, the bit errors of the known sequence are a measurement, though no CRC holds. */
    private static final double GUESSWORK_BER = 0.3;

    private Diagnosis() {}

    /** Whole sentences; empty if the link has worked. */
    public static Optional<String> of(SynchroniserLoop synchroniser, LinkStatus status, LinkOptions.Role role) {
        LinkSettings settings = status.settings();
        if (!synchroniser.foundAny()) {
            return Optional.of(synchroniser.level().advice(settings, agreement(settings)));
        }
        LinkStatus.Frames frames = status.frames();
        if (frames.ok() > 0 || frames.bad() == 0 || status.payload().ber() < GUESSWORK_BER) {
            return Optional.empty();
        }
        String facts = String.format(
                Locale.ROOT,
                "Frames were found at an SNR of %.1f dB, but none passed its CRC. If that SNR suits the scheme, check",
                status.signal().mean().snrDb());
        String causes = " for clipping, phase noise, multipath past frame.taps, and a switch that is early or late.";
        return Optional.of(
                role.transmits() ? facts + causes : facts + " " + agreement(settings) + ". Then look" + causes);
    }

    /** The defaults under {@code frame} follow from one another, so the user needs the values in force. */
    private static String agreement(LinkSettings settings) {
        String frame = Stream.of(FrameKeys.SYMBOLS, FrameKeys.PILOT_SPACING, FrameKeys.TAPS)
                .flatMap(key -> settings.frame().find(key).stream().map(value -> key.name() + ": " + value))
                .collect(Collectors.joining(", ", "{", "}"));
        return "that both ends have the same tx, waveform and frame. This end has tx: %d, waveform: %s, frame: %s"
                .formatted(settings.antennas().tx(), settings.text(Kind.WAVEFORM), frame);
    }
}
