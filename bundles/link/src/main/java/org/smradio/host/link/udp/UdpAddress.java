package org.smradio.host.link.udp;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.ProtocolFamily;
import java.net.SocketException;
import java.net.StandardProtocolFamily;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.document.Words;

/** What {@code udp:PORT} or {@code udp:HOST:PORT} names. Without a host it is 127.0.0.1. */
public record UdpAddress(InetSocketAddress socket) {
    private static final String PREFIX = "udp:";
    private static final int LAST_PORT = 65_535;

    /** Slashes may follow the prefix, as in the addresses of ffmpeg and VLC. */
    private static final Pattern FORM =
            Pattern.compile("[/\\\\]*(?:(?<host>[\\w.-]+|\\[[\\w:.%]+])?:)?(?<port>\\d{1,5})");

    /**
     * Empty if the text names a file.
     *
     * @param listens whether it is an address to listen on, for which port 0 is any free one
     */
    public static Optional<UdpAddress> parse(String option, String text, boolean listens) {
        if (!text.regionMatches(true, 0, PREFIX, 0, PREFIX.length())) {
            return Optional.empty();
        }
        Matcher form = FORM.matcher(text.substring(PREFIX.length()).strip());
        int port = form.matches() ? Integer.parseInt(form.group("port")) : -1;
        if (port < (listens ? 0 : 1) || port > LAST_PORT) {
            throw new BadInputException(
                    "%s: %s is not a UDP address.".formatted(option, Words.quote(text)),
                    "Write udp:PORT or udp:HOST:PORT, with a port from 1 to 65535 and an IPv6 address in brackets."
                            + " For a file of that name, put ./ before it.");
        }
        String host = Optional.ofNullable(form.group("host")).orElse("127.0.0.1");
        InetSocketAddress socket = new InetSocketAddress(host, port);
        if (socket.isUnresolved()) {
            throw new BadInputException(
                    "%s: the host %s is not known.".formatted(option, Words.quote(host)),
                    "Check its name, or give its IP address.");
        }
        return Optional.of(new UdpAddress(socket));
    }

    /** Whether what is sent to the other address would come back to a listener on this one. */
    public boolean receivesFrom(UdpAddress destination) {
        InetSocketAddress to = destination.socket;
        return socket.getPort() == to.getPort()
                && (socket.getAddress().equals(to.getAddress())
                        || to.getAddress().isAnyLocalAddress()
                        || (socket.getAddress().isAnyLocalAddress() && isOfThisMachine(to.getAddress())));
    }

    private static boolean isOfThisMachine(InetAddress address) {
        try {
            return address.isLoopbackAddress() || NetworkInterface.getByInetAddress(address) != null;
        } catch (SocketException noInterfaces) {
            return false;
        }
    }

    ProtocolFamily family() {
        return socket.getAddress() instanceof Inet6Address ? StandardProtocolFamily.INET6 : StandardProtocolFamily.INET;
    }

    public String text() {
        String host = socket.getAddress().getHostAddress();
        return PREFIX + (host.contains(":") ? "[" + host + "]" : host) + ":" + socket.getPort();
    }
}
