package org.smradio.testkit;

import java.util.Locale;
import org.smradio.api.BadInputException;

/** A broken promise. Its message follows the plugin's name in a sentence. */
final class Breach extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The problem has no full stop, and the fix is whole sentences. */
    Breach(String problem, String fix) {
        super(problem + ".\n" + fix);
    }

    private Breach(String message, Throwable cause) {
        super(message, cause);
    }

    static void unless(boolean kept, String problem, String fix) {
        if (!kept) {
            throw new Breach(problem, fix);
        }
    }

    /** Whatever was thrown while the plugin's code ran. */
    static Breach of(Throwable thrown) {
        if (thrown instanceof Breach breach) {
            return breach;
        }
        if (thrown instanceof BadInputException refusal) {
            return new Breach("cannot be checked: " + refusal.getMessage(), refusal);
        }
        return new Breach(
                "fails with " + thrown + ".\nThe cause below shows where. If the plugin is not meant for this case,"
                        + " refuse it in supports(), with Support.no(reason, fix).",
                thrown);
    }

    Breach on(String link) {
        return new Breach(getMessage() + "\nThe link: " + link, getCause());
    }

    Breach when(String condition) {
        return new Breach(getMessage() + "\nThis happens when " + condition + ".", getCause());
    }

    /** Three digits, in any locale. */
    static String number(double value) {
        return String.format(Locale.ROOT, "%.3g", value);
    }
}
