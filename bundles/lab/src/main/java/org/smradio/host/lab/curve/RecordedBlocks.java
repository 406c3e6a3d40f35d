package org.smradio.host.lab.curve;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.LinkReader;
import org.smradio.host.experiment.MeasuredExperiment;
import org.smradio.host.link.payload.ControlMessages;
import org.smradio.host.link.payload.FrameCount;
import org.smradio.host.link.payload.KnownSequence;
import org.smradio.host.link.radio.RadioSpec;
import org.smradio.host.link.radio.Radios;
import org.smradio.host.link.rx.Replay;
import org.smradio.host.modem.Content;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.KnownFrameReader;
import org.smradio.host.modem.Modem;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.Stage;
import org.smradio.host.simulation.dump.TrainingArrays;
import org.smradio.host.simulation.dump.TrainingData;

/**
 * The blocks of a recording, as training data. The bits of the known sequence follow from a frame's number, so each such
 * frame is used, however badly it was received. Those of a file or of datagrams are known only where the CRC holds.
 */
public final class RecordedBlocks implements TrainingData.Source {
    /**
     * What index.json says of the recording: its frames so far, by what became of them.
     *
     * @param lostFrames were sent, as their numbers show, but not found
     * @param otherFrames have another modulation, precoder or code
     */
    public record Summary(
            String recording,
            long knownFrames,
            long passedFrames,
            long failedFrames,
            long lostFrames,
            long otherFrames) {
        public String text() {
            return "Used %d frame(s) of the known sequence and %d that passed their CRC. Left out %d that failed it, %d that were not found and %d of another scheme."
                    .formatted(knownFrames, passedFrames, failedFrames, lostFrames, otherFrames);
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Reader(KnownFrameReader frames, TrainingArrays arrays, byte[] payload) {}

    private final RadioSpec spec;
    private final LinkConfig link;
    private final Optional<String> view;
    private final Consumer<String> notes;
    private final Radios.Chosen recording;
    private final Modem modem;
    private final List<Integer> schemeIds;
    private final Frame frame;
    private final ControlMessages.Reader controlFrames = new ControlMessages.Reader();

    /** By the version of the air format. */
    private final Map<Integer, Reader> readers = new HashMap<>();

    private final TrainingArrays shapes;
    private Optional<Replay> replay = Optional.empty();
    private Optional<Reader> open = Optional.empty();
    private int batch;
    private FrameCount count;
    private long known;
    private long passed;
    private long failed;
    private long other;
    private volatile boolean cancelled;

    /**
     * Checks the transmitter's file, and opens the recording.
     *
     * @param option how the user gave the recording, for messages
     */
    public RecordedBlocks(
            Path file,
            List<String> overrides,
            Catalog catalog,
            String option,
            String address,
            TrainingData.Choice choice,
            Consumer<String> notes) {
        this.notes = notes;
        view = choice.view();
        spec = RecordedRun.parseRecording(option, address, catalog);
        if (overrides.stream().anyMatch(text -> text.matches("(?is)\\s*(snr|ebn0)_db\\s*=.*"))) {
            throw spec.refusal("is used without added noise, at its own SNR", "Leave out snr_db and ebn0_db.");
        }
        Experiment experiment = MeasuredExperiment.onRecording(file, overrides, catalog, spec.text());
        experiment.warnings().forEach(notes);
        Curve curve = choice.curves(
                        experiment,
                        each -> List.of(each.scheme(), each.code(), each.estimator(), each.frame()),
                        "more than their receivers")
                .get(0);
        link = RecordedRun.linkOf(curve);
        recording = new Radios(LinkReader.open(file, overrides), catalog, link, notes)
                .choose(spec, 0, link.antennas().rx());
        modem = Modem.of(link);
        schemeIds = List.of(modem.schemeId(link), modem.schemeId(link.announcingFormat()));
        frame = modem.newFrame();
        shapes = reader(new KnownFrameReader(link)).arrays();
        start(recording);
    }

    private Reader reader(KnownFrameReader frames) {
        return new Reader(
                frames,
                new TrainingArrays(frames.tx(), frames.rx(), Optional.empty(), view, 0),
                new byte[frames.decoder().capacity()]);
    }

    private void start(Radios.Chosen radio) {
        replay = Optional.of(new Replay(radio, modem, (piece, first) -> !cancelled));
        count = new FrameCount(modem.longestFrame(), false);
        known = 0;
        passed = 0;
        failed = 0;
        other = 0;
    }

    @Override
    public Optional<TrainingArrays> next() throws IOException {
        if (replay.isEmpty()) {
            start(recording.quiet());
        }
        while (open.isEmpty() || !(open.get().arrays().hasBlock() || loadBatch(open.get()))) {
            open = Optional.empty();
            if (!replay.orElseThrow().next(frame)) {
                end();
                return Optional.empty();
            }
            openFrame();
        }
        return open.map(Reader::arrays);
    }

    private boolean loadBatch(Reader reader) {
        int[] lanes = reader.frames().observe(batch++);
        if (lanes.length > 0) {
            reader.arrays().load(lanes, lane -> Integer.toUnsignedLong(frame.sequence()), frame.snrDb());
        }
        return lanes.length > 0;
    }

    /** Opens the present frame if its bits are known. */
    private void openFrame() {
        if (frame.content() == Content.CONTROL) {
            if (controlFrames.read(frame)) {
                count.control(frame, controlFrames);
            }
            return;
        }
        count.frame(frame);
        Reader reader = readers.computeIfAbsent(
                KnownFrameReader.version(frame), version -> reader(new KnownFrameReader(link, version)));
        byte[] payload = reader.payload();
        if (!schemeIds.contains(frame.schemeId()) || frame.length() > payload.length) {
            other++;
            return;
        }
        boolean isKnown = frame.content() == Content.KNOWN;
        if (isKnown) {
            KnownSequence.fill(frame.sequence(), payload, frame.length());
        } else if (!reader.frames().decoder().decode(frame, payload)) {
            if (failed++ == 0) {
                notes.accept(
                        "Frames that fail their CRC are left out, since their bits are unknown. The remaining frames have less noise and"
                                + " better channels than the link had. For unbiased data, record a link without --send.");
            }
            return;
        }
        if (reader.frames().open(frame, payload)) {
            known += isKnown ? 1 : 0;
            passed += isKnown ? 0 : 1;
            open = Optional.of(reader);
            batch = 0;
        } else {
            other++;
        }
    }

    private void end() throws IOException {
        replay.orElseThrow().problem().ifPresent(notes);
        close();
        if (known + passed > 0 || cancelled) {
            return;
        }
        if (failed > 0) {
            throw spec.refusal(
                    "carries a file or datagrams, and none of its %d frames passes its CRC".formatted(failed),
                    "Record a link without --send, which sends the known sequence.");
        }
        throw RecordedRun.noFrames(spec, other > 0);
    }

    @Override
    public TrainingArrays shapes() {
        return shapes;
    }

    @Override
    public List<Stage<?>> stages() {
        return link.stages();
    }

    @Override
    public Summary summary() {
        return new Summary(spec.text(), known, passed, failed, count.lost(), other);
    }

    @Override
    public void cancel() {
        cancelled = true;
    }

    @Override
    public void close() throws IOException {
        if (replay.isPresent()) {
            replay.get().close();
            replay = Optional.empty();
        }
    }
}
