package org.smradio.host.phy.channel.stream;

import java.util.ArrayList;
import java.util.List;
import org.smradio.api.radio.Samples;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.Ray;

/** A channel's distinct delays, as each transmit antenna meets them. Gains are laid out as {@code [path][rx][tx]}. */
final class Paths {
    final int tx;
    final int rx;
    final int pairs;
    private final List<Double> seconds;

    /** {@code [path·tx + antenna]}. */
    private final List<FractionalDelay> delays = new ArrayList<>();

    /** The delay of the earliest tap; it may be negative. */
    final int first;

    /** Samples from the earliest tap to the latest. */
    final int spread;

    /** Each transmit antenna's signal is {@code lateness} samples later than the rays say. */
    Paths(List<Ray> rays, double sampleRate, Antennas antennas, double[] lateness) {
        tx = antennas.tx();
        rx = antennas.rx();
        pairs = tx * rx;
        seconds = rays.stream().map(Ray::delaySeconds).distinct().toList();
        for (double delay : seconds) {
            for (double late : lateness) {
                delays.add(FractionalDelay.of(delay * sampleRate + late));
            }
        }
        first = delays.stream().mapToInt(FractionalDelay::first).min().orElseThrow();
        spread = delays.stream().mapToInt(FractionalDelay::last).max().orElseThrow() - first;
    }

    int count() {
        return seconds.size();
    }

    int pathOf(Ray ray) {
        return seconds.indexOf(ray.delaySeconds());
    }

    FractionalDelay delay(int path, int antenna) {
        return delays.get(path * tx + antenna);
    }

    /** Of all paths and transmit antennas, those between two samples. */
    long fractional() {
        return delays.stream().filter(delay -> !delay.isWhole()).count();
    }

    /** A buffer for one gain of each path and pair. */
    Samples newGains() {
        return new Samples(1, count() * pairs);
    }
}
