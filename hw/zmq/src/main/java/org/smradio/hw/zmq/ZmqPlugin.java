package org.smradio.hw.zmq;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.hw.common.DeviceRadio;
import org.smradio.hw.common.DriverPlugin;

/** The radio {@code zmq:ENDPOINT,…}. No class of JeroMQ is loaded until one is opened. */
@Component(service = RadioPlugin.class)
public final class ZmqPlugin extends DriverPlugin {
    static final Param<SocketPattern> PATTERN = Param.choice("pattern", SocketPattern.class)
            .byDefault(SocketPattern.PUSH_PULL)
            .help("Which of GNU Radio's ZeroMQ blocks are at the other end.");
    static final Param<Boolean> PASS_TAGS = Param.flag("pass_tags", false)
            .help(
                    "Sends the header that a source with Pass Tags expects. A sink's header is recognised automatically.");
    static final Param<String> KEY =
            Param.text("key").unlessGiven("none").help("The Filter Key of the pub-sub blocks.");
    static final Param<Integer> TAIL_SAMPLES = Param.integer("tail_samples", 32_768)
            .range(0, 1 << 26)
            .help("The number of zeros sent after the last sample, to flush blocks that buffer samples.");
    static final Param<Double> WAIT_S = Param.number("wait_s", 60)
            .range(0.1, 86_400)
            .unit("s")
            .help("How long the other end may take to connect, or to take samples, before the link fails.");

    @Override
    public Description describe() {
        return Description.of(
                "zmq",
                "A GNU Radio flowgraph, with a socket for each antenna; the transmit antennas come first: zmq:5555,5556.",
                PATTERN,
                PASS_TAGS,
                KEY,
                TAIL_SAMPLES,
                WAIT_S);
    }

    @Override
    public Support supports(RadioContext context, Settings settings) {
        Support endpoints = Endpoint.check(context);
        boolean subscribes = settings.get(PATTERN) == SocketPattern.PUB_SUB;
        if (settings.find(KEY).isPresent() && !subscribes) {
            return endpoints.and(
                    Support.no("takes a key only with the pattern pub-sub", "Set radio.pattern, or leave the key out.")
                            .about(KEY.name()));
        }
        return endpoints;
    }

    @Override
    protected DeviceRadio<?, ?> open(RadioContext context, Settings settings) {
        return new ZmqRadio(context, settings);
    }
}
