package org.smradio.host.loopback;

import java.io.IOException;
import java.util.Optional;
import org.smradio.api.Settings;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.Samples;
import org.smradio.api.stage.SwitchSchedule;
import org.smradio.host.phy.impairments.ScheduledSwitchControl;
import org.smradio.host.phy.impairments.TxFrontEnd;

/** Routes amplifiers' streams to antennas, with no offset, settling or leak. The first sample starts a cycle. */
public final class IdealSwitch implements SampleSink {
    private final TxFrontEnd transmitter;
    private final SampleSink antennas;
    private long time;

    /** The sink gets {@code tx} channels, in pieces of up to {@link SimulatedLink#LONGEST_PIECE}. */
    public IdealSwitch(SwitchSchedule schedule, int tx, SampleSink antennas) {
        Samples routed = new Samples(tx, SimulatedLink.LONGEST_PIECE);
        // Without impairments, neither the power nor the rate matters.
        transmitter = new TxFrontEnd(Settings.NONE, Optional.of(new ScheduledSwitchControl(schedule)), 1, 1, routed);
        this.antennas = antennas;
    }

    @Override
    public void write(Samples streams) throws IOException {
        for (int from = 0; from < streams.length(); from += SimulatedLink.LONGEST_PIECE) {
            Samples routed = transmitter.send(streams, from, time + from);
            routed.setGapBefore(from == 0 ? streams.gapBefore() : 0);
            antennas.write(routed);
        }
        time += streams.length();
    }

    @Override
    public void finish() throws IOException {
        antennas.finish();
    }

    @Override
    public void mark(String label, String comment) throws IOException {
        antennas.mark(label, comment);
    }
}
