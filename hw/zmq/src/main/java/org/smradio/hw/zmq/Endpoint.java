package org.smradio.hw.zmq;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smradio.api.Support;
import org.smradio.api.radio.RadioContext;

/** {@code tcp://HOST:PORT}, of which only the port must be typed. The host is then 127.0.0.1. */
record Endpoint(String host, int port) {
    private static final Pattern FORM =
            Pattern.compile("(?:tcp://)?(?:(\\*|[a-z0-9._-]*|\\[[0-9a-f:.]+]):)?(\\d{1,5})");
    private static final int LAST_PORT = 65_535;
    private static final int USUAL_PORT = 5555;

    static Support check(RadioContext context) {
        int needed = context.txChannels() + context.rxChannels();
        String example = IntStream.range(USUAL_PORT, USUAL_PORT + needed)
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(",", "For example: zmq:", ""));
        for (String typed : split(context.address())) {
            if (parse(typed).isEmpty()) {
                return Support.no(
                        "takes tcp://HOST:PORT, HOST:PORT or a port from 1 to 65535, not \"%s\"".formatted(typed),
                        (typed.matches("(ipc|inproc|udp|pgm)://.*") ? "Only TCP is supported. " : "") + example);
            }
        }
        List<Endpoint> all = parseAll(context.address());
        if (all.size() != needed) {
            return Support.no(
                    "needs an endpoint for each antenna, here %d to send and then %d to receive, but has %d"
                            .formatted(context.txChannels(), context.rxChannels(), all.size()),
                    example);
        }
        List<Endpoint> sources = all.subList(context.txChannels(), needed);
        if (repeats(all.subList(0, context.txChannels())) || repeats(sources)) {
            return Support.no("has one endpoint for two antennas", "Give each its own. " + example);
        }
        return sources.stream().anyMatch(each -> each.host.equals("*"))
                ? Support.no(
                        "connects in order to receive, and * is not a host", "Name the machine on which the sink runs.")
                : Support.yes();
    }

    /** Parses an address that {@link #check} has passed. */
    static List<Endpoint> parseAll(String address) {
        return split(address).stream().map(each -> parse(each).orElseThrow()).toList();
    }

    String url() {
        return "tcp://" + host + ":" + port;
    }

    boolean isIpv6() {
        return host.startsWith("[");
    }

    boolean isLoopback() {
        return host.matches("127(\\.\\d+){3}|localhost|\\[::1]");
    }

    private static boolean repeats(List<Endpoint> endpoints) {
        return endpoints.stream().distinct().count() < endpoints.size();
    }

    private static List<String> split(String address) {
        return address.isBlank()
                ? List.of()
                : Stream.of(address.split(",", -1)).map(String::strip).toList();
    }

    private static Optional<Endpoint> parse(String typed) {
        Matcher parts = FORM.matcher(typed.toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            return Optional.empty();
        }
        String host = parts.group(1) == null || parts.group(1).isEmpty() ? "127.0.0.1" : parts.group(1);
        return Optional.of(new Endpoint(host, Integer.parseInt(parts.group(2))))
                .filter(endpoint -> endpoint.port >= 1 && endpoint.port <= LAST_PORT);
    }
}
