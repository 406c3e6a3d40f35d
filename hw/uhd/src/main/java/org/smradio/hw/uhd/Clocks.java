package org.smradio.hw.uhd;

import static org.smradio.hw.common.transceiver.TransceiverPlugin.CLOCK_SOURCE;
import static org.smradio.hw.common.transceiver.TransceiverPlugin.TIME_SOURCE;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.smradio.api.BadInputException;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.hw.common.transceiver.DeviceSetup;
import org.smradio.hw.common.transceiver.TransceiverPlugin;

/** Gives a USRP's boards one frequency reference and one time. */
final class Clocks {
    private static final String REF_LOCKED = "ref_locked";
    private static final Set<String> OWN = Set.of("internal", "none");

    /** A board on a MIMO cable takes the other one's time by itself. */
    private static final String MIMO = "mimo";

    final int boards;
    private final UsrpControl control;
    private final Settings settings;

    private final List<String> timeSources = new ArrayList<>();

    /** Chooses each board's reference and time source. */
    Clocks(UsrpControl control, Settings settings) throws IOException {
        this.control = control;
        this.settings = settings;
        boards = (int) control.query(Uhd::usrpGetNumMboards).asLong();

        List<String> clocks = wanted(CLOCK_SOURCE);
        for (int board = 0; board < clocks.size(); board++) {
            chooseClock(board, clocks.get(board));
        }
        List<String> times = wanted(TIME_SOURCE);
        for (int board = 0; board < times.size(); board++) {
            chooseTime(board, times.get(board));
        }
    }

    /** One name for each board, or none to leave a single board as it is. */
    private List<String> wanted(Param<String> key) {
        Optional<String> given = settings.find(key).or(() -> Optional.ofNullable(boards > 1 ? "external" : null));
        List<String> names = given.map(text -> List.of(text.split(",", -1))).orElse(List.of());
        if (names.size() > 1 && names.size() != boards) {
            throw new BadInputException(
                    "radio.%s names %d sources, but the radio has %d boards."
                            .formatted(key.name(), names.size(), boards),
                    "Give one for all, or one for each.");
        }
        if (boards > 1 && names.stream().allMatch(name -> name.strip().matches("(?i)internal|none"))) {
            throw new BadInputException(
                    "The radio's %d boards cannot stay aligned with each on its own %s.".formatted(boards, key.name()),
                    "Feed them one 10 MHz reference and one pulse per second, and set radio.%s to external."
                            .formatted(key.name()));
        }
        return names.size() == 1 ? Collections.nCopies(boards, names.get(0)) : names;
    }

    private void chooseClock(int board, String wanted) throws IOException {
        String source = DeviceSetup.oneOf(
                control.names((usrp, out) -> Uhd.usrpGetClockSources(usrp, board, out)), CLOCK_SOURCE, wanted);
        control.call(usrp -> Uhd.usrpSetClockSource(usrp, source, board));
        if (control.names((usrp, out) -> Uhd.usrpGetMboardSensorNames(usrp, board, out))
                .contains(REF_LOCKED)) {
            DeviceSetup.requireReference(
                    "Board " + board,
                    source,
                    TransceiverPlugin.timeout(settings),
                    () -> control.sensor((usrp, out) -> Uhd.usrpGetMboardSensor(usrp, REF_LOCKED, board, out)));
        }
    }

    private void chooseTime(int board, String wanted) throws IOException {
        String source = DeviceSetup.oneOf(
                control.names((usrp, out) -> Uhd.usrpGetTimeSources(usrp, board, out)), TIME_SOURCE, wanted);
        control.call(usrp -> Uhd.usrpSetTimeSource(usrp, source, board));
        timeSources.add(source);
    }

    /** Sets the time to 0: on the same pulse for all boards, if there is one. */
    void alignTime() throws IOException {
        if (timeSources.stream().allMatch(source -> OWN.contains(source) || source.equals(MIMO))) {
            int master = timeSources.indexOf(MIMO) == 0 ? boards - 1 : 0;
            control.call(usrp -> Uhd.usrpSetTimeNow(usrp, 0, 0, master));
        } else {
            setTimeOnPulse();
        }
        if (!DeviceSetup.await(
                TransceiverPlugin.timeout(settings),
                () -> control.query(Uhd::usrpGetTimeSynchronized).asBoolean())) {
            throw noPulse("The boards' clocks differ, so one of them missed the pulse per second.");
        }
    }

    private void setTimeOnPulse() {
        try {
            control.call(usrp -> Uhd.usrpSetTimeUnknownPps(usrp, 0, 0));
        } catch (IOException e) {
            throw noPulse("The radio cannot set its time on a pulse per second: " + e.getMessage());
        }
    }

    private static BadInputException noPulse(String problem) {
        return new BadInputException(problem, "Check each board's PPS cable, and radio.time_source.");
    }
}
