package org.smradio.host.lab.campaign;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.smradio.api.BadInputException;
import org.smradio.api.Value;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.json.JsonMapping;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.simulation.Testbed;

/** A {@code smradio tx} in another process, behind its control port. */
public final class RemoteTransmitter {

    private static final String GAIN = Kind.RADIO.key() + "." + RadioPlugin.TX_GAIN_DB.name();

    /** Oscillators may differ by this share of the sample rate, and the frames are still in the band. */
    private static final double MOST_DETUNING = 0.1;

    /** The transmitter stops by itself if it gets no request from here for this long. */
    static final int WATCHDOG_SECONDS = 15;

    private static final long HEARTBEAT_MILLIS = 2000;

    private final Thread heartbeat = new Thread(this::beat, "smradio-heartbeat");
    private volatile boolean steering;
    private final Port port;
    private final List<String> liveKeys;
    private final JsonNode radio;
    private long swapCount;

    /** Calls a route, which is given without {@code /api/}. A refusal is a {@link BadInputException}. */
    @FunctionalInterface
    public interface Port {
        byte[] call(String route, Optional<byte[]> body) throws IOException;
    }

    /** Asks what it is, and changes nothing. */
    public RemoteTransmitter(Port port) throws IOException {
        this.port = port;
        liveKeys = call("controls", Optional.empty())
                .path("keys")
                .valueStream()
                .map(JsonNode::asText)
                .toList();
        if (liveKeys.contains(Kind.RECEIVER.key())) {
            throw new BadInputException(
                    "--tx-port names the control port of smradio link or rx, not of a transmitter.",
                    "Give the port of smradio tx.");
        }
        radio = status().path("radios").path(0);
    }

    /** Whether it runs with {@code --through-channel}. */
    boolean simulatesAir() {
        return liveKeys.contains("snr_db");
    }

    boolean hasGain() {
        return liveKeys.contains(GAIN);
    }

    /** For the results, by dotted key. */
    Map<String, Value> description() {
        return Map.of(
                Kind.RADIO.key() + ".transmitter",
                new Value.Text(radio.path("radio").asText()));
    }

    /** Its gain as it was found, which holds for a file that names none. */
    Optional<Value> gain() {
        JsonNode gain = radio.path("settings").path(RadioPlugin.TX_GAIN_DB.name());
        return gain.isNumber() ? Optional.of(new Value.Real(gain.asDouble())) : Optional.empty();
    }

    /** Its present gain, as its device has rounded it. */
    OptionalDouble actualGain() throws IOException {
        JsonNode gain = status().path("radios").path(0).path("actual").path(RadioPlugin.TX_GAIN_DB.name());
        return gain.isNumber() ? OptionalDouble.of(gain.asDouble()) : OptionalDouble.empty();
    }

    /** Makes it send as {@link Station#keysOf these keys} say, or refuses if it cannot. */
    void tune(Map<String, JsonNode> wanted) throws IOException {
        JsonNode status = status();
        ObjectNode present = status.path("settings").deepCopy();
        present.set(GAIN, status.path("radios").path(0).path("settings").path(RadioPlugin.TX_GAIN_DB.name()));
        checkFrequency(wanted);
        Map<String, JsonNode> own = new HashMap<>(wanted);
        own.keySet().removeIf(key -> !matters(key));
        ObjectNode changes = JsonMapping.object();
        for (String key : Station.changes(own, present::path)) {
            if (!liveKeys.contains(key)) {
                throw mismatch(key, present.path(key), own.get(key));
            }
            changes.set(key, own.get(key));
        }
        if (!steering) {
            renewWatchdog();
            steering = true;
            heartbeat.setDaemon(true);
            heartbeat.start();
        }
        swapCount = changes.isEmpty()
                ? status.path("swap_count").asLong()
                : call("set", Optional.of(JsonMapping.document(changes)))
                        .path("number")
                        .asLong();
    }

    private void renewWatchdog() throws IOException {
        call("watchdog", Optional.of(JsonMapping.document(JsonMapping.object().put("seconds", WATCHDOG_SECONDS))));
    }

    /** On a thread of its own, since a slow receiver may hold up the run for longer than the watchdog waits. */
    private void beat() {
        try {
            while (steering) {
                Thread.sleep(HEARTBEAT_MILLIS);
                if (steering) {
                    renewWatchdog();
                }
            }
        } catch (IOException | InterruptedException expected) {
            // The transmitter then stops, and the run's next request reports that.
        }
    }

    /** Whether it has been {@link #tune tuned}, and not yet stopped. */
    boolean isSteered() {
        return steering;
    }

    private boolean matters(String key) {
        if (key.contains(".")) {
            return key.equals(GAIN) && hasGain();
        }
        return !key.equals("seed") && (simulatesAir() || !key.equals("rx"));
    }

    private void checkFrequency(Map<String, JsonNode> wanted) {
        String key = Kind.RADIO.key() + "." + RadioPlugin.FREQUENCY_HZ.name();
        JsonNode own = radio.path("settings").path(RadioPlugin.FREQUENCY_HZ.name());
        if (own.isNumber()
                && wanted.containsKey(key)
                && Math.abs(own.asDouble() - wanted.get(key).asDouble())
                        > MOST_DETUNING * wanted.get("sample_rate").asDouble()) {
            throw mismatch(key, own, wanted.get(key));
        }
    }

    private static BadInputException mismatch(String key, JsonNode own, JsonNode wanted) {
        return new BadInputException(
                "The transmitter runs with %s %s and cannot change that, but this file needs %s."
                        .formatted(key, Words.printable(own.toString(), 200), wanted),
                "Start smradio tx with the same file and the same --set.");
    }

    /** Fails if it has ended, or if anything but {@link #tune} has changed it. */
    Station.Sent sent() throws IOException {
        JsonNode status = status();
        if (status.path("swap_count").asLong() != swapCount) {
            throw new Testbed.Failure(
                    "Another client changed the transmitter's settings while a point was being measured. Its link.json lists the changes.",
                    null);
        }
        return new Station.Sent(
                (int) status.path("frames_sent").asLong(),
                status.path("radios").path(0).path("underflows").asLong());
    }

    void stop() throws IOException {
        steering = false;
        call("stop", Optional.of(new byte[0]));
    }

    private JsonNode status() throws IOException {
        JsonNode status = call("status", Optional.empty());
        if (!status.path("running").asBoolean()) {
            throw new Testbed.Failure("The transmitter has ended. Start smradio tx again.", null);
        }
        return status;
    }

    private JsonNode call(String route, Optional<byte[]> body) throws IOException {
        try {
            return JsonMapping.MAPPER.readTree(port.call(route, body));
        } catch (IOException e) {
            throw new Testbed.Failure(
                    e.getMessage() + " Check that smradio tx runs on the other host, and that the tunnel is open.", e);
        }
    }
}
