package org.smradio.host.control.client;

import org.smradio.api.BadInputException;

/**
 * Where a link listens, and the token that it wants.
 *
 * @param label tells a user which link it is, such as "link lpsm.yaml"
 */
public record Endpoint(int port, String token, String label) {
    public static final String ADDRESS = "127.0.0.1";
    private static final int LAST_PORT = 65535;

    public static String url(int port) {
        return "http://" + ADDRESS + ":" + port + "/";
    }

    public static void checkPort(int port, int least) {
        checkPort("--port", port, least);
    }

    static void checkPort(String option, int port, int least) {
        if (port < least || port > LAST_PORT) {
            throw new BadInputException(
                    "%s %d: there is no such port.".formatted(option, port),
                    "Give a number from %d to %d.".formatted(least, LAST_PORT));
        }
    }

    /** Whether it belongs to {@code smradio tx}. */
    boolean onlyTransmits() {
        return label.startsWith("tx ");
    }

    /** Without the token. */
    @Override
    public String toString() {
        return "--port " + port + "  " + label;
    }
}
