package org.smradio.launcher.cli.live;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.smradio.api.radio.Mishaps;
import org.smradio.host.lab.channels.ChannelSaver;
import org.smradio.host.link.LinkControl;
import org.smradio.host.link.LinkOptions;
import org.smradio.host.link.LinkResult;
import org.smradio.host.link.LinkStatus;
import org.smradio.host.link.payload.FileReport;
import org.smradio.host.link.payload.FileSender;
import org.smradio.host.link.udp.DatagramReceiver;
import org.smradio.host.link.udp.DatagramSender;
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
        line.show(() -> progressText(status));
    }

    synchronized void clearProgress() {
        line.clear();
    }

    void summarise(LinkResult result) {
        LinkStatus status = result.status();
        row("Frames", frames(status));
        status.file()
                .ifPresent(file -> row(
                        "File",
                        format(
                                "%d bytes, %s",
                                file.bytes(), file.complete() ? "whole: the SHA-256 holds" : "NOT whole")));
        status.datagramsIn().ifPresent(in -> row("UDP in", datagrams(in)));
        status.datagramsOut().ifPresent(out -> row("UDP out", datagrams(out)));
        if (status.payload().bits() > 0) {
            row("Bits", errors(status.payload().bits(), status.payload().bitErrors()));
        }
        LinkStatus.Measures mean = status.mean();
        if (!Double.isNaN(mean.snrDb())) {
            row(
                    "Signal",
                    format(
                            "SNR %.1f dB, carrier offset %d Hz, clock offset %.1f ppm",
                            mean.snrDb(), Math.round(mean.cfoHz()), Math.round(10 * mean.clockPpm()) / 10.0));
        }
        status.receivers().forEach(receiver -> row("Receiver", receiver(receiver)));
        status.radios().stream()
                .filter(radio -> !radio.mishaps().equals(Mishaps.NONE))
                .forEach(radio -> row("Radio", mishaps(radio)));
        row(
                "Time",
                format(
                        "%.3f s of air in %.2f s, %.2f times real time",
                        status.airSeconds(), status.seconds(), status.realTimeFactor()));
        if (status.swapCount() > 0) {
            row("Swaps", Long.toString(status.swapCount()));
        }
        result.report().ifPresent(file -> out.println("Wrote " + file));
        out.flush();
        if (status.frames().dropped() > 0 || status.overflows() > 0) {
            warn(format(
                    "This side fell behind the radio: %d overflow(s), %d frame(s) dropped."
                            + " Lower the sample rate, or choose a quicker receiver.",
                    status.overflows(), status.frames().dropped()));
        }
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

    private String progressText(LinkStatus status) {
        String text = format("%.1f s of air | frames: %s", status.airSeconds(), frames(status));
        if (status.file().isPresent()) {
            FileReport file = status.file().get();
            text += format(" | %.1f", file.bytes() / 1e6)
                    + (file.expectedLength().isPresent()
                            ? format(" of %.1f MB", file.expectedLength().getAsLong() / 1e6)
                            : " MB");
        } else if (status.datagramsOut().isPresent()) {
            text += " | " + datagrams(status.datagramsOut().get());
        } else if (status.datagramsIn().isPresent()) {
            text += " | " + datagrams(status.datagramsIn().get());
        } else if (status.payload().bits() > 0) {
            text += format(" | BER %.2e", status.payload().ber());
        }
        double snrDb = status.latest().snrDb();
        return Double.isNaN(snrDb) ? text : text + format(" | SNR %.1f dB", snrDb);
    }

    private String frames(LinkStatus status) {
        LinkStatus.Frames frames = status.frames();
        List<String> parts = new ArrayList<>();
        frames.sent().ifPresent(sent -> parts.add(sent + " sent"));
        if (options.role().receives()) {
            parts.add(format("%d ok, %d bad, %d lost", frames.ok(), frames.bad(), frames.lost()));
        }
        return String.join(", ", parts);
    }

    private static String receiver(LinkStatus.ReceiverStatus receiver) {
        String duty = receiver.duty() == LinkStatus.Duty.PRIMARY
                ? ""
                : " (" + receiver.duty().name().toLowerCase(Locale.ROOT) + ")";
        LinkStatus.Counts total = receiver.total();
        String name = receiver.label().contains("(") ? receiver.label() : receiver.name();
        String text =
                format("%s%s: %d ok, %d bad", StatusLine.printable(name), duty, total.framesOk(), total.framesBad());
        if (total.framesSkipped() > 0) {
            text += format(", %d skipped", total.framesSkipped());
        }
        if (total.bits() > 0) {
            text += format(", BER %.2e", total.ber());
        }
        return Double.isNaN(total.frameMsMean())
                ? text
                : text
                        + format(
                                "; %.2f ms a frame, 99.9 %% within %.2f ms",
                                total.frameMsMean(), receiver.frameMsP999());
    }

    private static String datagrams(DatagramSender.Counts in) {
        return format("%d datagrams sent, %d dropped by overload", in.sent(), in.overflowed())
                + (in.waiting() > 0 ? format(", %d still in the queue", in.waiting()) : "");
    }

    private static String datagrams(DatagramReceiver.Counts out) {
        return format("%d datagrams received, %d damaged or lost", out.received(), out.dropped())
                + (out.undelivered() > 0 ? format(", %d not sent on", out.undelivered()) : "");
    }

    private static String errors(long bits, long errors) {
        return format("%d errors in %d, BER %.2e", errors, bits, (double) errors / bits);
    }

    private static String mishaps(LinkStatus.RadioStatus radio) {
        Mishaps mishaps = radio.mishaps();
        return format(
                "%s: %d overflows, %d underflows, %d late, %d timeouts, %d values clipped",
                radio.radio(),
                mishaps.overflows(),
                mishaps.underflows(),
                mishaps.late(),
                mishaps.timeouts(),
                mishaps.clipped());
    }

    private void row(String label, String text) {
        out.println(format("%-9s %s", label, text));
    }

    @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not on the class path.
    private static String format(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
