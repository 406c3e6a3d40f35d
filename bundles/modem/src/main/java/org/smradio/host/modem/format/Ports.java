package org.smradio.host.modem.format;

import java.util.Optional;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.SwitchSchedule;
import org.smradio.host.phy.config.Framing;
import org.smradio.host.phy.config.Modulator;

/**
 * The antenna ports. A port is the weighting of the antennas in one training slot, and there is one for each antenna.
 */
public record Ports(int count, Optional<SwitchSchedule> schedule) {
    /** How the ports map to the antennas; a unitary matrix. */
    public enum Cover {
        /** One antenna at a time. */
        APART,
        /** All antennas at once, at equal power. */
        TOGETHER
    }

    /** Streams that the transmitter gives. */
    public int channels() {
        return schedule.map(SwitchSchedule::amplifiers).orElse(count);
    }

    public Cover coverFor(Modulator modulator) {
        return schedule.isPresent() || Framing.activatesOneAntenna(modulator) ? Cover.APART : Cover.TOGETHER;
    }

    /** {@code [port][antenna]}. */
    private ComplexTable toAntennas(Cover cover) {
        if (cover == Cover.APART) {
            return new ComplexTable(
                    count, count, (port, antenna) -> antenna == antenna(port) ? Complex.ONE : Complex.ZERO);
        }
        // A DFT times a chirp, so that no port vanishes where all antennas arrive in phase.
        return new ComplexTable(
                count,
                count,
                (port, antenna) -> Complex.polar(
                        1 / Math.sqrt(count), Math.PI * antenna * (antenna + count % 2 - 2 * port) / count));
    }

    /** {@code [antenna][port]}: turns the responses of the ports into those of the antennas. */
    public ComplexTable fromAntennas(Cover cover) {
        ComplexTable weights = toAntennas(cover);
        return new ComplexTable(
                count, count, (antenna, port) -> weights.get(port, antenna).conjugate());
    }

    /** {@code [port][channel]}. */
    public ComplexTable toChannels(Cover cover) {
        if (schedule.isEmpty()) {
            return toAntennas(cover);
        }
        int dwells = count / channels();
        return new ComplexTable(
                count, channels(), (port, amplifier) -> amplifier == port / dwells ? Complex.ONE : Complex.ZERO);
    }

    private int antenna(int port) {
        return schedule.map(SwitchSchedule::dwells)
                .map(dwells -> dwells.get(port % dwells.size()).antennas().get(port / dwells.size()))
                .orElse(port);
    }
}
