package org.smradio.launcher.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.smradio.api.BadInputException;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.host.phy.plugin.Worker;

/** Asks each driver for its devices. One that fails or hangs gets a line, and the others go on. */
final class RadioList {
    private final PrintWriter out;
    private final Duration timeout;

    RadioList(PrintWriter out, Duration timeout) {
        this.out = out;
        this.timeout = timeout;
    }

    /** One at a time, since two libraries may probe the same USB device. Of two with one name, the first counts. */
    void print(List<RadioPlugin> plugins) throws InterruptedException {
        Map<String, RadioPlugin> byName = new TreeMap<>();
        plugins.forEach(plugin -> byName.putIfAbsent(plugin.describe().name(), plugin));
        row("loopback", "The simulated channel, which needs no device. It is the default.");
        for (Map.Entry<String, RadioPlugin> radio : byName.entrySet()) {
            row(radio.getKey(), radio.getValue().describe().summary());
            if (!radio.getValue().isRecording()) {
                deviceLines(radio.getKey(), radio.getValue()).forEach(line -> row("", "  " + line));
            }
        }
        out.println();
        out.println("Choose one with --radio. For its settings: smradio plugins NAME");
    }

    private void row(String name, String text) {
        out.printf("%-9s %s%n", name, text);
    }

    private List<String> deviceLines(String name, RadioPlugin plugin) throws InterruptedException {
        try (Worker worker = new Worker("find-" + name, timeout.toMillis() / 1e3)) {
            List<RadioPlugin.Device> devices = worker.callDirectly(plugin::discover);
            return devices.isEmpty()
                    ? List.of("No device was found.")
                    : devices.stream().map(device -> line(name, device)).toList();
        } catch (Worker.Hang e) {
            return List.of("The search did not end within %d s.".formatted(timeout.toSeconds()));
        } catch (BadInputException missing) {
            return List.of(missing.problem(), missing.fix());
        } catch (RuntimeException | Error e) {
            return List.of("The search failed: " + e);
        }
    }

    /** The text comes from the device, so control characters are removed. */
    private static String line(String name, RadioPlugin.Device device) {
        return "--radio %s:%s   %s"
                .formatted(name, device.address(), device.description())
                .replaceAll("\\p{Cc}", " ")
                .stripTrailing();
    }
}
