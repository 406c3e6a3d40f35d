package org.smradio.host.loopback;

import java.io.IOException;
import java.util.Map;
import java.util.WeakHashMap;
import org.smradio.api.Settings;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.Samples;
import org.smradio.host.phy.impairments.ScheduledSwitchControl;
import org.smradio.host.phy.impairments.TxFrontEnd;

/**
 * Routes streams to a radio's channels, with no offset, settling or leak. Streams that already are one for each channel
 * pass through, as do those for a real switch behind the radio.
 */
public final class IdealSwitch implements AntennaFeed {
    private final SampleSink radio;
    private final boolean switches;
    private final Samples routed;
    private final Map<TxStreams, TxFrontEnd> routes = new WeakHashMap<>();
    private TxFrontEnd route;
    private long time;

    /**
     * The sink gets this many channels.
     *
     * @param switches false if a real switch follows the radio
     */
    public IdealSwitch(TxStreams first, int channels, boolean switches, SampleSink radio) {
        this.radio = radio;
        this.switches = switches;
        routed = new Samples(channels, SimulatedLink.LONGEST_PIECE);
        use(first);
    }

    @Override
    public void use(TxStreams streams) {
        boolean passes = !switches || (streams.schedule().isEmpty() && streams.channels() == routed.channels());
        route = passes ? null : routes.computeIfAbsent(streams, this::newRoute);
        time = 0;
    }

    /** Without impairments, neither the power nor the rate matters. */
    private TxFrontEnd newRoute(TxStreams streams) {
        return new TxFrontEnd(Settings.NONE, streams.schedule().map(ScheduledSwitchControl::new), 1, 1, routed);
    }

    @Override
    public void write(Samples streams) throws IOException {
        if (route == null) {
            radio.write(streams);
            return;
        }
        for (int from = 0; from < streams.length(); from += SimulatedLink.LONGEST_PIECE) {
            route.send(streams, from, time + from).setGapBefore(from == 0 ? streams.gapBefore() : 0);
            radio.write(routed);
        }
        time += streams.length();
    }

    @Override
    public void finish() throws IOException {
        radio.finish();
    }

    @Override
    public void mark(String label, String comment) throws IOException {
        radio.mark(label, comment);
    }
}
