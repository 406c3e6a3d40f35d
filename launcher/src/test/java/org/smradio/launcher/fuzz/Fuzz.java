package org.smradio.launcher.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.smradio.api.BadInputException;

/** Gives a parser seeded, damaged input. It must read each or refuse it in plain words, and in time. */
public final class Fuzz {
    /** The full-size checks multiply the number of trials by this. */
    public static final int EFFORT = Integer.getInteger("smradio.effort", 1);

    /** What a message for users never holds. */
    public static final String INTERNALS = "\\w(Exception|Error)\\b|\tat |smradio failed|Cannot invoke|out of bounds";

    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final int SHOWN_BYTES = 1500;

    /** Refuses with a {@link BadInputException}. */
    public interface Parser {
        void read(byte[] input) throws Exception;
    }

    private Fuzz() {}

    /** A trial's seed is its number. Reports the first trial of each different fault. */
    public static void run(int trials, Function<SplittableRandom, byte[]> damaged, Parser parser) {
        Map<String, AssertionError> faults = new LinkedHashMap<>();
        int read = 0;
        for (int trial = 0; trial < trials * EFFORT; trial++) {
            byte[] input = damaged.apply(new SplittableRandom(trial));
            String told = "Trial " + trial + ": "
                    + new String(input, 0, Math.min(input.length, SHOWN_BYTES), StandardCharsets.UTF_8);
            if (assertTimeoutPreemptively(PATIENCE, () -> isRead(parser, input, told, faults), told)) {
                read++;
            }
        }
        assertThat(faults.values()).isEmpty();
        assertThat(read).as("inputs that were still read").isPositive();
    }

    private static boolean isRead(Parser parser, byte[] input, String told, Map<String, AssertionError> faults) {
        try {
            parser.read(input);
            return true;
        } catch (BadInputException e) {
            if (e.fix().isBlank() || e.getMessage().matches("(?s).*(" + INTERNALS + ").*")) {
                faults.putIfAbsent(place(e), new AssertionError(e.getMessage() + "\n" + told, e));
            }
        } catch (Exception | AssertionError | VirtualMachineError e) {
            faults.putIfAbsent(place(e), new AssertionError(e + " at " + place(e) + "\n" + told, e));
        }
        return false;
    }

    private static String place(Throwable fault) {
        return Arrays.stream(fault.getStackTrace())
                .map(StackTraceElement::toString)
                .filter(frame -> frame.contains("org.smradio"))
                .limit(2)
                .toList()
                .toString();
    }
}
