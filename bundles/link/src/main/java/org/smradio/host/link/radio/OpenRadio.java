package org.smradio.host.link.radio;

import java.io.Closeable;
import java.io.IOException;
import org.smradio.api.BadInputException;
import org.smradio.api.Settings;
import org.smradio.api.radio.Mishaps;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.RadioContext;
import org.smradio.host.link.LinkStatus;

/** A radio in use. What it last reported stays readable once it is closed. For any thread. */
public final class OpenRadio implements Closeable {
    private final Radios.Chosen chosen;
    private final Radio radio;
    private volatile Settings settings;
    private LinkStatus.RadioStatus status;
    private volatile boolean closed;

    public OpenRadio(Radios.Chosen chosen) {
        this.chosen = chosen;
        settings = chosen.stage().settings();
        radio = chosen.open();
        status = status(Settings.NONE, Mishaps.NONE);
    }

    public Radios.Chosen chosen() {
        return chosen;
    }

    public Radio radio() {
        return radio;
    }

    public Settings settings() {
        return settings;
    }

    /** Throws a {@link BadInputException} if the radio refuses. */
    public void changeGains(Settings next) {
        try {
            radio.changeGains(next);
            settings = next;
        } catch (IOException e) {
            throw new BadInputException(e.getMessage(), "Check the radio.");
        }
    }

    public synchronized LinkStatus.RadioStatus status() {
        status = closed ? status : status(radio.actual(), radio.mishaps());
        return status;
    }

    private LinkStatus.RadioStatus status(Settings actual, Mishaps mishaps) {
        RadioContext context = chosen.context();
        return new LinkStatus.RadioStatus(
                chosen.spec().text(),
                context.txChannels(),
                context.rxChannels(),
                settings.values(),
                actual.values(),
                mishaps);
    }

    @Override
    public void close() throws IOException {
        try {
            status();
        } finally {
            closed = true;
            radio.close();
        }
    }
}
