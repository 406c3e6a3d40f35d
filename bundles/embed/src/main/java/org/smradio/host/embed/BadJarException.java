package org.smradio.host.embed;

import org.smradio.api.BadInputException;

/** Why a jar cannot be installed, worded for the user. */
public final class BadJarException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The kind of fault. */
    public enum Cause {
        /** It may still be being copied. */
        UNFINISHED,
        /** It may work once another jar has come or gone. */
        OTHER_JARS,
        /** A plugin in it threw or hung. */
        CODE,
        CONTENT;

        /** Both texts are whole sentences. */
        public BadJarException error(String problem, String fix) {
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

    public boolean is(Cause cause) {
        return kind == cause;
    }

    public String withFix() {
        return getMessage() + " " + fix;
    }

    public BadInputException asBadInput() {
        return new BadInputException(getMessage(), fix);
    }
}
