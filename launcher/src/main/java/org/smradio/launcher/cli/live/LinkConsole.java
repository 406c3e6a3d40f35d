package org.smradio.launcher.cli.live;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.smradio.host.lab.channels.ChannelSaver;
import org.smradio.host.link.LinkControl;
import org.smradio.host.link.LinkOptions;
import org.smradio.host.link.LinkResult;
import org.smradio.host.link.LinkStatus;
import org.smradio.host.link.log.FrameLog;
import org.smradio.host.link.payload.FileSender;
import org.smradio.host.live.LinkSummary;
import org.smradio.launcher.cli.common.StatusLine;

/** What the user sees of a live link: warnings and progress on standard error, and a summary at the end. */
final class LinkConsole extends ChannelSaver {
    private final LinkOptions options;
    private final PrintWriter out;
    private final PrintWriter err;
    private final StatusLine line;
    private final List<Consumer<LinkControl>> starters = new ArrayList<>();

    LinkConsole(LinkOptions options, PrintWriter out, PrintWriter err) {
        this.options = options;
        this.out = usesStandardOutput(options) ? err : out;
        this.err = err;
        line = new StatusLine(err);
    }

    @Override
    public void warn(String warning) {
        note("Warning: " + warning);
    }

    @Override
    public synchronized void note(String note) {
        line.clear();
        err.println(note);
    }

    /** Hands over the link once it runs. Call before it starts. */
    void onStart(Consumer<LinkControl> starter) {
        starters.add(starter);
    }

    @Override
    public void started(LinkControl control) {
        super.started(control);
        starters.forEach(starter -> starter.accept(control));
        if (options.role().transmits()
                && options.seconds().isEmpty()
                && !options.transfer().sends()) {
            note("Sending the known sequence until Ctrl-C.");
        }
    }

    @Override
    public synchronized void progress(LinkStatus status) {
        line.show(() -> LinkSummary.progress(status, options.role()));
    }

    synchronized void clearProgress() {
        line.clear();
    }

    void summarise(LinkResult result) {
        LinkStatus status = result.status();
        LinkSummary.lines(status, options.role()).forEach(out::println);
        result.report().ifPresent(file -> {
            Path log = file.resolveSibling(FrameLog.NAME);
            out.println("Wrote " + file + (options.role().receives() && Files.exists(log) ? " and " + log : ""));
        });
        out.flush();
        LinkSummary.overload(status).ifPresent(this::warn);
        result.problems().forEach(err::println);
    }

    private static boolean usesStandardOutput(LinkOptions options) {
        Optional<Path> receive = options.transfer().receive();
        return receive.equals(Optional.of(FileSender.STANDARD))
                || Stream.of(
                                receive.map(Path::toString),
                                options.ends().record(),
                                Optional.of(options.ends().radio()))
                        .flatMap(Optional::stream)
                        .anyMatch(text -> text.endsWith("/dev/stdout"));
    }

    /** A line of the summary. */
    void print(String text) {
        out.println(text);
    }
}
