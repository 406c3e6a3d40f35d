package org.smradio.hw.hackrf;

import java.io.IOException;
import java.lang.ref.Reference;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.smradio.api.BadInputException;
import org.smradio.hw.common.TimeLimit;
import org.smradio.hw.common.transceiver.DeviceSetup;

/** The boards of one radio, as an array. The first gives the others their clock and their trigger. */
final class Boards {
    /** Firmware 2022.09.1. Older ones report no overrun or underrun. */
    private static final int MIN_USB_API = 0x0106;

    /** The shortest overrun or underrun that the firmware detects. A board halts there, so none is hidden. */
    private static final int HALT_AT_BYTES = 32;

    /**
     * From this version on, a stop may wait until the board has sent what it holds, which a halted board never does
     * (the firmware's usb_api_transceiver.c). Such a transmitter runs on, and the next poll finds its underrun.
     */
    private static final int DRAINING_USB_API = 0x0112;

    /** The time for a started board to choose its clock and then arm its trigger. */
    private static final Duration ARMING_TIME = Duration.ofMillis(50);

    private static final Duration CLOCK_TIMEOUT = Duration.ofMillis(500);

    final List<Board> all = new CopyOnWriteArrayList<>();
    private final boolean transmits;
    private final Duration timeout;
    private final Tuning tuning;

    /** Held here, so that they outlive the streams. */
    private List<Hackrf.BlockCallback> callbacks = List.of();

    Boards(boolean transmits, Tuning tuning, Duration timeout) {
        this.transmits = transmits;
        this.tuning = tuning;
        this.timeout = timeout;
    }

    /** The caller must {@link #close} even if this fails. */
    void open(DeviceList devices, String address) throws IOException {
        for (int index : Serials.choose(address, devices.serials())) {
            Board board = devices.open(index);
            all.add(board);
            requireFirmware(board);
            board.poll();
            if (!board.isInMode(false)) {
                // A killed program has left it streaming, and only closing it turns it off.
                board.close();
                all.set(all.size() - 1, devices.open(index));
                await(all.get(all.size() - 1), false);
            }
        }
        shareClock();

        for (Board board : all) {
            tuning.applyTo(board);
        }
    }

    /** Gives each board's callbacks their lane of the ring. */
    void connect(Ring ring) {
        callbacks = IntStream.range(0, all.size()).mapToObj(ring::callback).toList();
    }

    Board first() {
        return all.get(0);
    }

    /** The first board starts last, and so triggers the others. */
    void start() throws IOException {
        for (int lane = all.size() - 1; lane >= 0; lane--) {
            if (lane == 0 && all.size() > 1) {
                DeviceSetup.await(ARMING_TIME, () -> false);
            }
            start(all.get(lane), callbacks.get(lane), lane > 0);
        }
    }

    /**
     * A running stream keeps its limit and its trigger. The firmware would also keep them for the next program, which
     * would then hang, so they are withdrawn as early as can be: not even a hard kill leaves them behind.
     */
    void restoreDefaults() {
        for (Board board : all) {
            board.tryCall(device -> limitShortfalls(device, 0));
            board.tryCall(device -> Hackrf.setHwSyncMode(device, Tuning.flag(false)));
        }
    }

    void stop() throws IOException {
        halt();
        for (Board board : all) {
            await(board, false);
        }
    }

    /** Stops whatever can still be stopped. */
    void halt() {
        all.forEach(board -> board.tryCall(transmits ? Hackrf::stopTx : Hackrf::stopRx));
    }

    /** Resets the boards as their reset buttons do. It is the last resort for a board that does not stop. */
    void reset() {
        all.forEach(board -> board.tryCall(Hackrf::reset));
    }

    void close() {
        restoreDefaults();
        if (all.size() > 1) {
            first().tryCall(device -> Hackrf.setClkoutEnable(device, Tuning.flag(false)));
        }
        try {
            all.forEach(Board::close);
        } finally {
            Reference.reachabilityFence(callbacks);
        }
    }

    private void start(Board board, Hackrf.BlockCallback callback, boolean triggered) throws IOException {
        tuning.power(board);
        board.call("set its trigger", device -> Hackrf.setHwSyncMode(device, Tuning.flag(triggered)));
        int limit = transmits && board.usbApi() >= DRAINING_USB_API ? 0 : HALT_AT_BYTES;
        board.call("set its limit", device -> limitShortfalls(device, limit));
        board.call(
                "start",
                device -> transmits ? Hackrf.startTx(device, callback, 0) : Hackrf.startRx(device, callback, 0));
        await(board, true);
        board.restartCount();
    }

    private int limitShortfalls(long device, int bytes) {
        return transmits ? Hackrf.setTxUnderrunLimit(device, bytes) : Hackrf.setRxOverrunLimit(device, bytes);
    }

    private void await(Board board, boolean streaming) throws IOException {
        boolean done = DeviceSetup.await(timeout, () -> {
            board.poll();
            boolean inMode = board.isInMode(streaming);
            if (streaming && !inMode) {
                // A poll does not tell that the board was unplugged meanwhile.
                board.requireStreaming();
            }
            return inMode;
        });
        if (!done) {
            throw new IOException(board.name + (streaming ? " did not start." : " did not stop."));
        }
    }

    private void shareClock() throws IOException {
        if (all.size() > 1) {
            first().call("enable its clock output", device -> Hackrf.setClkoutEnable(device, Tuning.flag(true)));
        }
        for (Board board : all.subList(1, all.size())) {
            TimeLimit.Call<Boolean> hasClock = () ->
                    board.query("look for a clock", 1, Hackrf::getClkinStatus).get(0) != 0;
            if (!DeviceSetup.await(CLOCK_TIMEOUT, hasClock)) {
                throw new BadInputException(
                        board.name + " finds no clock at CLKIN, and would drift from the other boards.",
                        "Connect CLKOUT of the first board, %s, to CLKIN of the others.".formatted(first().name));
            }
        }
    }

    private static void requireFirmware(Board board) throws IOException {
        int version = board.usbApi();
        if (version < MIN_USB_API) {
            throw new BadInputException(
                    "%s has old firmware (USB API %x.%02x), which reports no lost samples."
                            .formatted(board.name, version >> Byte.SIZE, version & 0xFF),
                    "Write firmware 2022.09.1 or later to it with hackrf_spiflash.");
        }
    }
}
