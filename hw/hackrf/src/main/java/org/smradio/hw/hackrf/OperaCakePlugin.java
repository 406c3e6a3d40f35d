package org.smradio.hw.hackrf;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.radio.RfSwitch;
import org.smradio.api.radio.SwitchContext;
import org.smradio.api.radio.SwitchLimits;
import org.smradio.api.radio.SwitchPlugin;
import org.smradio.api.stage.SwitchSchedule;

/** The switch {@code opera-cake}. */
@Component
public final class OperaCakePlugin implements SwitchPlugin {
    static final Param<String> PORTS = Param.text("ports")
            .unlessGiven("A1, A2 and so on")
            .help("The port of each antenna, such as \"A1 B1\". Connect the HackRF to A0.");
    static final Param<Integer> ADDRESS = Param.integer("address")
            .unlessGiven("that of the only board")
            .range(0, Hackrf.HACKRF_OPERACAKE_MAX_BOARDS - 1)
            .help("The address of the Opera Cake to use, if several are stacked.");

    /** In the library's order. */
    static final List<String> NAMES = List.of("A1", "A2", "A3", "A4", "B1", "B2", "B3", "B4");

    /** Assumed: the timer can go down to one sample, but the switches' settling time is not published. */
    private static final double SHORTEST_DWELL_SECONDS = 1e-6;

    @Override
    public Description describe() {
        return Description.of(
                "opera-cake",
                "An Opera Cake on the transmitting HackRF, timed by that board's sample clock.",
                PORTS,
                ADDRESS);
    }

    @Override
    public Optional<String> radio() {
        return Optional.of(HackrfPlugin.NAME);
    }

    @Override
    public SwitchLimits limits(Settings settings, double sampleRate) {
        return new SwitchLimits(
                1,
                NAMES.size(),
                SHORTEST_DWELL_SECONDS,
                0,
                1 / SHORTEST_DWELL_SECONDS,
                Hackrf.HACKRF_OPERACAKE_MAX_DWELL_TIMES,
                false);
    }

    @Override
    public Support supports(SwitchContext context, Settings settings) {
        SwitchSchedule schedule = context.schedule();
        List<Integer> ports = ports(settings);
        int antennas = 1
                + schedule.dwells().stream()
                        .flatMap(dwell -> dwell.antennas().stream())
                        .reduce(0, Math::max);
        boolean usable = !ports.contains(-1) && ports.stream().distinct().count() == ports.size();
        if (settings.find(PORTS).isPresent() && (!usable || ports.size() < antennas)) {
            return Support.no(
                            "needs %d different ports out of A1 to A4 and B1 to B4, not \"%s\""
                                    .formatted(antennas, settings.get(PORTS)),
                            "Name one for each antenna, as in ports: A1 A2")
                    .about(PORTS.name());
        }
        return Support.yes();
    }

    @Override
    public RfSwitch create(SwitchContext context, Settings settings) {
        return new OperaCake(context.schedule(), ports(settings), settings.find(ADDRESS));
    }

    /** The port numbers, with -1 for an unknown name. */
    private static List<Integer> ports(Settings settings) {
        return settings.find(PORTS)
                .map(typed -> Stream.of(typed.strip().toUpperCase(Locale.ROOT).split("[,\\s]+", -1)))
                .orElseGet(NAMES::stream)
                .map(NAMES::indexOf)
                .toList();
    }
}
