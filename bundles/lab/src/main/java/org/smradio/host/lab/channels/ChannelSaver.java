package org.smradio.host.lab.channels;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.smradio.host.experiment.LinkPlan;
import org.smradio.host.link.LinkControl;
import org.smradio.host.link.LinkListener;
import org.smradio.host.link.LinkStatus;
import org.smradio.host.modem.Modem;

/** Collects the channels of a link, and passes on all that it hears to the user's listener. */
public final class ChannelSaver implements LinkListener {
    private final LinkListener user;
    private volatile Optional<ChannelLog> log = Optional.empty();

    public ChannelSaver(LinkListener user) {
        this.user = user;
    }

    @Override
    public void planned(LinkPlan plan, Modem modem) {
        if (!plan.receivers().isEmpty()) {
            log = Optional.of(new ChannelLog(Band.of(plan, modem)));
        }
        user.planned(plan, modem);
    }

    @Override
    public void started(LinkControl control) {
        log.ifPresent(control::addObserver);
        user.started(control);
    }

    @Override
    public void warn(String warning) {
        user.warn(warning);
    }

    @Override
    public void note(String note) {
        user.note(note);
    }

    @Override
    public void progress(LinkStatus status) {
        user.progress(status);
    }

    /** Once the link has ended. Empty if it has found no frame. */
    public Optional<ChannelFile> save(Path dir) throws IOException {
        return log.isPresent() ? ChannelFile.write(log.get().end(), dir) : Optional.empty();
    }
}
