package org.smradio.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import org.smradio.api.BadInputException;
import org.smradio.api.Param;
import org.smradio.api.Support;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.api.radio.Samples;
import org.smradio.host.output.TemporaryFolder;
import org.smradio.host.phy.plugin.Kind;

/** Checks a radio. It opens only a recording, or the address that the user gives. */
final class RadioChecks {
    private static final String ADDRESS = "address";
    private static final Param<Integer> TX = Param.integer("tx", 1).range(0, 64);
    private static final Param<Integer> RX = Param.integer("rx", 1).range(0, 256);
    private static final Param<Boolean> LOOP = Param.flag("loop", false);
    private static final Param<Double> SAMPLE_RATE =
            Param.number("sample_rate", 2e6).range(1, 1e12).unit("Hz");

    private final RadioPlugin plugin;
    private final DeviceSettings keys;

    RadioChecks(RadioPlugin plugin, List<String> settings) {
        this.plugin = plugin;
        keys = new DeviceSettings(
                Kind.RADIO, plugin, settings, List.of(ADDRESS, TX.name(), RX.name(), LOOP.name(), SAMPLE_RATE.name()));
    }

    List<String> run() {
        Optional<String> address = keys.text(ADDRESS);
        for (int channels = 1; channels <= 2; channels++) {
            checkSupport(context(address.orElse(""), channels, 0));
            checkSupport(context(address.orElse(""), 0, channels));
            checkSupport(context(address.orElse(""), channels, channels));
        }
        if (plugin.isRecording()) {
            return List.of(address.map(this::record).orElseGet(this::recordToTemporaryFile));
        }
        return List.of(address.map(this::stream)
                .orElse("the declaration and supports(); give address=… to have the radio opened"));
    }

    private String recordToTemporaryFile() {
        try (TemporaryFolder folder = TemporaryFolder.create()) {
            return record(folder.path().resolve("recording").toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Two replays are open at once, and must not disturb each other. */
    private String record(String address) {
        int channels = Math.max(1, keys.get(TX));
        RadioContext writing = context(address, channels, 0);
        RadioContext reading = context(address, 0, channels);
        using(writing, radio -> StreamChecks.send(radio, channels));
        using(reading, outer -> {
            using(reading, inner -> StreamChecks.requireSent(StreamChecks.receive(inner, channels, 1000, true)));
            StreamChecks.requireSent(StreamChecks.receive(outer, channels, 77, true));
        });
        return "a recording of " + channels + " channels, written and replayed";
    }

    private String stream(String address) {
        int tx = keys.get(TX);
        int rx = keys.get(RX);
        boolean loop = keys.get(LOOP);
        using(context(address, tx, rx), radio -> {
            Optional<Background<Samples>> reader =
                    radio.source().map(source -> Background.start(() -> StreamChecks.receive(radio, rx, 1000, false)));
            if (tx > 0) {
                StreamChecks.send(radio, tx);
            }
            Optional<Samples> received = reader.map(thread -> thread.result("reading"));
            if (loop) {
                StreamChecks.requireSent(received.orElseThrow(
                        () -> new BadInputException("A loop needs a channel to receive.", "Set rx to that of tx.")));
            }
        });
        return "streams of %s channels out and %s in, at \"%s\"%s"
                .formatted(tx, rx, address, loop ? ", and their round trip" : "");
    }

    private interface Use {
        void of(Radio radio) throws IOException;
    }

    private void using(RadioContext context, Use use) {
        Support support = checkSupport(context);
        Violation.unless(
                support.verdict() != Support.Verdict.IMPOSSIBLE,
                "refuses what the kit would open: it " + support.reason(),
                support.fix() + " Give the check its \"address=…\", \"tx=…\", \"rx=…\" or \"radio.KEY=VALUE\".");
        Background.start(() -> {
                    Radio radio = plugin.create(context, plugin.complete(context, keys.settings()));
                    try (radio) {
                        checkHalves(radio, context);
                        use.of(radio);
                    }
                    StreamChecks.checkClosed(radio, context.txChannels());
                    return radio;
                })
                .result("opening, streaming and closing");
    }

    private static void checkHalves(Radio radio, RadioContext context) {
        Violation.unless(
                radio.sink().isPresent() == (context.txChannels() > 0)
                        && radio.source().isPresent() == (context.rxChannels() > 0),
                "lacks the sink or the source that it was opened for, or has one too many",
                "Give a sink exactly if txChannels() > 0, and a source exactly if rxChannels() > 0.");
        radio.sink().ifPresent(sink -> Violation.unlessSame(() -> radio.sink().orElseThrow(), "sink()"));
        radio.source()
                .ifPresent(source -> Violation.unlessSame(() -> radio.source().orElseThrow(), "source()"));
    }

    private Support checkSupport(RadioContext context) {
        return DeviceSettings.checkSupport(plugin, context, keys.settings());
    }

    private RadioContext context(String address, int tx, int rx) {
        return new RadioContext(address, keys.get(SAMPLE_RATE), tx, rx, "A check of the contract", warning -> {});
    }
}
