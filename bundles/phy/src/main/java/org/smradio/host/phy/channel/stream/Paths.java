package org.smradio.host.phy.channel.stream;

import java.util.ArrayList;
import java.util.List;
import org.smradio.api.radio.Samples;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.Ray;

/** A channel's distinct delays, as each transmit antenna meets them. Gains are laid out as {@code [path][rx][tx]}. */
final class Paths {
    private final Antennas antennas;
    private final List<Double> seconds;

    /** {@code [path·tx + antenna]}. */
    private final List<FractionalDelay> delays = new ArrayList<>();

    private final int first;
    private final int last;

    /** Each transmit antenna's signal is {@code lateness} samples later than the rays say. */
    Paths(List<Ray> rays, double sampleRate, Antennas antennas, double[] lateness) {
        this.antennas = antennas;
        seconds = rays.stream().map(Ray::delaySeconds).distinct().toList();
        for (double delay : seconds) {
            for (double late : lateness) {
                delays.add(new FractionalDelay(delay * sampleRate + late));
            }
        }
        first = delays.stream().mapToInt(FractionalDelay::first).min().orElseThrow();
        last = delays.stream().mapToInt(FractionalDelay::last).max().orElseThrow();
    }

    Antennas antennas() {
        return antennas;
    }

    int count() {
        return seconds.size();
    }

    int pairs() {
        return antennas.rx() * antennas.tx();
    }

    int pathOf(Ray ray) {
        return seconds.indexOf(ray.delaySeconds());
    }

    FractionalDelay delay(int path, int tx) {
        return delays.get(path * antennas.tx() + tx);
    }

    /** The delay of the earliest tap; it may be negative. */
    int first() {
        return first;
    }

    /** Samples from the earliest tap to the latest. */
    int spread() {
        return last - first;
    }

    /** Of all paths and transmit antennas, those between two samples. */
    long fractional() {
        return delays.stream().filter(delay -> !delay.isWhole()).count();
    }

    /** A buffer for one gain of each path and pair. */
    Samples newGains() {
        return new Samples(1, count() * pairs());
    }

    int gainIndex(int path, int rx, int tx) {
        return (path * antennas.rx() + rx) * antennas.tx() + tx;
    }
}
