package org.smradio.host.link.swap;

import java.util.Optional;
import org.smradio.api.BadInputException;
import org.smradio.api.stage.Antennas;
import org.smradio.host.experiment.LinkReader;
import org.smradio.host.link.LinkContext;
import org.smradio.host.link.radio.Radios;
import org.smradio.host.modem.Modem;
import org.smradio.host.phy.config.LinkConfig;

/**
 * Checks a change of the frame format, which is {@code tx}, the waveform and {@code frame}, against the radio that is open.
 * Its methods run plugins' code.
 */
record FrameFormats(LinkContext shared) {
    /** About this many frames' samples are held by the synchronisers, the queues and the test frame. */
    private static final int FRAMES_HELD = 12;

    /** The old format is held too, until the new one has taken over. */
    private static final double SHARE_OF_HEAP = 0.5;

    /** The file's keys on the antennas and at the rate of the open radio. */
    LinkReader onRadio(LinkReader reader) {
        return reader.on(new LinkReader.RunningRadio(shared.antennas(), shared.sampleRate()));
    }

    /**
     * The modem of a set-up. It is the running one, or the link's first, if that has the same format.
     *
     * @throws BadInputException if the link cannot change to it
     */
    Modem modemOf(Setup setup, Modem running) {
        LinkConfig config = setup.config();
        checkAntennas(config.antennas());
        Modem built = shared.modems().apply(config);
        if (built.sameFormat(running) || built.sameFormat(shared.modem())) {
            return built.sameFormat(running) ? running : shared.modem();
        }
        checkSwitch(setup.reader(), built);
        checkMemory(config.antennas(), built);
        return built;
    }

    private void checkAntennas(Antennas wanted) {
        Antennas open = shared.antennas();
        if (wanted.rx() != open.rx()) {
            throw new BadInputException(
                    "This change needs %d receive antennas, but the link runs with %d."
                            .formatted(wanted.rx(), open.rx()),
                    "Restart the link with the new settings.");
        }
        if (shared.transmits() && wanted.tx() > open.tx()) {
            throw new BadInputException(
                    "This change needs %d transmit antennas, but the radio was opened with %d."
                            .formatted(wanted.tx(), open.tx()),
                    "Start the link with the scheme that has the most antennas. The others can then leave some idle.");
        }
    }

    private void checkSwitch(LinkReader reader, Modem next) {
        boolean drivesSwitch = shared.transmits()
                && shared.radioType() == Radios.Type.DEVICE
                && shared.modem().schedule().isPresent()
                && !reader.switchName(shared.catalog()).equals(Optional.of("simulated"));
        if (drivesSwitch && !next.schedule().equals(shared.modem().schedule())) {
            throw new BadInputException(
                    "The radio sends through an RF switch, whose cycle cannot change while the link runs, but this change needs %s."
                            .formatted(
                                    next.schedule().isPresent()
                                            ? "another cycle"
                                            : "a transmit chain for each antenna"),
                    "Keep tx and the waveform's fft, cp and sample_rate, or restart the link with the new settings.");
        }
    }

    /** Anybody can announce a format, so none may take the heap. */
    private static void checkMemory(Antennas antennas, Modem next) {
        long needed = FRAMES_HELD * 2L * Float.BYTES * Math.max(antennas.tx(), antennas.rx()) * next.longestFrame();
        long heap = Runtime.getRuntime().maxMemory();
        if (needed > SHARE_OF_HEAP * heap) {
            throw new BadInputException(
                    "Frames of this length need about %d MB in addition to the running link, but Java may use only %d MB in total."
                            .formatted(needed >> 20, heap >> 20),
                    "Lower frame.symbols, or start the link with more memory: SMRADIO_JAVA_OPTS=-Xmx8g.");
        }
    }
}
