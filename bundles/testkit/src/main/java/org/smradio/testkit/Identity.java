package org.smradio.testkit;

import java.util.function.Supplier;

/** The host asks for some of a stage's parts once, and keeps them. */
final class Identity {
    private Identity() {}

    static void requireSame(Supplier<Object> getter, String method) {
        Object first = getter.get();
        Object second = getter.get();
        Breach.unless(
                first != null && first == second,
                "does not return the same object from each call of " + method,
                "Make it once, with the stage, and keep it in a field.");
    }
}
