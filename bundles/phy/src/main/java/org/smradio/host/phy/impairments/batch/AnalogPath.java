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
            double rate) {
        this.shaping = shaping;
        this.control = control;
        int length = shaping.fine.count();
        int antennas = shaping.received.rows();
        double oversampling = (double) length / shaping.sent.count();
        radiated = new ComplexBatch(length, antennas);
        lane = new Samples(shaping.fine.rows(), length);
        end = new TxFrontEnd(
                impairments, control, power / oversampling, rate * oversampling, new Samples(antennas, length));
    }

    /** Takes the stretches of {@code values} one by one, each as a signal that repeats. */
    void pass(ComplexBatch values, ComplexBatch out) {
        for (int first = 0; first < values.count(); first += shaping.sent.count()) {
            shaping.up(values, first);
            for (int index = 0; index < LANES; index++) {
                Lanes.read(shaping.fine, index, lane);
                if (control.isPresent() && control.get() instanceof DataSwitchControl following) {
                    following.follow(lane);
                }
                Lanes.write(end.send(lane, 0, 0), radiated, index);
            }
            shaping.down(radiated);
            out.copyFrom(shaping.received, 0, first, shaping.received.count());
        }
    }

    /** The fine signal of the last stretch, {@code [sample][tx]}. */
    ComplexBatch radiated() {
        return radiated;
    }
}
