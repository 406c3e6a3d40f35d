package org.smradio.host.loopback;

import java.io.IOException;
import java.util.Arrays;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.Samples;
import org.smradio.api.stage.SwitchSchedule;

/** Routes amplifiers' streams to antennas, with no offset, settling or leak. The first sample starts a cycle. */
public final class IdealSwitch implements SampleSink {
    private final SwitchSchedule schedule;
    private final SampleSink antennas;
    private final Samples routed;
    private long time;

    /** The sink gets {@code tx} channels, in pieces of up to {@link SimulatedLink#LONGEST_PIECE}. */
    public IdealSwitch(SwitchSchedule schedule, int tx, SampleSink antennas) {
        this.schedule = schedule;
        this.antennas = antennas;
        routed = new Samples(tx, SimulatedLink.LONGEST_PIECE);
    }

    @Override
    public void write(Samples streams) throws IOException {
        for (int from = 0; from < streams.length(); from += routed.capacity()) {
            routed.setLength(Math.min(routed.capacity(), streams.length() - from));
            for (int antenna = 0; antenna < routed.channels(); antenna++) {
                Arrays.fill(routed.re(antenna), 0);
                Arrays.fill(routed.im(antenna), 0);
            }
            for (int n = 0; n < routed.length(); n++, time++) {
                for (int amplifier = 0; amplifier < streams.channels(); amplifier++) {
                    int antenna = schedule.antenna(amplifier, time);
                    routed.re(antenna)[n] = streams.re(amplifier)[from + n];
                    routed.im(antenna)[n] = streams.im(amplifier)[from + n];
                }
            }
            antennas.write(routed);
        }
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
