package org.smradio.host.link;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.smradio.host.link.payload.Destination;
import org.smradio.host.link.payload.FileReport;
import org.smradio.host.link.payload.Incoming;
import org.smradio.host.link.payload.Outgoing;
import org.smradio.host.link.radio.FileUses;
import org.smradio.host.link.radio.Radios;

/** The user's files: what is sent, what is received, and the care that none is written over. */
final class Transfers implements Closeable {
    private static final String RECEIVE = "--receive";

    private final LinkOptions options;
    private final FileUses files = new FileUses();
    private final List<Path> destination;
    private final Incoming incoming;
    private final Optional<Outgoing> outgoing;

    Transfers(LinkOptions options, Wiring.Plan plan) {
        this.options = options;
        LinkOptions.Transfer transfer = options.transfer();
        destination = named(transfer.receive());
        incoming = new Incoming(new Destination(transfer.receive()));
        files.add("the experiment", List.of(options.file()));
        files.add("--send", named(transfer.send()));
        for (Radios.Chosen radio : plan.radios()) {
            if (radio.stage().plugin().isRecording()) {
                if (radio.context().txChannels() > 0) {
                    files.checkFree(radio.spec().option(), FileUses.filesOf(radio.spec()));
                }
                files.add(radio.spec().option(), FileUses.filesOf(radio.spec()));
            }
        }
        options.out().ifPresent(folder -> files.add("--out", List.of(LinkJson.checkFolder(folder))));
        files.checkFree(RECEIVE, destination);
        outgoing = transfer.send().map(path -> Outgoing.open(path, transfer.loop()));
    }

    /** Once the inputs are open, and before any recording is. */
    void checkDestination() {
        files.checkFree(RECEIVE, destination);
        files.add(RECEIVE, destination);
    }

    FileUses files() {
        return files;
    }

    Optional<Outgoing> outgoing() {
        return outgoing;
    }

    Incoming incoming() {
        return incoming;
    }

    /** What kept the user's bytes from crossing whole, once the link has ended. */
    Optional<String> problem() {
        Optional<FileReport> report = incoming.report();
        if (report.isPresent()) {
            boolean kept =
                    options.transfer().receive().isPresent() && report.get().missingBytes() > 0;
            return report.filter(file -> !file.complete()).map(file -> file.problem() + (kept ? whatIsKept() : ""));
        }
        if (options.role().receives()
                && (outgoing.isPresent() || options.transfer().receive().isPresent())) {
            return Optional.of("No part of a file arrived, so every byte is missing, and nothing was written.");
        }
        return outgoing.filter(file -> file.end().isEmpty())
                .map(file -> "Only the first %d bytes of %s were sent.".formatted(file.sent(), file.name()));
    }

    @Override
    public void close() throws IOException {
        if (outgoing.isPresent()) {
            outgoing.get().close();
        }
    }

    private String whatIsKept() {
        return destination.stream().anyMatch(path -> !Files.exists(path) || Files.isRegularFile(path))
                ? " What arrived is kept, with zeros in the holes."
                : " The pipe got the bytes from the first that arrived to the last, with zeros in the holes between.";
    }

    private static List<Path> named(Optional<Path> path) {
        return path.filter(named -> !named.equals(Outgoing.STANDARD)).stream().toList();
    }
}
