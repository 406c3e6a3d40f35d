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
    private static final int LEAST_USB_API = 0x0106;

    /** The shortest shortfall that the firmware knows. A board halts there, so none is hidden inside the stream. */
    private static final int HALT_AT_BYTES = 32;

    /** A board chooses its clock, and only then arms its trigger, after it has taken up the start. */
    private static final long ARMING_NANOS = 50_000_000;

    private static final int POLLS_FOR_A_CLOCK = 250;
    private static final long POLL_NANOS = 2_000_000;

    private final List<Board> all = new CopyOnWriteArrayList<>();
    private final boolean transmits;
    private final long pollsForAMode;
    private final Tuning tuning;
    private int[] contexts = {};

    Boards(boolean transmits, Tuning tuning, Duration timeout) {
        this.transmits = transmits;
        this.tuning = tuning;
        pollsForAMode = timeout.toNanos() / POLL_NANOS;
    }

    /** The caller must {@link #close} even if this fails. */
    void open(Bus bus, String address, Ring ring) throws IOException {
        for (int index : Serials.choose(address, bus.serials())) {
            Board board = bus.open(index);
            all.add(board);
            requireFirmware(board);
            board.poll();
            if (!board.hasTakenUp(false)) {
                // A killed program has left it streaming, and only closing it turns it off.
                board.close();
                all.set(all.size() - 1, bus.open(index));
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
                comesTrue(Long.MAX_VALUE, () -> System.nanoTime() - armed > 0);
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
            board.attempt(device -> limitShortfalls(device, 0));
            board.attempt(device -> Hackrf.setHwSyncMode(device, Tuning.flag(false)));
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
        all.forEach(board -> board.attempt(transmits ? Hackrf::stopTx : Hackrf::stopRx));
    }

    /** The last resort for a board that does not stop: as its reset button. */
    void reset() {
        all.forEach(board -> board.attempt(Hackrf::reset));
    }

    void close() {
        restoreDefaults();
        if (count() > 1) {
            get(0).attempt(device -> Hackrf.setClkoutEnable(device, Tuning.flag(false)));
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
                        ? Hackrf.startTx(device, Callbacks.WANTED, context)
                        : Hackrf.startRx(device, Callbacks.RECEIVED, context));
        await(board, true);
        board.countAnew();
    }

    private int limitShortfalls(long device, int bytes) {
        return transmits ? Hackrf.setTxUnderrunLimit(device, bytes) : Hackrf.setRxOverrunLimit(device, bytes);
    }

    private void await(Board board, boolean streaming) throws IOException {
        boolean done = comesTrue(pollsForAMode, () -> {
            board.poll();
            boolean takenUp = board.hasTakenUp(streaming);
            if (streaming && !takenUp) {
                // A poll does not tell that the board was unplugged meanwhile.
                board.requireStreaming();
            }
            return takenUp;
        });
        if (!done) {
            throw new IOException(board.name() + (streaming ? " did not start." : " did not stop."));
        }
    }

    private void shareClock() throws IOException {
        if (count() > 1) {
            get(0).call("give out its clock", device -> Hackrf.setClkoutEnable(device, Tuning.flag(true)));
        }
        for (Board board : all.subList(1, count())) {
            TimeLimit.Call<Boolean> hasClock = () ->
                    board.ask("look for a clock", 1, Hackrf::getClkinStatus).get(0) != 0;
            if (!comesTrue(POLLS_FOR_A_CLOCK, hasClock)) {
                throw new BadInputException(
                        board.name() + " finds no clock at CLKIN, and would drift from the other boards.",
                        "Connect CLKOUT of the first board, %s, to CLKIN of the others.".formatted(get(0).name()));
            }
        }
    }

    private static void requireFirmware(Board board) throws IOException {
        int version = Short.toUnsignedInt(board.ask("report its firmware", Short.BYTES, Hackrf::usbApiVersionRead)
                .getShort(0));
        if (version < LEAST_USB_API) {
            throw new BadInputException(
                    "%s has old firmware (USB API %x.%02x), which reports no lost samples."
                            .formatted(board.name(), version >> Byte.SIZE, version & 0xFF),
                    "Write firmware 2022.09.1 or later to it with hackrf_spiflash.");
        }
    }

    private static boolean comesTrue(long polls, TimeLimit.Call<Boolean> condition) throws IOException {
        for (long poll = 0; poll < polls; poll++) {
            if (condition.call()) {
                return true;
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
        return false;
    }
}
