package org.smradio.testkit;

import java.util.Locale;
import java.util.function.Supplier;
import org.smradio.api.BadInputException;

/** A violation of a plugin's contract. Its message follows the plugin's name in a sentence. */
final class Violation extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The problem has no full stop, and the fix is whole sentences. */
    Violation(String problem, String fix) {
        super(problem + ".\n" + fix);
    }

    private Violation(String message, Throwable cause) {
        super(message, cause);
    }

    static void unless(boolean kept, String problem, String fix) {
        if (!kept) {
            throw new Violation(problem, fix);
        }
    }

    /** The host calls some of a stage's getters once and keeps the result, so each call must return the same object. */
    static void unlessSame(Supplier<Object> getter, String method) {
        Object first = getter.get();
        Object second = getter.get();
        unless(
                first != null && first == second,
                "does not return the same object from each call of " + method,
                "Make it once, with the stage, and keep it in a field.");
    }

    /** Wraps whatever was thrown while the plugin's code ran. */
    static Violation of(Throwable thrown) {
        if (thrown instanceof Violation violation) {
            return violation;
        }
        if (thrown instanceof BadInputException refusal) {
            return new Violation("cannot be checked: " + refusal.getMessage(), refusal);
        }
        return new Violation(
                "fails with " + thrown + ".\nThe cause below shows where. If the plugin is not meant for this case,"
                        + " refuse it in supports(), with Support.no(reason, fix).",
                thrown);
    }

    Violation on(String link) {
        return new Violation(getMessage() + "\nThe link: " + link, getCause());
    }

    Violation when(String condition) {
        return new Violation(getMessage() + "\nThis happens when " + condition + ".", getCause());
    }

    /** Three digits, in any locale. */
    static String number(double value) {
        return String.format(Locale.ROOT, "%.3g", value);
    }
}
