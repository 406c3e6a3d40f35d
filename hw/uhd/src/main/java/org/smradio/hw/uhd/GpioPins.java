package org.smradio.hw.uhd;

import java.io.IOException;
import java.util.List;
import org.smradio.api.BadInputException;
import org.smradio.hw.common.NativeBlock;

/** Some pins of one bank, as outputs under the host's control. The bank's other pins are left alone. */
final class GpioPins {
    private static final NativeBlock AUTOMATIC = NativeBlock.of("CTRL");
    private static final NativeBlock DIRECTION = NativeBlock.of("DDR");
    private static final NativeBlock OUT = NativeBlock.of("OUT");

    private final UsrpControl control;
    private final NativeBlock bank;
    private final int board;
    private final int mask;

    /** Drives the pins low. */
    GpioPins(Usrp usrp, String bankName, int board, int mask) throws IOException {
        control = usrp.control;
        bank = NativeBlock.of(bankName);
        this.board = board;
        this.mask = mask;
        if (board >= usrp.boards()) {
            throw new BadInputException(
                    "The switch is on board %d, but the radio has %d.".formatted(board, usrp.boards()),
                    "Set switch.board; boards count from 0.");
        }
        // An X3x0 lists FP0 once for each slot, as FP0A and FP0B.
        List<String> banks = control.names((handle, out) -> Uhd.usrpGetGpioBanks(handle, board, out));
        if (!banks.contains(bankName) && !banks.contains(bankName + "A")) {
            throw new BadInputException(
                    "The radio has no GPIO bank named \"%s\".".formatted(bankName),
                    "Set switch.bank to one of: " + String.join(", ", banks) + ".");
        }

        set(AUTOMATIC, 0);
        set(OUT, 0);
        set(DIRECTION, mask);
        int outputs = control.query(
                        (handle, out) -> Uhd.usrpGetGpioAttr(handle, bank.address(), DIRECTION.address(), board, out))
                .asInt();
        if ((outputs & mask) != mask) {
            throw new BadInputException(
                    "The bank %s did not make outputs of the pins 0x%X.".formatted(bankName, mask),
                    "Set switch.codes to pins that it has.");
        }
    }

    void setNow(int word) throws IOException {
        set(OUT, word);
    }

    void setAt(long time, int word) throws IOException {
        control.setGpioAt(time, bank.address(), OUT.address(), word, mask, board);
    }

    /** Waits until the device has run all the commands in its queue. */
    long timeNow() throws IOException {
        return control.timeNow();
    }

    private void set(NativeBlock attribute, int value) throws IOException {
        control.call(usrp -> Uhd.usrpSetGpioAttr(usrp, bank.address(), attribute.address(), value, mask, board));
    }
}
