package org.smradio.hw.hackrf;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.smradio.api.BadInputException;
import org.smradio.api.Settings;
import org.smradio.api.radio.Mishaps;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.SampleSource;
import org.smradio.hw.common.MishapCounts;
import org.smradio.hw.common.OpenDevices;
import org.smradio.hw.common.Safety;
import org.smradio.hw.common.TimeLimit;

/** One or several boards that either send or receive. */
final class HackrfRadio implements Radio {
    private final MishapCounts counts = new MishapCounts();
    private final AtomicBoolean closed = new AtomicBoolean();
    private final OpenDevices open;
    private final Duration timeout;
    private final Tuning tuning;
    private final Boards boards;
    private final Supervisor supervisor;
    private final Optional<Transmitter> transmitter;
    private final Optional<SampleSource> receiver;
    private volatile Gains gains;

    /** For settings that {@link Keys#judge} has passed. Nothing radiates yet. */
    HackrfRadio(Bus bus, RadioContext context, Settings settings, OpenDevices open) throws IOException {
        this.open = open;
        boolean transmits = context.txChannels() > 0;
        int count = context.txChannels() + context.rxChannels();
        timeout = Duration.ofMillis(Math.round(settings.get(Keys.TIMEOUT_S) * 1000));
        tuning = Tuning.of(context, settings);
        Ring ring = transmits
                ? new TransmitRing(count, tuning.rate(), counts.underflows())
                : new ReceiveRing(count, tuning.rate(), counts.overflows());
        boards = new Boards(transmits, tuning, timeout);
        try {
            boards.open(bus, context.address(), ring);
            apply(Gains.of(transmits, settings));
        } catch (IOException | RuntimeException e) {
            boards.close();
            throw e;
        }
        supervisor = new Supervisor(boards);
        Converter converter = new Converter(count, tuning);
        Patience patience = new Patience(supervisor, timeout, counts.timeouts());
        transmitter = ring instanceof TransmitRing out
                ? Optional.of(new Transmitter(out, supervisor, converter, patience, counts))
                : Optional.empty();
        receiver = ring instanceof ReceiveRing in
                ? Optional.of(new Receiver(in, supervisor, converter, patience, counts))
                : Optional.empty();
    }

    @Override
    public Optional<SampleSink> sink() {
        return transmitter.map(SampleSink.class::cast);
    }

    @Override
    public Optional<SampleSource> source() {
        return receiver;
    }

    @Override
    public Settings actual() {
        return gains.addTo(tuning.actual());
    }

    @Override
    public synchronized void changeGains(Settings settings) throws IOException {
        Safety.require(HackrfPlugin.NAME, Gains.judge(gains.transmits(), settings));
        limited(() -> apply(Gains.of(gains.transmits(), settings)));
    }

    @Override
    public Mishaps mishaps() {
        return counts.now();
    }

    /** Puts the Opera Cake on the one board that sends into time mode, until the radio is closed. */
    void drive(OperaCake cake) throws IOException {
        if (transmitter.isEmpty() || boards.count() > 1) {
            throw new BadInputException("opera-cake follows one HackRF that transmits.", "Name one with --radio.");
        }
        Board board = boards.get(0);
        transmitter.get().keepCycle(cake.cycle());
        limited(() -> {
            byte address = cake.find(board);
            supervisor.beforeClose(() -> OperaCake.release(board, address));
            cake.program(board, address);
        });
    }

    @Override
    public void close() throws IOException {
        if (closed.compareAndSet(false, true)) {
            try {
                supervisor.close(timeout);
            } finally {
                open.remove(this);
            }
        }
    }

    private void apply(Gains next) throws IOException {
        for (int lane = 0; lane < boards.count(); lane++) {
            next.applyTo(boards.get(lane));
        }
        gains = next;
    }

    private void limited(TimeLimit.Action requests) throws IOException {
        TimeLimit.run(timeout, boards.get(0).name() + " does not answer.\nPress its reset button.", requests);
    }
}
