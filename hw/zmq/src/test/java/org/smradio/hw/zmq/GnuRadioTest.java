package org.smradio.hw.zmq;

import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smradio.api.Settings;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.Samples;
import org.smradio.hw.standins.GnuRadio;

class GnuRadioTest extends Rig {
    @BeforeAll
    static void needsGnuRadio() {
        GnuRadio.assume();
    }

    @Test
    void everyPatternCrossesTheRealBlocksExactlyWithAndWithoutTags(@TempDir Path home) throws Exception {
        Settings requests = Settings.NONE.with(ZmqPlugin.PATTERN, SocketPattern.REQ_REP);
        Settings subscribes =
                Settings.NONE.with(ZmqPlugin.PATTERN, SocketPattern.PUB_SUB).with(ZmqPlugin.KEY, "iq");
        Process relay = GnuRadio.start(home, Path.of("src/test/python/relay.py"));
        try {
            Radio subscriber = open("6018,6019", 0, 2, subscribes);
            assertCrosses("6000,6001,6002,6003", Settings.NONE);
            assertCrosses("6004,6005,6006,6007", Settings.NONE.with(ZmqPlugin.PASS_TAGS, true));
            assertCrosses("6008,6009,6010,6011", requests);
            assertCrosses("6012,6013,6014,6015", requests.with(ZmqPlugin.PASS_TAGS, true));
            assertCrosses(open("6016,6017", 2, 0, subscribes.with(ZmqPlugin.PASS_TAGS, true)), subscriber);
            assertASlowFlowgraphGetsTheLastSample();
        } finally {
            relay.destroy();
        }
    }

    /** More than the queues and TCP hold, so the sockets close while much is still under way. */
    private void assertASlowFlowgraphGetsTheLastSample() throws Exception {
        Radio radio = open("6100,6101", 1, 1, Settings.NONE.with(ZmqPlugin.TAIL_SAMPLES, 0));
        Samples sent = noise(1, 2_000_001);

        FutureTask<Boolean> sending = send(radio, sent);

        assertSame(read(radio, 1, sent.length()), sent);
        sending.get();
    }

    private void assertCrosses(String address, Settings settings) throws Exception {
        Radio radio = open(address, 2, 2, settings);
        assertCrosses(radio, radio);
    }

    private static void assertCrosses(Radio tx, Radio rx) throws Exception {
        Samples sent = noise(2, 100_003);

        FutureTask<Boolean> sending = send(tx, sent);

        assertSame(read(rx, 2, sent.length()), sent);
        // The adder holds a few samples back, which is what the tail is for.
        int tail = Settings.NONE.get(ZmqPlugin.TAIL_SAMPLES) - 64;
        Samples zeros = new Samples(2, tail);
        zeros.setLength(tail);
        assertSame(read(rx, 2, tail), zeros);
        sending.get();
    }
}
