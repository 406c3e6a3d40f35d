package org.smradio.host.simulation;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What is measured at a point on a radio, in addition to its errors.
 *
 * @param frames that were counted, found or lost
 * @param snrSum over the frames that were found, each as a ratio
 * @param gains as the devices rounded them
 * @param simulated on {@code channels}, once the point is finished and has been simulated
 */
public record Reception(
        long frames,
        long framesLost,
        double snrSum,
        Gains gains,
        Optional<Channels> channels,
        Optional<Simulated> simulated) {

    public static final Reception NONE = new Reception(
            0, 0, 0, new Gains(OptionalDouble.empty(), OptionalDouble.empty()), Optional.empty(), Optional.empty());

    /** A gain is empty if the radio has none. */
    public record Gains(OptionalDouble txDb, OptionalDouble rxDb) {}

    /**
     * A file of measured channels.
     *
     * @param file relative to the results' folder
     * @param frames over which its snapshots are spread
     * @param snrDb at which a simulation on it has the signal and the noise of those frames
     */
    public record Channels(String file, long frames, double spacingHz, double snrDb) {}

    /** The error rates of a simulation on the measured channels. */
    public record Simulated(double ber, double bler) {}

    /** With one more frame, which was lost if it has no SNR. */
    public Reception plus(OptionalDouble snrDb) {
        return new Reception(
                frames + 1,
                framesLost + (snrDb.isEmpty() ? 1 : 0),
                snrSum + Math.pow(10, snrDb.orElse(Double.NEGATIVE_INFINITY) / 10),
                gains,
                channels,
                Optional.empty());
    }

    public Reception with(Gains other) {
        return new Reception(frames, framesLost, snrSum, other, channels, simulated);
    }

    public Reception with(Channels other) {
        return new Reception(frames, framesLost, snrSum, gains, Optional.of(other), Optional.empty());
    }

    public Reception with(ErrorRates simulation) {
        return new Reception(
                frames,
                framesLost,
                snrSum,
                gains,
                channels,
                Optional.of(new Simulated(simulation.ber(), simulation.bler())));
    }

    /** The mean power ratio, in dB and to hundredths; NaN if no frame was found. */
    public double snrDb() {
        return Math.rint(1000 * Math.log10(snrSum / (frames - framesLost))) / 100;
    }
}
