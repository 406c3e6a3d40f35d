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
import org.smradio.hw.common.OpenDevices;
import org.smradio.hw.common.Safety;
import org.smradio.hw.common.StreamErrorCounts;
import org.smradio.hw.common.TimeLimit;

/** One or several boards that either send or receive. */
final class HackrfRadio implements Radio {
    private final StreamErrorCounts counts = new StreamErrorCounts();
    private final AtomicBoolean closed = new AtomicBoolean();
    private final OpenDevices open;
    private final Duration timeout;
    private final Tuning tuning;
    private final Boards boards;
    private final StreamSupervisor supervisor;
    private final Optional<HackrfSink> transmitter;
    private final Optional<SampleSource> receiver;
    private volatile Gains gains;

    /** For settings that {@link HackrfParams#check} has passed. Nothing radiates yet. */
    HackrfRadio(DeviceList devices, RadioContext context, Settings settings, OpenDevices open) throws IOException {
        this.open = open;
        boolean transmits = context.txChannels() > 0;
        int count = context.txChannels() + context.rxChannels();
        timeout = Duration.ofMillis(Math.round(settings.get(HackrfParams.TIMEOUT_S) * 1000));
        tuning = Tuning.of(context, settings);
        Ring ring = transmits
                ? new TransmitRing(count, tuning.rate(), counts.underflows())
                : new ReceiveRing(count, tuning.rate(), counts.overflows());
        boards = new Boards(transmits, tuning, timeout);
        try {
            boards.open(devices, context.address(), ring);
            apply(Gains.of(transmits, settings));
        } catch (IOException | RuntimeException e) {
            boards.close();
            throw e;
        }
        supervisor = new StreamSupervisor(boards, timeout, counts.timeouts());
        SampleConverter converter = new SampleConverter(count, tuning);

        transmitter = ring instanceof TransmitRing out
                ? Optional.of(new HackrfSink(out, supervisor, converter, counts))
                : Optional.empty();
        receiver = ring instanceof ReceiveRing in
                ? Optional.of(new HackrfSource(in, supervisor, converter, counts))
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
        Safety.require(HackrfPlugin.NAME, Gains.check(gains.transmits(), settings));
        withTimeLimit(() -> apply(Gains.of(gains.transmits(), settings)));
    }

    @Override
    public Mishaps mishaps() {
        return counts.snapshot();
    }

    /** Puts the Opera Cake on the one board that sends into time mode, until the radio is closed. */
    void drive(OperaCake cake) throws IOException {
        if (transmitter.isEmpty() || boards.count() > 1) {
            throw new BadInputException("opera-cake follows one HackRF that transmits.", "Name one with --radio.");
        }
        Board board = boards.get(0);
        transmitter.get().setSwitchCycle(cake.cycle());
        withTimeLimit(() -> {
            byte address = cake.find(board);
            supervisor.beforeClose(() -> OperaCake.release(board, address));
            cake.program(board, address);
        });
    }

    @Override
    public void close() throws IOException {
        if (closed.compareAndSet(false, true)) {
            try {
                supervisor.close();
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

    private void withTimeLimit(TimeLimit.Action requests) throws IOException {
        TimeLimit.run(timeout, boards.get(0).name() + " does not answer.\nPress its reset button.", requests);
    }
}
