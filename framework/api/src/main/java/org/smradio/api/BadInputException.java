package org.smradio.api;

/** An error in the user's input. It is shown without a stack trace, and the command exits with status 2. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String problem;
    private final String fix;

    /**
     * Both parts are whole sentences.
     *
     * @param problem the cause, with the user's own values
     * @param fix what the user can do about it
     */
    public BadInputException(String problem, String fix) {
        super(problem + "\n" + fix);
        this.problem = problem;
        this.fix = fix;
    }

    /** Returns the same error with a place such as {@code uplink.yaml:12} in front. */
    public BadInputException at(String place) {
        return new BadInputException(place + ": " + problem, fix);
    }

    public String problem() {
        return problem;
    }

    public String fix() {
        return fix;
    }
}
