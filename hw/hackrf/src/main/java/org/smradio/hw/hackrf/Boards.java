package org.smradio.hw.hackrf;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import org.smradio.api.BadInputException;
import org.smradio.hw.common.TimeLimit;

/** The boards of one radio, as an array. The first gives the others their clock and their trigger. */
final class Boards {
    /** Firmware 2022.09.1. Older ones report no overrun or underrun. */
    private static final int MIN_USB_API = 0x0106;

    /** The shortest overrun or underrun that the firmware detects. A board halts there, so none is hidden. */
    private static final int HALT_AT_BYTES = 32;

    /** The time for a started board to choose its clock and then arm its trigger. */
    private static final long ARMING_NANOS = 50_000_000;

    private static final int CLOCK_POLLS = 250;
    private static final long POLL_NANOS = 2_000_000;

    private final List<Board> all = new CopyOnWriteArrayList<>();
    private final boolean transmits;
    private final long modePolls;
    private final Tuning tuning;
    private int[] contexts = {};

    Boards(boolean transmits, Tuning tuning, Duration timeout) {
        this.transmits = transmits;
        this.tuning = tuning;
        modePolls = timeout.toNanos() / POLL_NANOS;
    }

    /** The caller must {@link #close} even if this fails. */
    void open(DeviceList devices, String address, Ring ring) throws IOException {
        for (int index : Serials.choose(address, devices.serials())) {
            Board board = devices.open(index);
            all.add(board);
            requireFirmware(board);
            board.poll();
            if (!board.isInMode(false)) {
                // A killed program has left it streaming, and only closing it turns it off.
                board.close();
                all.set(all.size() - 1, devices.open(index));
                await(get(all.size() - 1), false);
            }
        }
        shareClock();
        contexts = new int[all.size()];
        for (int lane = 0; lane < all.size(); lane++) {
            contexts[lane] = Callbacks.register(ring, lane);
        }
        for (Board board : all) {
            tuning.applyTo(board);
        }
    }

    int count() {
        return all.size();
    }

    Board get(int lane) {
        return all.get(lane);
    }

    /** The first board starts last, and so triggers the others. */
    void start() throws IOException {
        for (int lane = count() - 1; lane >= 0; lane--) {
            if (lane == 0 && count() > 1) {
                long armed = System.nanoTime() + ARMING_NANOS;
                pollUntil(Long.MAX_VALUE, () -> System.nanoTime() - armed > 0);
            }
            start(get(lane), contexts[lane], lane > 0);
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
        if (count() > 1) {
            get(0).tryCall(device -> Hackrf.setClkoutEnable(device, Tuning.flag(false)));
        }
        all.forEach(Board::close);
        for (int context : contexts) {
            Callbacks.release(context);
        }
    }

    private void start(Board board, int context, boolean triggered) throws IOException {
        tuning.power(board);
        board.call("set its trigger", device -> Hackrf.setHwSyncMode(device, Tuning.flag(triggered)));
        board.call("set its limit", device -> limitShortfalls(device, HALT_AT_BYTES));
        board.call(
                "start",
                device -> transmits
                        ? Hackrf.startTx(device, Callbacks.TX_CALLBACK, context)
                        : Hackrf.startRx(device, Callbacks.RX_CALLBACK, context));
        await(board, true);
        board.restartCount();
    }

    private int limitShortfalls(long device, int bytes) {
        return transmits ? Hackrf.setTxUnderrunLimit(device, bytes) : Hackrf.setRxOverrunLimit(device, bytes);
    }

    private void await(Board board, boolean streaming) throws IOException {
        boolean done = pollUntil(modePolls, () -> {
            board.poll();
            boolean inMode = board.isInMode(streaming);
            if (streaming && !inMode) {
                // A poll does not tell that the board was unplugged meanwhile.
                board.requireStreaming();
            }
            return inMode;
        });
        if (!done) {
            throw new IOException(board.name() + (streaming ? " did not start." : " did not stop."));
        }
    }

    private void shareClock() throws IOException {
        if (count() > 1) {
            get(0).call("enable its clock output", device -> Hackrf.setClkoutEnable(device, Tuning.flag(true)));
        }
        for (Board board : all.subList(1, count())) {
            TimeLimit.Call<Boolean> hasClock = () ->
                    board.query("look for a clock", 1, Hackrf::getClkinStatus).get(0) != 0;
            if (!pollUntil(CLOCK_POLLS, hasClock)) {
                throw new BadInputException(
                        board.name() + " finds no clock at CLKIN, and would drift from the other boards.",
                        "Connect CLKOUT of the first board, %s, to CLKIN of the others.".formatted(get(0).name()));
            }
        }
    }

    private static void requireFirmware(Board board) throws IOException {
        int version = Short.toUnsignedInt(board.query("report its firmware", Short.BYTES, Hackrf::usbApiVersionRead)
                .getShort(0));
        if (version < MIN_USB_API) {
            throw new BadInputException(
                    "%s has old firmware (USB API %x.%02x), which reports no lost samples."
                            .formatted(board.name(), version >> Byte.SIZE, version & 0xFF),
                    "Write firmware 2022.09.1 or later to it with hackrf_spiflash.");
        }
    }

    private static boolean pollUntil(long polls, TimeLimit.Call<Boolean> condition) throws IOException {
        for (long poll = 0; poll < polls; poll++) {
            if (condition.call()) {
                return true;
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
        return false;
    }
}
