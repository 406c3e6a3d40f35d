package org.smradio.host.link.rx;

import java.io.IOException;
import java.util.Optional;
import org.smradio.host.link.payload.Announcement;
import org.smradio.host.link.payload.ControlMessages;
import org.smradio.host.link.radio.Radios;
import org.smradio.host.modem.Content;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.Modem;
import org.smradio.host.phy.config.LinkConfig;

/**
 * Finds the scheme of frames that come before the transmitter's first control frame. A recording on disk is read ahead to
 * that control frame. If it ends before one, or the scheme changes first, its description gives the scheme at its start.
 *
 * @param own this side's scheme
 * @param source the radio that this side receives from
 */
public record InitialScheme(Modem modem, Announcement own, Radios.Chosen source) {
    public InitialScheme(Modem modem, LinkConfig own, Radios.Chosen source) {
        this(modem, new Announcement(modem.schemeId(own), own.schemeText()), source);
    }

    /** Empty if it cannot be known yet. */
    Optional<Announcement> of(int schemeId) throws IOException {
        if (!source.stage().plugin().isRecording() || source.spec().isPiped()) {
            return Optional.empty();
        }
        try (Replay replay = new Replay(source.quiet(), modem, (piece, first) -> true)) {
            ControlMessages.Reader controlMessages = new ControlMessages.Reader();
            Frame frame = modem.newFrame();
            while (controlMessages.announcement() == null && replay.next(frame)) {
                if (frame.content() == Content.CONTROL) {
                    controlMessages.read(frame);
                }
            }
            String description = replay.description();
            int start = description.lastIndexOf("{version: ");
            return Optional.ofNullable(controlMessages.announcement())
                    .filter(announced -> announced.schemeId() == schemeId)
                    .or(() -> start < 0 || description.endsWith(own.text())
                            ? Optional.empty()
                            : Optional.of(new Announcement(schemeId, description.substring(start))));
        }
    }
}
