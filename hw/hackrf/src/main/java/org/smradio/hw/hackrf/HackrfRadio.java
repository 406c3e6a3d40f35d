package org.smradio.hw.hackrf;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.smradio.api.BadInputException;
import org.smradio.api.Settings;
import org.smradio.api.radio.RadioContext;
import org.smradio.hw.common.DeviceRadio;
import org.smradio.hw.common.DriverPlugin;
import org.smradio.hw.common.TimeLimit;

/** One or several boards that either send or receive. */
final class HackrfRadio extends DeviceRadio<HackrfSink, HackrfSource> {
    private final Duration timeout;
    private final Tuning tuning;
    private final Boards boards;
    private final StreamSupervisor supervisor;
    private volatile Gains gains;
    private boolean pro;

    /** For settings that the plugin supports. Nothing radiates yet. */
    HackrfRadio(DeviceList devices, RadioContext context, Settings settings) throws IOException {
        boolean transmits = context.txChannels() > 0;
        timeout = TimeLimit.ofSeconds(settings.get(HackrfPlugin.TIMEOUT_S));
        tuning = Tuning.of(context, settings);
        boards = new Boards(transmits, tuning, timeout);
        try {
            boards.open(devices, context.address());
            for (Board board : boards.all) {
                pro |= board.isPro();
            }
            if (pro && settings.find(HackrfPlugin.BANDWIDTH_HZ).isPresent()) {
                context.warnings().accept("A HackRF Pro chooses its own filter, and ignores radio.bandwidth_hz.");
            }
            apply(Gains.of(transmits, settings));
        } catch (IOException | RuntimeException e) {
            boards.close();
            throw e;
        }
        supervisor = new StreamSupervisor(boards, timeout, counts.timeouts());
        if (transmits) {
            transmitter = Optional.of(new HackrfSink(boards.all.size(), tuning, supervisor, counts));
        } else {
            receiver = Optional.of(new HackrfSource(boards.all.size(), tuning, supervisor, counts));
        }
        boards.connect(transmits ? transmitter.get() : receiver.get());
    }

    @Override
    public Settings actual() {
        return gains.addTo(tuning.actual(pro));
    }

    @Override
    public synchronized void changeGains(Settings settings) throws IOException {
        DriverPlugin.require(HackrfPlugin.NAME, Gains.check(gains.transmits(), settings));
        withTimeLimit(() -> apply(Gains.of(gains.transmits(), settings)));
    }

    /** Puts the Opera Cake on the one board that sends into time mode, until the radio is closed. */
    void drive(OperaCake cake) throws IOException {
        if (transmitter.isEmpty() || boards.all.size() > 1) {
            throw new BadInputException("opera-cake needs a single transmitting HackRF.", "Name one with --radio.");
        }
        Board board = boards.first();
        transmitter.get().setCycle(cake.cycle());
        withTimeLimit(() -> {
            byte address = cake.find(board);
            supervisor.beforeClose(() -> OperaCake.release(board, address));
            cake.program(board, address);
        });
    }

    @Override
    protected void shutDown() throws IOException {
        supervisor.close();
    }

    private void apply(Gains next) throws IOException {
        for (Board board : boards.all) {
            next.applyTo(board);
        }
        gains = next;
    }

    private void withTimeLimit(TimeLimit.Action requests) throws IOException {
        TimeLimit.run(timeout, boards.first().name + " does not answer.\nPress its reset button.", requests);
    }
}
