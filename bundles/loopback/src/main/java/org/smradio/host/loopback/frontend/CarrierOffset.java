package org.smradio.host.loopback.frontend;

import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.Mixer;

/** Shifts all antennas by one frequency. */
public final class CarrierOffset implements Fault {
    private final Mixer mixer = new Mixer();
    private final double turnsPerSample;
    private long startTime;
    private double startTurns;

    /** Its phase is 0 at time 0. */
    public CarrierOffset(double turnsPerSample) {
        this.turnsPerSample = turnsPerSample;
    }

    double turnsAt(long time) {
        return startTurns + turnsPerSample * (time - startTime);
    }

    void setPhase(long time, double turns) {
        startTime = time;
        startTurns = turns - Math.rint(turns);
    }

    @Override
    public void apply(Samples samples, long time) {
        if (turnsPerSample == 0 && startTurns == 0) {
            return;
        }
        for (int antenna = 0; antenna < samples.channels(); antenna++) {
            mixer.shift(samples.re(antenna), samples.im(antenna), 0, samples.length(), turnsAt(time), turnsPerSample);
        }
    }
}
