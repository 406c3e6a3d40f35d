package org.smradio.host.lab.sound;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.host.experiment.LinkReader;
import org.smradio.host.lab.channels.ChannelFile;
import org.smradio.host.lab.channels.Channels;
import org.smradio.host.link.LinkControl;
import org.smradio.host.link.LinkListener;
import org.smradio.host.link.LinkOptions;
import org.smradio.host.link.LinkResult;
import org.smradio.host.link.LinkSession;
import org.smradio.host.link.radio.RadioSpec;
import org.smradio.host.link.radio.Radios;
import org.smradio.host.modem.Modem;
import org.smradio.host.output.OutputFolder;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.reports.plot.SvgPlot;

/** One run of {@code sound}: a link that decodes nothing, and the files that come of it. */
public final class SoundSession implements LinkListener {
    private static final String JSON = "sound.json";
    private static final String PLOT = "responses.svg";
    private static final int FRAMES = 32;
    private static final double LEAST_SECONDS = 0.25;
    /** Another machine's transmitter may be slow to start. */
    private static final double LISTENING_SECONDS = 2;

    private final SoundingCollector collector;
    private final Consumer<String> console;
    private final boolean transmits;
    private final int switchSetting;
    private final LinkSession session;
    private final List<String> lines = new ArrayList<>();
    private boolean found;

    /**
     * What the user asked.
     *
     * @param seconds of air time
     */
    public record Options(
            Path file,
            List<String> overrides,
            String radio,
            Optional<String> rxRadio,
            OptionalDouble seconds,
            Path out) {}

    /** Reads and checks the file; it touches no radio. */
    public SoundSession(Options options, Catalog catalog, Consumer<String> console) {
        this.console = console;
        LinkReader reader = LinkReader.open(options.file(), options.overrides());
        LinkConfig plan = reader.configure(catalog, new LinkReader.Needs(false, false), warning -> {});
        Modem modem = Modem.of(plan);
        RadioSpec radio = RadioSpec.parse("--radio", options.radio());
        Radios.Type nature = Radios.typeOf(radio, catalog);
        transmits = options.rxRadio().isPresent()
                || switch (nature) {
                    case LOOPBACK -> true;
                    case DEVICE -> reader.gives("radio." + RadioPlugin.TX_GAIN_DB.name());
                    case STREAM ->
                        radio.address().split(",", -1).length > plan.antennas().rx();
                    case RECORDING -> false;
                };
        switchSetting = reader.switchOffsetSamples(catalog);
        collector = new SoundingCollector(reader.title(), plan, modem);
        double enough = Math.max(
                transmits ? LEAST_SECONDS : LISTENING_SECONDS,
                (double) FRAMES * modem.longestFrame() / plan.sampleRate());
        LinkOptions link = new LinkOptions(
                transmits ? LinkOptions.Role.LINK : LinkOptions.Role.RX,
                options.file(),
                options.overrides(),
                new LinkOptions.Ends(options.radio(), options.rxRadio(), Optional.empty(), false),
                new LinkOptions.Transfer(Optional.empty(), false, Optional.empty()),
                options.seconds().isPresent() || nature == Radios.Type.RECORDING
                        ? options.seconds()
                        : OptionalDouble.of(enough),
                LinkOptions.HANG_SECONDS,
                1,
                Optional.of(options.out()));
        session = LinkSession.withoutDecoding(link, catalog, this);
    }

    @Override
    public void warn(String warning) {
        console.accept("Warning: " + warning);
    }

    @Override
    public void note(String note) {
        console.accept(note);
    }

    @Override
    public List<String> outputNames() {
        return List.of(JSON, ChannelFile.NAME, PLOT);
    }

    @Override
    public void started(LinkControl control) {
        control.addObserver(collector);
    }

    /** Ends the listening early. For any thread. */
    public void stop() {
        session.stop();
    }

    /** Runs, prints, writes the files, and says whether frames were found and nothing failed. */
    public boolean run(Consumer<String> out, Consumer<String> problems) throws IOException, InterruptedException {
        Optional<LinkResult> result;
        try {
            result = session.run();
        } finally {
            lines.forEach(out);
        }
        result.ifPresent(ended -> ended.problems().forEach(problems));
        return found && result.isPresent() && result.get().problems().isEmpty();
    }

    @Override
    public void ended(LinkResult result, OutputFolder folder) throws IOException {

        Sounding sounding = collector.conclude(transmits, result.status(), switchSetting);
        found = sounding.frames() > 0;
        SoundText.of(sounding).forEach(lines::add);
        if (result.status().overflows() > 0) {
            lines.add("Samples were lost " + result.status().overflows()
                    + " time(s). Lower the sample rate, or check the radio's connection.");
        }
        lines.add("");
        Channels channels = collector.channels();
        Optional<ChannelFile> file = ChannelFile.write(channels, folder);
        lines.add("Wrote " + folder.write(JSON, sounding.json(file)));
        if (file.isPresent()) {
            lines.addAll(file.get().lines());
            String plot = SvgPlot.document(ResponseFigure.of(sounding.title(), channels));
            lines.add("Wrote " + folder.write(PLOT, plot.getBytes(StandardCharsets.UTF_8)));
        }
    }
}
