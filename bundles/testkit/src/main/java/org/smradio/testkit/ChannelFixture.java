package org.smradio.testkit;

import java.util.List;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.ChannelContext;
import org.smradio.api.stage.Ray;
import org.smradio.host.experiment.Measurement;

/** Runs a channel: random draws in, gains out. */
final class ChannelFixture implements Fixture {
    private final Channel channel;
    private final ComplexBatch gains;

    ChannelFixture(Measurement.Errors link) {
        Antennas antennas = link.scheme().antennas();
        ChannelContext context = link.scheme().build().channelContext(1);
        channel = link.channel().plugin().create(context, link.channel().settings());
        int count = channel instanceof Channel.Multipath multipath
                ? multipath.rays().size()
                : context.probes().size();
        gains = new ComplexBatch(count, antennas.rx(), antennas.tx());
    }

    @Override
    public Object stage() {
        return channel;
    }

    @Override
    public List<Values> run(long first) {
        channel.draw(Inputs.from(first), Values.fillWithNan(gains));
        return List.of(Values.of("the gains", gains).requireFinite());
    }

    @Override
    public void checkContract() {
        if (channel instanceof Channel.Multipath multipath) {
            double earliest = 0;
            for (Ray ray : multipath.rays()) {
                Violation.unless(
                        ray.delaySeconds() >= earliest && Double.isFinite(ray.delaySeconds() + ray.dopplerHz()),
                        "has a ray out of order, at a negative delay, or not finite: " + ray,
                        "List the rays by rising delay, from 0 on.");
                earliest = ray.delaySeconds();
            }
        }
        // The rays' powers add up, and a response has the whole power at each probe.
        int shares = gains.rows() * gains.columns() * (channel instanceof Channel.Response ? gains.count() : 1);
        EnergyCheck.requireOne(
                first -> run(first).get(0).energy() / shares,
                channel.cycle(),
                "the mean power between two antennas",
                "Scale the variances so that those of all rays add up to 1.");
    }
}
