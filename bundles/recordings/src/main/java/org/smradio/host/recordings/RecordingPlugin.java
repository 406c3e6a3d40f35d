package org.smradio.host.recordings;

import java.util.List;
import org.smradio.api.BadInputException;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.RadioPlugin;

/** What {@code sigmf} and {@code raw} have in common. */
abstract class RecordingPlugin implements RadioPlugin {
    /** Checks the address and the settings without touching a file. */
    abstract Support check(RadioContext context, Settings settings);

    abstract List<OutputFile> targets(RadioContext context, Settings settings);

    abstract List<Dataset> datasets(RadioContext context);

    @Override
    public boolean isRecording() {
        return true;
    }

    @Override
    public Support supports(RadioContext context, Settings settings) {
        if (context.txChannels() > 0 && context.rxChannels() > 0) {
            return Support.no(
                    "is a recording, and cannot send and receive at once",
                    "Write it with tx and replay it with rx, or keep what a link receives with --record.");
        }
        return check(context, settings);
    }

    @Override
    public Radio create(RadioContext context, Settings settings) {
        Support support = supports(context, settings);
        if (support.verdict() == Support.Verdict.IMPOSSIBLE) {
            throw new BadInputException(describe().name() + " " + support.reason() + ".", support.fix());
        }
        return context.txChannels() > 0
                ? new Recorder(targets(context, settings), context, settings.find(FREQUENCY_HZ))
                : new Replay(datasets(context), context.warnings());
    }

    static Support checkForWriting(Datatype type) {
        return type.complex()
                ? Support.yes()
                : Support.no(
                        "would lose the imaginary parts, as " + type + " is real",
                        "Use " + new Datatype(true, type.part(), type.order()) + ".");
    }
}
