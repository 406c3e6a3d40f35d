package org.smradio.host.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.smradio.api.radio.Mishaps;
import org.smradio.host.link.LinkOptions.Role;
import org.smradio.host.link.LinkStatus;
import org.smradio.host.link.payload.FileReport;
import org.smradio.host.link.udp.DatagramReceiver;
import org.smradio.host.link.udp.DatagramSender;

/** A link's status in words. */
public final class LinkSummary {
    private LinkSummary() {}

    /** The table that a command prints at its end. */
    public static List<String> lines(LinkStatus status, Role role) {
        List<String> rows = new ArrayList<>();
        row(rows, "Frames", frames(status, role));
        status.file()
                .ifPresent(file -> row(
                        rows,
                        "File",
                        format(
                                "%d bytes, %s",
                                file.bytes(), file.complete() ? "complete, SHA-256 verified" : "INCOMPLETE")));
        status.datagramsIn().ifPresent(in -> row(rows, "UDP in", datagrams(in)));
        status.datagramsOut().ifPresent(out -> row(rows, "UDP out", datagrams(out)));
        if (status.payload().bits() > 0) {
            row(rows, "Bits", errors(status.payload().bits(), status.payload().bitErrors()));
        }
        LinkStatus.Measures mean = status.mean();
        if (!Double.isNaN(mean.snrDb())) {
            row(
                    rows,
                    "Signal",
                    format(
                            "SNR %.1f dB, carrier offset %d Hz, clock offset %.1f ppm",
                            mean.snrDb(), Math.round(mean.cfoHz()), Math.round(10 * mean.clockPpm()) / 10.0));
        }
        status.receivers()
                .forEach(receiver -> row(
                        rows, "Receiver", receiver(receiver, status.payload().bits() > 0)));
        status.radios().stream()
                .filter(radio -> !radio.mishaps().equals(Mishaps.NONE))
                .forEach(radio -> row(rows, "Radio", mishaps(radio)));
        row(
                rows,
                "Time",
                format(
                        "%.3f s of air time in %.2f s, %.2f times real time",
                        status.airSeconds(), status.seconds(), status.realTimeFactor()));
        if (status.swapCount() > 0) {
            row(rows, "Swaps", Long.toString(status.swapCount()));
        }
        return rows;
    }

    /** A warning, if samples or frames were dropped. */
    public static Optional<String> overload(LinkStatus status) {
        return status.frames().dropped() == 0 && status.overflows() == 0
                ? Optional.empty()
                : Optional.of(format(
                        "The receiver fell behind the radio: %d overflow(s), %d frame(s) dropped."
                                + " Lower the sample rate, or choose a faster receiver.",
                        status.overflows(), status.frames().dropped()));
    }

    /** One line about a running link. */
    public static String progress(LinkStatus status, Role role) {
        String text = format("air time %.1f s | frames: %s", status.airSeconds(), frames(status, role));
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

    private static String frames(LinkStatus status, Role role) {
        LinkStatus.Frames frames = status.frames();
        List<String> parts = new ArrayList<>();
        frames.sent().ifPresent(sent -> parts.add(sent + " sent"));
        if (role.receives()) {
            parts.add(format("%d ok, %d bad, %d lost", frames.ok(), frames.bad(), frames.lost()));
        }
        return String.join(", ", parts);
    }

    private static String receiver(LinkStatus.ReceiverStatus receiver, boolean knownSequence) {
        String duty = receiver.duty() == LinkStatus.Duty.PRIMARY
                ? ""
                : " (" + receiver.duty().name().toLowerCase(Locale.ROOT) + ")";
        LinkStatus.Counts total = receiver.total();
        String name = receiver.label().replaceAll("\\p{Cc}+", " ");
        String text = format("%s%s: %d ok, %d bad", name, duty, total.framesOk(), total.framesBad());
        if (total.framesSkipped() > 0) {
            text += format(", %d skipped", total.framesSkipped());
        }
        if (total.bits() > 0) {
            text += format(", BER %.2e%s", total.ber(), knownSequence ? "" : " in the frames that were delivered");
        }
        return Double.isNaN(total.frameMsMean())
                ? text
                : text
                        + format(
                                "; %.2f ms per frame, 99.9 %% within %.2f ms",
                                total.frameMsMean(), receiver.frameMsP999());
    }

    private static String datagrams(DatagramSender.Counts in) {
        return format("%d datagrams sent, %d dropped by overload", in.sent(), in.overflowed())
                + (in.waiting() > 0 ? format(", %d still in the queue", in.waiting()) : "");
    }

    private static String datagrams(DatagramReceiver.Counts out) {
        return format("%d datagrams received, %d damaged or lost", out.received(), out.dropped())
                + (out.undelivered() > 0 ? format(", %d not forwarded", out.undelivered()) : "");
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

    private static void row(List<String> rows, String label, String text) {
        rows.add(format("%-9s %s", label, text));
    }

    @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not on the class path.
    private static String format(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
