package org.smradio.host.link.rx;

import java.io.EOFException;
import java.io.IOException;
import java.util.Optional;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.SampleSource;
import org.smradio.api.radio.Samples;
import org.smradio.host.link.payload.Announcement;
import org.smradio.host.link.payload.ControlReader;
import org.smradio.host.link.radio.OpenRadio;
import org.smradio.host.link.radio.Radios;
import org.smradio.host.modem.Content;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.FrameSynchroniser;
import org.smradio.host.modem.Modem;
import org.smradio.host.phy.config.LinkConfig;

/**
 * Finds the scheme of frames that come before the transmitter's first control frame. A recording on disk is read ahead to
 * that control frame. If it ends before one, or the scheme changes first, its description gives the scheme at its start.
 */
public final class InitialScheme implements ControlReader.Listener {
    private final Modem modem;
    private final int ownId;
    private final String ownText;
    private final Optional<Radios.Chosen> recording;
    private Optional<Announcement> announced = Optional.empty();

    /** {@code own} is this side's link, and {@code source} the radio that it receives from. */
    public InitialScheme(Modem modem, LinkConfig own, Radios.Chosen source) {
        this.modem = modem;
        ownId = modem.schemeId(own);
        ownText = own.schemeText();
        recording = Optional.of(source)
                .filter(radio ->
                        radio.stage().plugin().isRecording() && !radio.spec().isPiped());
    }

    boolean isOwn(Frame frame) {
        return frame.schemeId() == ownId;
    }

    /** Empty if it cannot be known yet. Call it once. */
    Optional<Announcement> of(int schemeId) throws IOException, InterruptedException {
        if (recording.isEmpty()) {
            return Optional.empty();
        }
        Radios.Chosen radio = recording.get();
        RadioContext first = radio.context();
        // The replay itself has given the warnings.
        RadioContext quiet = new RadioContext(
                first.address(), first.sampleRate(), 0, first.rxChannels(), first.description(), warning -> {});
        try (OpenRadio again = new OpenRadio(new Radios.Chosen(radio.spec(), radio.stage(), quiet))) {
            readToFirstAnnouncement(again.radio().source().orElseThrow(), first.rxChannels());
            String description = again.radio().description();
            int start = description.lastIndexOf("{version: ");
            return announced
                    .filter(control -> control.schemeId() == schemeId)
                    .or(() -> start < 0 || description.endsWith(ownText)
                            ? Optional.empty()
                            : Optional.of(new Announcement(schemeId, description.substring(start))));
        }
    }

    private void readToFirstAnnouncement(SampleSource source, int channels) throws IOException, InterruptedException {
        Samples piece = new Samples(channels, FrameSynchroniser.LONGEST_PUSH);
        FrameStream stream = new FrameStream(modem, () -> {
            try {
                return source.read(piece) ? piece : null;
            } catch (EOFException cutShort) {
                // The replay reports that when it gets there.
                return null;
            }
        });
        ControlReader controlMessages = new ControlReader(this);
        Frame frame = modem.newFrame();
        while (announced.isEmpty() && stream.next(frame)) {
            if (frame.content() == Content.CONTROL) {
                controlMessages.read(frame);
            }
        }
    }

    @Override
    public void scheme(Announcement announcement) {
        announced = Optional.of(announcement);
    }
}
