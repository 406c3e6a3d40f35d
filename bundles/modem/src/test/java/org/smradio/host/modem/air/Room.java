package org.smradio.host.modem.air;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.smradio.api.radio.Samples;
import org.smradio.host.modem.Bench;

/**
 * A shipped link in the {@link Air}, for the tests of other modules. It starts as a still, well-conditioned room at 30 dB,
 * with a carrier offset of 17 kHz. Levels are in dB above the signal.
 */
public final class Room {
    private final ShippedLink link;
    private final long seed;
    private final Air air;
    private double snrDb = 30;
    private double burstsPerSecond;
    private double burstSeconds;
    private double burstDb;
    private double burstShare;

    public Room(String name, long seed) {
        link = new ShippedLink(name);
        this.seed = seed;
        air = link.air(link.room(0, seed), new SplittableRandom(seed));
        air.carrierOffsetHz = 17e3;
    }

    /** All shipped links, or those that {@code -Dsmradio.link} names. */
    public static List<String> links() {
        return ShippedLink.names();
    }

    public Bench bench() {
        return link.bench;
    }

    public Room snr(double db) {
        snrDb = db;
        return this;
    }

    public Room doppler(double hz) {
        air.channel = link.room(hz, seed);
        return this;
    }

    /** Without a line of sight. */
    public Room rayleigh(double dopplerHz) {
        Multipath.Profile profile = link.name.equals("prpp-sm") ? Multipath.Profile.FLAT : Multipath.Profile.EPA;
        air.channel = link.channel(profile, Multipath.RAYLEIGH, dopplerHz, seed);
        return this;
    }

    public Room carrierOffset(double hz) {
        air.carrierOffsetHz = hz;
        return this;
    }

    public Room linewidth(double hz) {
        air.linewidthHz = hz;
        return this;
    }

    public Room spur(double hz, double db) {
        air.spurHz = hz;
        air.spurDb = db;
        return this;
    }

    /** At the times of a Poisson process. */
    public Room bursts(double perSecond, double seconds, double db) {
        burstsPerSecond = perSecond;
        burstSeconds = seconds;
        burstDb = db;
        return this;
    }

    /** The share of the time that the bursts of {@link #carry} took. */
    public double burstShare() {
        return burstShare;
    }

    /** What the receive antennas hear of frames that follow each other without a gap. Call it once. */
    public Samples carry(List<Samples> frames) {
        Signal sent = new Signal(
                frames.get(0).channels(),
                frames.stream().mapToInt(Samples::length).sum());
        int at = 0;
        for (Samples frame : frames) {
            for (int channel = 0; channel < sent.antennas(); channel++) {
                System.arraycopy(frame.re(channel), 0, sent.re[channel], at, frame.length());
                System.arraycopy(frame.im(channel), 0, sent.im[channel], at, frame.length());
            }
            at += frame.length();
        }
        if (burstsPerSecond > 0) {
            addBursts(sent.length() / link.rate);
        }
        Signal heard = air.carry(sent);
        air.addNoise(heard, snrDb, link.bandHz);
        Samples samples = new Samples(heard.antennas(), heard.length());
        samples.setLength(heard.length());
        for (int rx = 0; rx < heard.antennas(); rx++) {
            System.arraycopy(heard.re[rx], 0, samples.re(rx), 0, heard.length());
            System.arraycopy(heard.im[rx], 0, samples.im(rx), 0, heard.length());
        }
        return samples;
    }

    private void addBursts(double seconds) {
        air.addBursts(burstsPerSecond, burstSeconds, burstDb, seconds - burstSeconds);
        double[] starts = air.bursts.stream().mapToDouble(Air.Burst::start).toArray();
        double[] lengths = new double[starts.length];
        Arrays.setAll(
                lengths, i -> i + 1 < starts.length ? Math.min(burstSeconds, starts[i + 1] - starts[i]) : burstSeconds);
        burstShare = Arrays.stream(lengths).sum() / seconds;
    }
}
