package org.smradio.host.phy.config;

import java.util.Optional;
import org.smradio.api.Settings;
import org.smradio.api.stage.Channel;

/**
 * When a simulation sends pilots over a channel with Doppler: every {@code frame.pilot_spacing} symbols, as a live link
 * does. A draw of the channel starts anywhere between two pilots, and has at least two on each side. The pilots themselves
 * take no time.
 *
 * @param spacing symbols from one pilot to the next
 * @param pilots for each draw of the channel
 */
public record PilotSchedule(int spacing, int pilots, double symbolSeconds) {
    /** Multiples of this, modulo 1, fill the unit interval evenly however few they are. */
    private static final double GOLDEN_SECTION = (Math.sqrt(5) - 1) / 2;

    /**
     * Empty without training, and for a static channel, which is trained once for each draw.
     *
     * @param frame as in {@link LinkConfig}
     * @param lanes how many a draw lasts
     */
    public static Optional<PilotSchedule> of(Settings frame, Modulator modulator, Channel channel, int lanes) {
        return frame.find(FrameKeys.PILOT_SPACING)
                .filter(spacing -> dopplerHz(channel) > 0)
                .map(spacing -> {
                    int groups = (spacing + lanes * modulator.precoder().span() - 2) / spacing + 1;
                    return new PilotSchedule(
                            spacing,
                            groups + 3,
                            modulator.waveform().numerology().seconds());
                });
    }

    /** The largest Doppler shift of any ray. */
    public static double dopplerHz(Channel channel) {
        return channel instanceof Channel.Multipath multipath
                ? multipath.rays().stream()
                        .mapToDouble(ray -> Math.abs(ray.dopplerHz()))
                        .max()
                        .orElse(0)
                : 0;
    }

    /** From the first pilot. */
    public double pilotSeconds(int pilot) {
        return (double) pilot * spacing * symbolSeconds;
    }

    /** From the first pilot to the first symbol of the run's draw with this index. */
    public double startSeconds(long draw) {
        double share = draw * GOLDEN_SECTION;
        return (spacing + Math.floor((share - Math.floor(share)) * spacing)) * symbolSeconds;
    }

    /** The lanes that last as long as all pilots. The channel must have its Doppler spectrum over all of that time. */
    public int lanes(Modulator modulator) {
        return ((pilots - 1) * spacing - 1) / modulator.precoder().span() + 1;
    }
}
