package org.smradio.host.simulation.faults;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Optional;
import org.smradio.api.Settings;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.host.loopback.frontend.SwitchOrders;
import org.smradio.host.loopback.frontend.TransmitEnd;

/** Shapes values into a fine signal, sends that through amplifiers and switches, and filters it back into values. */
final class AnalogPath {
    private final Shaping shaping;
    private final Optional<? extends SwitchOrders> orders;
    private final TransmitEnd end;
    private final Samples lane;
    private final ComplexBatch shaped;
    private final ComplexBatch radiated;

    /**
     * Takes the amplifier and the switch from {@code faults}, whose offset counts the fine samples.
     *
     * @param power the mean power of a value over all streams, not counting zero padding
     * @param rate of the values, in Hz
     */
    AnalogPath(
            Shaping shaping,
            Settings faults,
            Optional<? extends SwitchOrders> orders,
            double power,
            double rate,
            int streams,
            int antennas) {
        this.shaping = shaping;
        this.orders = orders;
        int length = shaping.fineLength();
        double oversampling = (double) length / shaping.length();
        shaped = new ComplexBatch(length, streams);
        radiated = new ComplexBatch(length, antennas);
        lane = new Samples(streams, length);
        end = new TransmitEnd(faults, orders, power / oversampling, rate * oversampling, new Samples(antennas, length));
    }

    /** Takes the stretches of {@code values} one by one, each as a signal that repeats. */
    void pass(ComplexBatch values, ComplexBatch out) {
        for (int first = 0; first < values.count(); first += shaping.length()) {
            shaping.up(values, first, shaped);
            for (int index = 0; index < LANES; index++) {
                Lanes.read(shaped, index, lane);
                if (orders.isPresent() && orders.get() instanceof FollowingOrders following) {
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
