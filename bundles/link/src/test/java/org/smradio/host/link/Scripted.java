package org.smradio.host.link;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.view.Observation;
import org.smradio.host.modem.Frame;
import org.smradio.plugins.receivers.ZfPlugin;

/** A receiver whose script the {@link FakeModem} runs on each decoded payload. The trial frame has the number 0. */
final class Scripted implements ReceiverPlugin {
    private final ReceiverPlugin judge = new ZfPlugin();
    private final String name;
    private final Supplier<Script> scripts;

    interface Script {
        void run(Frame frame, byte[] payload);
    }

    /** Each instance gets a script of its own. */
    Scripted(String name, Supplier<Script> scripts) {
        this.name = name;
        this.scripts = scripts;
    }

    static Scripted good(String name) {
        return new Scripted(name, () -> (frame, payload) -> {});
    }

    /** Each instance does well for some calls, the trial among them. */
    static Scripted failingAfter(String name, int calls, Script failure) {
        return new Scripted(name, () -> {
            AtomicInteger count = new AtomicInteger();
            return (frame, payload) -> {
                if (count.incrementAndGet() > calls) {
                    failure.run(frame, payload);
                }
            };
        });
    }

    Script start() {
        return scripts.get();
    }

    @Override
    public Description describe() {
        return Description.of(name, "Does as a test says.");
    }

    @Override
    public List<Class<? extends Observation>> views() {
        return judge.views();
    }

    @Override
    public Receiver create(Link link, Settings settings) {
        return judge.create(link, settings);
    }
}
