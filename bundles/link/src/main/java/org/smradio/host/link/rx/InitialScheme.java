package org.smradio.host.link.rx;

import java.io.IOException;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicBoolean;
import org.smradio.api.BadInputException;
import org.smradio.host.link.LinkContext;
import org.smradio.host.link.payload.Announcement;
import org.smradio.host.link.payload.ControlMessages;
import org.smradio.host.link.radio.Radios;
import org.smradio.host.link.swap.AnnouncedFormat;
import org.smradio.host.link.swap.Setup;
import org.smradio.host.modem.Content;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.Modem;

/**
 * Finds the scheme of frames that come before the transmitter's first control frame. A recording on disk is read ahead to
 * that control frame. If it ends before one, or the scheme changes first, its description gives the scheme at its start.
 *
 * @param own this side's scheme
 * @param source the radio that this side receives from
 */
public record InitialScheme(LinkContext shared, Announcement own, AnnouncedFormat formats, Radios.Chosen source) {
    /** A transmitter announces its scheme within this time, or on a slow link within this many frames' time. */
    private static final double SEARCH_SECONDS = 2;

    private static final int SEARCH_FRAMES = 100;

    /** What a recording starts with, as one format finds it. */
    private record Opening(OptionalInt schemeId, Optional<Announcement> announced, long end, String description) {}

    public InitialScheme(LinkContext shared, Setup own, Radios.Chosen source) {
        this(
                shared,
                new Announcement(
                        shared.modem().schemeId(own.config()), own.config().schemeText()),
                new AnnouncedFormat(shared, own.reader()),
                source);
    }

    /** Empty if it is this side's own, or cannot be known yet. */
    Optional<Announcement> find() throws IOException, InterruptedException {
        if (!source.stage().plugin().isRecording() || source.spec().isPiped()) {
            return Optional.empty();
        }
        Modem modem = shared.modem();
        long limit =
                (long) Math.max(SEARCH_SECONDS * shared.sampleRate(), (double) SEARCH_FRAMES * modem.longestFrame());
        Opening opening = read(modem, own.schemeId(), limit);
        OptionalInt firstId = opening.schemeId();
        if (firstId.equals(OptionalInt.of(own.schemeId()))) {
            return Optional.empty();
        }
        Optional<Announcement> announced =
                opening.announced().filter(heard -> firstId.orElse(heard.schemeId()) == heard.schemeId());
        if (firstId.isPresent() && announced.isPresent()) {
            return announced;
        }
        return described(opening).or(() -> announced);
    }

    /** A receiver that records may have had wrong settings, so a description counts only if frames confirm it. */
    private Optional<Announcement> described(Opening opening) throws IOException, InterruptedException {
        int start = opening.description().lastIndexOf("{version: ");
        if (start < 0 || opening.description().endsWith(own.text())) {
            return Optional.empty();
        }
        String text = opening.description().substring(start);
        Modem modem;
        try {
            modem = formats.modemOf(text);
        } catch (BadInputException unusable) {
            return Optional.empty();
        }
        OptionalInt firstId = modem.sameFormat(shared.modem())
                ? opening.schemeId()
                : read(modem, modem.schemeId(text), opening.end()).schemeId();
        return firstId.equals(OptionalInt.of(modem.schemeId(text)))
                ? Optional.of(new Announcement(firstId.getAsInt(), text))
                : Optional.empty();
    }

    /** Up to the first announcement, or a first frame of the expected scheme. It gives up if none comes before the limit. */
    private Opening read(Modem modem, int expectedId, long limit) throws IOException {
        AtomicBoolean found = new AtomicBoolean();
        Replay.Filter goOn = (piece, first) ->
                (found.get() || first < limit) && !shared.threads().stopped();
        try (Replay replay = new Replay(source.quiet(), modem, goOn)) {
            ControlMessages.Reader controlMessages = new ControlMessages.Reader();
            Frame frame = modem.newFrame();
            OptionalInt firstId = OptionalInt.empty();
            while (controlMessages.announcement() == null
                    && !firstId.equals(OptionalInt.of(expectedId))
                    && replay.next(frame)) {
                found.set(true);
                if (frame.content() == Content.CONTROL) {
                    controlMessages.read(frame);
                } else if (firstId.isEmpty()) {
                    firstId = OptionalInt.of(frame.schemeId());
                }
            }
            return new Opening(
                    firstId,
                    Optional.ofNullable(controlMessages.announcement()),
                    replay.position(),
                    replay.description());
        }
    }
}
