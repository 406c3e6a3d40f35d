package org.smradio.host.phy.impairments.batch;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Optional;
import org.smradio.api.Settings;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.host.phy.impairments.DataSwitchControl;
import org.smradio.host.phy.impairments.SwitchControl;
import org.smradio.host.phy.impairments.TxFrontEnd;

/** Shapes values into a fine signal, sends that through amplifiers and switches, and filters it back into values. */
final class AnalogPath {
    private final Shaping shaping;
    private final Optional<? extends SwitchControl> control;
    private final TxFrontEnd end;
    private final Samples lane;
    private final ComplexBatch shaped;
    private final ComplexBatch radiated;

    /**
     * Takes the amplifier and the switch from {@code impairments}, whose offset counts the fine samples.
     *
     * @param power the mean power of a value over all streams, not counting zero padding
     * @param rate of the values, in Hz
     */
    AnalogPath(
            Shaping shaping,
            Settings impairments,
            Optional<? extends SwitchControl> control,
            double power,
            double rate,
            int streams,
            int antennas) {
        this.shaping = shaping;
        this.control = control;
        int length = shaping.fineLength();
        double oversampling = (double) length / shaping.length();
        shaped = new ComplexBatch(length, streams);
        radiated = new ComplexBatch(length, antennas);
        lane = new Samples(streams, length);
        end = new TxFrontEnd(
                impairments, control, power / oversampling, rate * oversampling, new Samples(antennas, length));
    }

    /** Takes the stretches of {@code values} one by one, each as a signal that repeats. */
    void pass(ComplexBatch values, ComplexBatch out) {
        for (int first = 0; first < values.count(); first += shaping.length()) {
            shaping.up(values, first, shaped);
            for (int index = 0; index < LANES; index++) {
                Lanes.read(shaped, index, lane);
                if (control.isPresent() && control.get() instanceof DataSwitchControl following) {
                    following.follow(lane);
                }
                Lanes.write(end.send(lane, 0, 0), radiated, index);
            }
            shaping.down(radiated, out, first);
        }
    }

    /** The fine signal of the last stretch, {@code [sample][tx]}. */
    ComplexBatch radiated() {
        return radiated;
    }
}
