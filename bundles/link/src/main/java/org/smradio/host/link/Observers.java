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

    /** The arguments are passed along, since a lambda that captured them would be allocated for each frame. */
    private interface Call<T> {
        void on(FrameObserver observer, T subject, byte[] payload, boolean good);
    }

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
        tell((observer, subject, payload, good) -> observer.samples(subject), samples, null, false);
    }

    @Override
    public void found(Frame frame) {
        tell((observer, subject, payload, good) -> observer.found(subject), frame, null, false);
    }

    @Override
    public void frame(Frame frame, byte[] payload, boolean good) {
        tell(FrameObserver::frame, frame, payload, good);
    }

    private <T> void tell(Call<T> call, T subject, byte[] payload, boolean good) {
        List<FrameObserver> now = all;
        for (int i = 0; i < now.size(); i++) {
            try {
                call.on(now.get(i), subject, payload, good);
            } catch (RuntimeException | LinkageError e) {
                remove(now.get(i));
                warnings.accept("An observer of the link %s, and was removed."
                        .formatted(PluginFault.of(e).getMessage()));
            }
        }
    }
}
