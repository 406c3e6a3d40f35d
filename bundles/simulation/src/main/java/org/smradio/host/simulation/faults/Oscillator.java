package org.smradio.host.simulation.faults;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Optional;
import org.smradio.api.Settings;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Numerology;
import org.smradio.dsp.random.LaneRandom;
import org.smradio.host.experiment.FrontEnd;
import org.smradio.host.experiment.FrontEndKeys;
import org.smradio.host.experiment.Transmitter;

/** A carrier offset and phase noise, less each lane's mean phase, which a synchronised receiver follows. */
public final class Oscillator {
    private final double radiansPerSample;
    private final float stepVariance;
    private final int bodyStart;
    private final int bodyEnd;
    private final ComplexBatch steps;
    private final double[] phases;

    private Oscillator(Settings faults, Transmitter transmitter, int samples) {
        Numerology numerology = transmitter.waveform().numerology();
        radiansPerSample = 2 * Math.PI * faults.get(FrontEndKeys.CFO_HZ) / numerology.sampleRate();
        // A step has the variance 2π·linewidth·t, and a real part has half of the complex one.
        stepVariance = (float) (4 * Math.PI * faults.get(FrontEndKeys.LINEWIDTH_HZ) / numerology.sampleRate());
        bodyStart = numerology.prefix();
        bodyEnd = transmitter.samples() - numerology.padding();
        steps = new ComplexBatch(samples, 1);
        phases = new double[samples];
    }

    /** For so many samples in a lane, with its echoes; empty if the carrier is clean. */
    public static Optional<Oscillator> of(FrontEnd frontEnd, Transmitter transmitter, int samples) {
        return frontEnd.hasAny(FrontEndKeys.CFO_HZ, FrontEndKeys.LINEWIDTH_HZ)
                ? Optional.of(new Oscillator(frontEnd.faults(), transmitter, samples))
                : Optional.empty();
    }

    /** Turns {@code [sample][rx]}, with the random streams of these blocks. */
    public void apply(ComplexBatch samples, LaneRandom random) {
        if (stepVariance > 0) {
            steps.clear();
            random.addNoise(steps, stepVariance);
        }
        for (int lane = 0; lane < LANES; lane++) {
            double mean = walk(lane);
            for (int n = 0; n < phases.length; n++) {
                turn(samples, n, lane, phases[n] - mean);
            }
        }
    }

    private double walk(int lane) {
        double phase = 0;
        double sum = 0;
        for (int n = 0; n < phases.length; n++) {
            phase += radiansPerSample + steps.re()[n * LANES + lane];
            phases[n] = phase;
            sum += n >= bodyStart && n < bodyEnd ? phase : 0;
        }
        return sum / (bodyEnd - bodyStart);
    }

    private static void turn(ComplexBatch samples, int n, int lane, double angle) {
        double cos = Sine.cos(angle);
        double sin = Sine.sin(angle);
        for (int at = samples.offset(n) + lane; at < samples.offset(n + 1); at += LANES) {
            double re = samples.re()[at];
            double im = samples.im()[at];
            samples.set(at, re * cos - im * sin, re * sin + im * cos);
        }
    }
}
