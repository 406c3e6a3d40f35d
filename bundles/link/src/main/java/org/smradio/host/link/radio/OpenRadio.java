package org.smradio.host.link.radio;

import java.io.Closeable;
import java.io.IOException;
import org.smradio.api.Settings;
import org.smradio.api.radio.Mishaps;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.RadioContext;

/** A radio in use. What it last reported stays readable once it is closed. For any thread. */
public final class OpenRadio implements Closeable {
    private final RadioSpec spec;
    private final RadioContext context;
    private final Radio radio;
    private volatile Settings settings;
    private Settings actual = Settings.NONE;
    private Mishaps mishaps = Mishaps.NONE;
    private volatile boolean closed;

    public OpenRadio(Radios.Chosen chosen) {
        spec = chosen.spec();
        context = chosen.context();
        settings = chosen.stage().settings();
        radio = chosen.open();
    }

    public RadioSpec spec() {
        return spec;
    }

    public RadioContext context() {
        return context;
    }

    public Radio radio() {
        return radio;
    }

    public Settings settings() {
        return settings;
    }

    public void changeGains(Settings next) throws IOException {
        radio.changeGains(next);
        settings = next;
    }

    public synchronized Settings actual() {
        actual = closed ? actual : radio.actual();
        return actual;
    }

    public synchronized Mishaps mishaps() {
        mishaps = closed ? mishaps : radio.mishaps();
        return mishaps;
    }

    @Override
    public void close() throws IOException {
        try {
            actual();
            mishaps();
        } finally {
            closed = true;
            radio.close();
        }
    }
}
