package org.smradio.host.lab.channels;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.smradio.host.link.FrameObserver;
import org.smradio.host.link.LinkControl;
import org.smradio.host.link.LinkListener;
import org.smradio.host.link.LinkResult;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.Modem;
import org.smradio.host.output.OutputFolder;
import org.smradio.host.phy.config.LinkConfig;

/** The part of a listener that collects the channels of a link, and saves them at its end. */
public abstract class ChannelSaver implements LinkListener {
    private volatile Modem first;
    private volatile Optional<ChannelLog> log = Optional.empty();
    private Optional<ChannelFile> saved = Optional.empty();

    @Override
    public void planned(LinkConfig plan, Modem modem) {
        first = modem;
        if (!plan.receivers().isEmpty()) {
            log = Optional.of(new ChannelLog(Band.of(plan, modem)));
        }
    }

    @Override
    public void started(LinkControl control) {
        // The file has one grid of frequencies, which is that of the format with which the link starts.
        log.ifPresent(channels -> control.addObserver(new FrameObserver() {
            @Override
            public void found(Frame frame) {
                if (first.owns(frame)) {
                    channels.found(frame);
                }
            }
        }));
    }

    @Override
    public List<String> outputNames() {
        return List.of(ChannelFile.NAME);
    }

    @Override
    public void ended(LinkResult result, OutputFolder folder) throws IOException {
        if (log.isPresent()) {
            saved = ChannelFile.write(log.get().end(), folder);
        }
    }

    /** Once the link has ended. Empty if it has found no frame. */
    public Optional<ChannelFile> saved() {
        return saved;
    }
}
