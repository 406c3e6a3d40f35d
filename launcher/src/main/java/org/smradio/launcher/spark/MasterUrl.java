package org.smradio.launcher.spark;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.simulation.cluster.ClusterException;

/** Spark's address of a cluster. */
public record MasterUrl(String url) {
    private static final String STANDALONE = "spark://";
    private static final String HOST_AND_PORT = "(\\[[0-9a-fA-F:.]+]|[\\w.-]+):[0-9]{1,5}";
    private static final Pattern FORMS = Pattern.compile(STANDALONE + HOST_AND_PORT + "(," + HOST_AND_PORT + ")*"
            + "|local(\\[(\\*|[1-9][0-9]*)(, *[0-9]+)?])?|local-cluster\\[[0-9, ]+]|yarn|k8s://.+");
    private static final int LAST_PORT = 65535;
    private static final int REACH_SECONDS = 10;

    /** Refuses a form that Spark does not know. */
    public static MasterUrl parse(String typed) {
        MasterUrl master = new MasterUrl(typed.strip().replaceFirst("/$", ""));
        if (!FORMS.matcher(master.url).matches()
                || master.standaloneMasters().anyMatch(address -> port(address) > LAST_PORT)) {
            throw new BadInputException(
                    "--spark %s: this is not the address of a Spark master.".formatted(Words.printable(typed, 100)),
                    "Give spark://HOST:PORT (most often 7077), yarn, k8s://HOST:PORT, or local[N] to try it out.");
        }
        return master;
    }

    /** Whether the tasks run in the driver's own JVM. */
    boolean runsInDriver() {
        return url.equals("local") || url.startsWith("local[");
    }

    /** Whether no other machine takes part, so that nothing need listen beyond 127.0.0.1. */
    boolean isOnThisMachine() {
        return url.startsWith("local") || (isStandalone() && standaloneMasters().allMatch(MasterUrl::isLoopback));
    }

    boolean isStandalone() {
        return url.startsWith(STANDALONE);
    }

    /** Spark itself would try for a minute, and then give no reason. */
    void checkReachable() throws ClusterException {
        List<String> addresses = standaloneMasters().toList();
        List<String> reasons = new ArrayList<>();
        for (String address : addresses) {
            try (Socket socket = new Socket()) {
                socket.connect(
                        new InetSocketAddress(host(address), port(address)), 1000 * REACH_SECONDS / addresses.size());
                return;
            } catch (UnknownHostException e) {
                reasons.add("no host has the name " + host(address));
            } catch (IOException e) {
                reasons.add(e.getMessage());
            }
        }
        if (!reasons.isEmpty()) {
            throw new ClusterException(
                    "The Spark master %s cannot be reached: %s.".formatted(url, String.join("; ", reasons)),
                    "Check that it runs, and give the address as its log or its web page shows it.");
        }
    }

    private Stream<String> standaloneMasters() {
        return isStandalone() ? Stream.of(url.substring(STANDALONE.length()).split(",")) : Stream.empty();
    }

    private static String host(String address) {
        return address.substring(0, address.lastIndexOf(':'));
    }

    private static int port(String address) {
        return Integer.parseInt(address.substring(address.lastIndexOf(':') + 1));
    }

    private static boolean isLoopback(String address) {
        try {
            return Stream.of(InetAddress.getAllByName(host(address))).allMatch(InetAddress::isLoopbackAddress);
        } catch (UnknownHostException e) {
            return false;
        }
    }
}
