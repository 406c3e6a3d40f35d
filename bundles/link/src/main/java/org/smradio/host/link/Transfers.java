package org.smradio.host.link;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.smradio.host.link.payload.Destination;
import org.smradio.host.link.payload.FileReceiver;
import org.smradio.host.link.payload.FileReport;
import org.smradio.host.link.payload.FileSender;
import org.smradio.host.link.radio.Radios;

/** The user's data: what is sent, and what is received. */
final class Transfers implements Closeable {
    private static final String RECEIVE = "--receive";

    private final LinkOptions options;
    private final LinkFiles files;
    private final Destination destination;
    private final FileReceiver incoming;
    private final Optional<FileSender> outgoing;

    Transfers(LinkOptions options, RadioSetup.Plan plan, LinkFiles files, Consumer<String> notes) {
        this.options = options;
        this.files = files;
        LinkOptions.Transfer transfer = options.transfer();
        destination = new Destination(transfer.receive(), notes);
        incoming = new FileReceiver(destination);
        files.add("--send", named(transfer.send()));
        for (Radios.Chosen radio : plan.radios()) {
            if (radio.stage().plugin().isRecording()) {
                if (radio.context().txChannels() > 0) {
                    files.checkFree(radio.spec().option(), radio.spec().files());
                }
                files.add(radio.spec().option(), radio.spec().files());
            }
        }
        files.checkFree(RECEIVE, destination.files());
        outgoing = transfer.send().map(path -> FileSender.open(path, transfer.loop()));
    }

    /** Once the inputs are open, and before any recording is. */
    void checkDestination() throws IOException {
        destination.refuseIfInUse();
        files.add(RECEIVE, destination.files());
    }

    LinkFiles files() {
        return files;
    }

    Optional<FileSender> outgoing() {
        return outgoing;
    }

    FileReceiver incoming() {
        return incoming;
    }

    /** What kept the user's bytes from crossing whole, once the link has ended. */
    Optional<String> problem() {
        Optional<FileReport> report = incoming.report();
        if (report.isPresent()) {
            return report.filter(file -> !file.complete()).map(file -> file.problem() + whatIsKept(file));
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

    private String whatIsKept(FileReport file) {
        if (destination.partial().isPresent()) {
            return " What arrived is kept as %s%s."
                    .formatted(destination.partial().get(), file.missingBytes() > 0 ? ", with zeros in the holes" : "");
        }
        return options.transfer().receive().isPresent() && destination.files().isEmpty() && file.missingBytes() > 0
                ? " The pipe got the bytes from the first that arrived to the last, with zeros in the holes between."
                : "";
    }

    private static List<Path> named(Optional<Path> path) {
        return path.filter(named -> !named.equals(FileSender.STANDARD)).stream().toList();
    }
}
