package org.smradio.hw.hackrf;

import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.smradio.api.BadInputException;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.RfSwitch;
import org.smradio.api.stage.SwitchSchedule;
import org.smradio.hw.common.NativeBlock;

/**
 * An Opera Cake in time mode. The HackRF's timer counts samples from the start of the stream, and moves the switch.
 *
 * @param ports for each antenna, as the library numbers them
 */
record OperaCake(SwitchSchedule schedule, List<Integer> ports, Optional<Integer> address) implements RfSwitch {
    @Override
    public void follow(Radio radio) throws IOException {
        if (!(radio instanceof HackrfRadio hackrf)) {
            throw new BadInputException("opera-cake needs a HackRF.", "Transmit with --radio hackrf.");
        }
        if (cycle() > HackrfSink.LONGEST_CYCLE) {
            throw new BadInputException(
                    "opera-cake takes a cycle of at most %d samples, not %d."
                            .formatted(HackrfSink.LONGEST_CYCLE, cycle()),
                    "Shorten the symbol, or lower radio.sample_rate.");
        }
        hackrf.drive(this);
    }

    int cycle() {
        return schedule.period();
    }

    /** Returns its address on that board. The firmware itself accepts any address. */
    byte find(Board board) throws IOException {
        ByteBuffer answer =
                board.query("look for an Opera Cake", Hackrf.HACKRF_OPERACAKE_MAX_BOARDS, Hackrf::getOperacakeBoards);
        List<Integer> found = IntStream.range(0, answer.capacity())
                .mapToObj(index -> Byte.toUnsignedInt(answer.get(index)))
                .filter(each -> each != Hackrf.HACKRF_OPERACAKE_ADDRESS_INVALID)
                .toList();
        if (found.isEmpty()) {
            throw new BadInputException(
                    board.name + " carries no Opera Cake.",
                    "Give --radio the board on which it is mounted. Mount it with the power off: it is found only at start-up.");
        }
        if (address.isPresent() ? !found.contains(address.get()) : found.size() > 1) {
            throw new BadInputException(
                    "%s has an Opera Cake at each of the addresses %s.".formatted(board.name, found),
                    "Set switch.address to one of them.");
        }
        return address.orElse(found.get(0)).byteValue();
    }

    void program(Board board, byte at) throws IOException {
        List<SwitchSchedule.Dwell> dwells = schedule.dwells();
        NativeBlock table = new NativeBlock(dwells.size() * Hackrf.DWELL_BYTES);
        for (int i = 0; i < dwells.size(); i++) {
            int port = ports.get(dwells.get(i).antennas().get(0));
            table.bytes()
                    .putInt(
                            i * Hackrf.DWELL_BYTES + Hackrf.DWELL_SAMPLES,
                            dwells.get(i).samples());
            table.bytes().put(i * Hackrf.DWELL_BYTES + Hackrf.DWELL_PORT, (byte) port);
        }
        board.call(
                "put the Opera Cake into time mode, which a PortaPack prevents",
                device -> Hackrf.setOperacakeMode(device, at, Hackrf.OPERACAKE_MODE_TIME));
        try {
            board.call(
                    "set the Opera Cake's dwells",
                    device -> Hackrf.setOperacakeDwellTimes(device, table.address(), (byte) dwells.size()));
        } finally {
            Reference.reachabilityFence(table);
        }
    }

    /** Returns to manual mode, since time mode would outlive the program. */
    static void release(Board board, byte at) {
        board.tryCall(device -> Hackrf.setOperacakeMode(device, at, Hackrf.OPERACAKE_MODE_MANUAL));
    }
}
