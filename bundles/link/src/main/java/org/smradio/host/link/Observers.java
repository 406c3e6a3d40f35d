package org.smradio.host.link;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.smradio.api.radio.Samples;
import org.smradio.host.modem.Frame;
import org.smradio.host.phy.plugin.PluginFault;

/** All of a link's {@link FrameObserver}s. For any thread. */
public final class Observers implements FrameObserver {
    private final Consumer<String> warnings;
    private volatile List<FrameObserver> all = List.of();

    Observers(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    synchronized void add(FrameObserver observer) {
        all = Stream.concat(all.stream(), Stream.of(observer)).toList();
    }

    synchronized void remove(FrameObserver observer) {
        all = all.stream().filter(other -> !other.equals(observer)).toList();
    }

    @Override
    public void samples(Samples samples) {
        List<FrameObserver> now = all;
        for (int i = 0; i < now.size(); i++) {
            try {
                now.get(i).samples(samples);
            } catch (RuntimeException | LinkageError e) {
                dismiss(now.get(i), e);
            }
        }
    }

    @Override
    public void frame(Frame frame, byte[] payload, boolean good) {
        List<FrameObserver> now = all;
        for (int i = 0; i < now.size(); i++) {
            try {
                now.get(i).frame(frame, payload, good);
            } catch (RuntimeException | LinkageError e) {
                dismiss(now.get(i), e);
            }
        }
    }

    @Override
    public void found(Frame frame) {
        List<FrameObserver> now = all;
        for (int i = 0; i < now.size(); i++) {
            try {
                now.get(i).found(frame);
            } catch (RuntimeException | LinkageError e) {
                dismiss(now.get(i), e);
            }
        }
    }

    private void dismiss(FrameObserver observer, Throwable cause) {
        remove(observer);
        warnings.accept("An observer of the link %s, and was removed."
                .formatted(PluginFault.of(cause).getMessage()));
    }
}
