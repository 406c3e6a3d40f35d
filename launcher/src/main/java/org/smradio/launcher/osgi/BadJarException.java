package org.smradio.launcher.osgi;

import org.smradio.api.BadInputException;

/** Why a jar cannot be installed, worded for the user. */
final class BadJarException extends RuntimeException {
    private static final long serialVersionUID = 1;

    enum Cause {
        /** It may still be being copied. */
        UNFINISHED,
        /** It may work once another jar has come or gone. */
        OTHER_JARS,
        /** A plugin in it threw or hung. */
        CODE,
        CONTENT;

        /** Both texts are whole sentences. */
        BadJarException error(String problem, String fix) {
            return new BadJarException(this, problem, fix);
        }
    }

    private final Cause kind;
    private final String fix;

    private BadJarException(Cause kind, String problem, String fix) {
        super(problem, null, false, false);
        this.kind = kind;
        this.fix = fix;
    }

    boolean is(Cause cause) {
        return kind == cause;
    }

    String withFix() {
        return getMessage() + " " + fix;
    }

    BadInputException asBadInput() {
        return new BadInputException(getMessage(), fix);
    }
}
