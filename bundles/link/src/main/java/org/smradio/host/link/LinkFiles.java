package org.smradio.host.link;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.LinkReader;
import org.smradio.host.link.log.FrameLog;
import org.smradio.host.link.log.LogFile;
import org.smradio.host.link.payload.Destination;
import org.smradio.host.link.payload.FileReceiver;
import org.smradio.host.link.payload.FileReport;
import org.smradio.host.link.payload.FileSender;
import org.smradio.host.link.radio.Radios;
import org.smradio.host.link.swap.EventLog;
import org.smradio.host.link.swap.Setup;
import org.smradio.host.link.udp.DatagramCount;
import org.smradio.host.link.udp.DatagramReceiver;
import org.smradio.host.link.udp.DatagramSender;
import org.smradio.host.output.FileClaim;
import org.smradio.host.output.Inputs;
import org.smradio.host.output.OutputFolder;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.Stage;

/** The files of one live command: its inputs, which nothing may change, what it sends and receives, link.json and frames.csv. */
public final class LinkFiles implements Closeable {
    private static final Path STANDARD_INPUT = Path.of("/dev/stdin");
    private static final long SAVE_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** With thousands of swaps or a slow disk a save takes long, and saves then get rarer. */
    private static final int WAIT_PER_SAVE = 20;

    private static final double LOG_BYTES = 100e6;

    /** Of the free space on its disk, the most that the log takes by default before it sums frames. */
    private static final double LOG_SHARE = 0.1;

    private final LinkOptions options;
    private final LinkListener listener;
    private final boolean reports;
    private final Inputs inputs = new Inputs();
    private final List<Use> uses = new ArrayList<>();
    private Optional<OutputFolder> folder = Optional.empty();
    private Optional<FileSender> outgoing = Optional.empty();
    private Destination destination;
    private FileReceiver incoming;
    private Optional<DatagramSender> datagramsIn = Optional.empty();
    private DatagramReceiver datagramsOut;
    private String date;
    private long nextSave = System.nanoTime();
    private boolean warned;

    /** A path that an option names. The file need not exist yet. */
    private record Use(String by, Path path) {}

    /** {@code reports} says whether the command writes link.json. */
    LinkFiles(LinkOptions options, LinkListener listener, boolean reports) {
        this.options = options;
        this.listener = listener;
        this.reports = reports;
    }

    /** Protects the inputs, locks the output folder, and opens what is sent. */
    void open(Setup setup, Catalog catalog, List<Radios.Chosen> radios) throws IOException {
        LinkOptions.Transfer transfer = options.transfer();
        inputs.add(options.file());
        add("the experiment", List.of(options.file()));
        if (transfer.send().equals(Optional.of(FileSender.STANDARD))) {
            inputs.add(STANDARD_INPUT);
            add("standard input", List.of(STANDARD_INPUT));
        } else {
            add("--send", transfer.send().stream().toList());
        }
        if (options.out().isPresent()) {
            Path dir = options.out().get();
            folder = Optional.of(OutputFolder.open(dir, OutputFolder.Use.LIVE, listener::note));
            add("--out", outputNames().stream().map(dir::resolve).toList());
        }
        for (Stage<?> stage : stagesWithChannel(setup, catalog)) {
            inputs.add(stage.settings());
        }
        destination = new Destination(transfer.receive(), listener::note);
        incoming = new FileReceiver(destination);
        for (Radios.Chosen radio : radios) {
            if (radio.stage().plugin().isRecording()) {
                if (radio.context().txChannels() > 0) {
                    checkFree(radio.spec().option(), radio.spec().files());
                }
                add(radio.spec().option(), radio.spec().files());
            }
        }
        checkFree("--receive", destination.files());
        outgoing = transfer.send().map(path -> FileSender.open(path, transfer.loop()));
    }

    /** A channel's data file is protected even from a command that simulates no channel, such as rx. */
    private static List<Stage<?>> stagesWithChannel(Setup setup, Catalog catalog) {
        List<Stage<?>> stages = new ArrayList<>(setup.stages());
        if (setup.config().air().isEmpty() && setup.reader().gives("channel.file")) {
            try {
                stages.addAll(Setup.resolve(setup.reader(), catalog, new LinkReader.Needs(false, true))
                        .stages());
            } catch (BadInputException noUsableChannel) {
                // A command that needs no channel must not fail on one.
            }
        }
        return stages;
    }

    Optional<FileSender> outgoing() {
        return outgoing;
    }

    /** Opens the sockets of {@code --send} and {@code --receive}, where those are UDP addresses. */
    void openSockets(LinkContext shared) {
        datagramsOut = new DatagramReceiver(options.transfer().forward(), shared.log()::warn);
        datagramsIn = options.transfer()
                .listen()
                .map(address -> new DatagramSender(address, shared.run(), shared.log()::warn));
        if (datagramsIn.isPresent()) {
            listener.note(
                    "Listening for datagrams on " + datagramsIn.get().address().text());
            if (options.role().receives()) {
                datagramsOut.expect(new DatagramCount(shared.run(), 0));
            }
        }
    }

    Optional<DatagramSender> datagramsIn() {
        return datagramsIn;
    }

    DatagramReceiver datagramsOut() {
        return datagramsOut;
    }

    /** Empty unless the command writes one. It touches no file until it is started. */
    Optional<FrameLog> newFrameLog(LinkContext shared) {
        return folder.filter(any -> logsFrames()).map(out -> {
            double limit = options.logMegabytes().isPresent()
                    ? 1e6 * options.logMegabytes().getAsDouble()
                    : Math.min(
                            LOG_BYTES, LOG_SHARE * (double) out.path().toFile().getUsableSpace());
            return new FrameLog(
                    new LogFile(out), (long) limit, shared.antennas().rx(), shared.sampleRate(), shared.log()::warn);
        });
    }

    private boolean logsFrames() {
        return reports && options.role().receives();
    }

    /** Call it once the inputs are open, and before any recording is. */
    FileReceiver claimDestination() throws IOException {
        destination.refuseIfInUse();
        add("--receive", destination.files());
        return incoming;
    }

    /** What kept the user's bytes from crossing whole, once the link has ended. */
    Optional<String> transferProblem() {
        Optional<FileReport> report = incoming.report();
        if (report.isPresent()) {
            return report.filter(file -> !file.complete()).map(file -> file.problem() + destination.whatIsKept(file));
        }
        if (options.role().receives()
                && (outgoing.isPresent() || options.transfer().receive().isPresent())) {
            return Optional.of("No part of a file arrived, so every byte is missing, and nothing was written.");
        }
        return outgoing.flatMap(FileSender::problem);
    }

    /** Notes files that something such as {@code --send} uses. */
    private void add(String by, List<Path> files) {
        files.forEach(file -> uses.add(new Use(by, file)));
    }

    /** Refuses an output that has the name of another option's file. */
    public void checkFree(String option, List<Path> files) {
        for (Path file : files) {
            for (Use use : uses) {
                if (same(file, use.path())) {
                    throw new BadInputException(
                            "%s would write over %s, which %s uses.".formatted(option, file, use.by()),
                            "Give " + option + " another name.");
                }
            }
        }
    }

    /** Once nothing can refuse the command: moves the earlier outputs aside, all together. */
    void begin() throws IOException {
        date = DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                OffsetDateTime.now(ZoneId.systemDefault()).withNano(0));
        if (folder.isPresent()) {
            folder.get().clear(outputNames());
        }
    }

    /** Rewrites link.json if that is due, so that a killed link leaves one. A failure does not end the link. */
    void saveProgress(LinkControl link) {
        long start = System.nanoTime();
        if (start - nextSave < 0) {
            return;
        }
        try {
            FileClaim.renewInputs();
            saveReport(link.status(EventLog.MOST_SWAPS), List.of());
        } catch (IOException e) {
            if (!warned) {
                listener.warn(e.getMessage() + " The link continues, and will try again.");
            }
            warned = true;
        }
        long end = System.nanoTime();
        nextSave = end + Math.max(SAVE_NANOS, WAIT_PER_SAVE * (end - start));
    }

    /** A full disk must not take the summary with it, which is then all that is left of the measurement. */
    LinkResult saveResult(LinkStatus status, List<String> problems) {
        Optional<Path> report = Optional.empty();
        try {
            report = saveReport(status, problems);
            LinkResult result = new LinkResult(status, problems, report);
            if (folder.isPresent()) {
                listener.ended(result, folder.get());
            }
            return result;
        } catch (IOException e) {
            String problem = e.getMessage() + " Keep the summary, and make room or choose another folder with --out.";
            return new LinkResult(
                    status, Stream.concat(problems.stream(), Stream.of(problem)).toList(), report);
        }
    }

    @Override
    public void close() throws IOException {
        OutputFolder locked = folder.orElse(null);
        DatagramSender listening = datagramsIn.orElse(null);
        DatagramReceiver forwarding = datagramsOut;
        try (inputs;
                locked;
                listening;
                forwarding) {
            if (outgoing.isPresent()) {
                outgoing.get().close();
            }
        }
    }

    private Optional<Path> saveReport(LinkStatus status, List<String> problems) throws IOException {
        return reports && folder.isPresent()
                ? Optional.of(folder.get().write(LinkJson.NAME, LinkJson.of(Optional.of(date), status, problems)))
                : Optional.empty();
    }

    private List<String> outputNames() {
        List<String> names = new ArrayList<>(reports ? List.of(LinkJson.NAME) : List.of());
        if (logsFrames()) {
            names.add(FrameLog.NAME);
        }
        names.addAll(listener.outputNames());
        return names;
    }

    private static boolean same(Path one, Path other) {
        try {
            if (Files.exists(one) || Files.exists(other)) {
                return Files.isRegularFile(one) && Files.isSameFile(one, other);
            }
            return one.toAbsolutePath()
                    .normalize()
                    .equals(other.toAbsolutePath().normalize());
        } catch (IOException oneIsMissing) {
            return false;
        }
    }
}
