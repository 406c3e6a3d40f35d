package org.smradio.hw.common.transceiver;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.smradio.api.BadInputException;
import org.smradio.api.Param;
import org.smradio.hw.common.TimeLimit;

/** Helpers for setting up a device, and for the messages when that fails. */
public final class DeviceSetup {
    private static final long POLL_NANOS = 2_000_000;

    private DeviceSetup() {}

    /** The device's own spelling of a name that the user typed in any letter case. */
    public static String oneOf(List<String> offered, Param<String> key, String given) {
        return offered.stream()
                .filter(given.strip()::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "The radio has no %s named \"%s\".".formatted(key.name(), given),
                        offered.isEmpty()
                                ? "It offers no choice, so leave the key out."
                                : "Choose one of: " + String.join(", ", offered) + "."));
    }

    /** Polls a condition, and returns whether it became true within the limit. */
    public static boolean await(Duration limit, TimeLimit.Call<Boolean> condition) throws IOException {
        long deadline = System.nanoTime() + limit.toNanos();
        while (true) {
            boolean last = System.nanoTime() - deadline > 0;
            if (condition.call()) {
                return true;
            }
            if (last) {
                return false;
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
    }

    /** Waits for a board to lock to an external reference. */
    public static void requireReference(String board, String source, Duration limit, TimeLimit.Call<Boolean> locked)
            throws IOException {
        if (!source.equalsIgnoreCase("internal") && !await(limit, locked)) {
            throw new BadInputException(
                    "%s does not lock to its %s reference.".formatted(board, source),
                    "Check the 10 MHz cable and its level, or set radio.clock_source to internal.");
        }
    }

    /** Formats a number without an exponent or trailing zeros. */
    public static String plain(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .round(new MathContext(10))
                        .stripTrailingZeros()
                        .toPlainString()
                : Double.toString(value);
    }
}
