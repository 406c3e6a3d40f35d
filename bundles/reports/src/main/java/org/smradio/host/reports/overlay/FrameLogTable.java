package org.smradio.host.reports.overlay;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.output.IoErrors;
import org.smradio.host.reports.figure.Sample;

/** Reads the frames.csv of a live link. It may be of any size, since its rows are summed into bins as they are read. */
final class FrameLogTable {
    static final String NAME = "frames.csv";

    /** In seconds. */
    static final Quantity AIR_TIME = new Quantity("air_seconds", "Air time (s)");

    static final Quantity CLOCK_TIME = new Quantity("time", "Time since the first frame (s)");

    /** A bin may hold few frames, so this is drawn on a linear axis, which has room for zero. */
    static final Quantity FRAME_ERRORS = new Quantity("frame errors", "Frame error rate");

    private static final List<String> TELLING_COLUMNS = List.of("time", "frame", "status", "snr_db", "cfo_hz");

    /** A spreadsheet may have saved it again. */
    private static final List<String> SEPARATORS = List.of(",", ";", "\t");

    private static final List<String> XS = List.of("air_seconds", "time", "frame");
    private static final List<String> RATES = List.of("fer", "ber");
    private static final Map<String, String> MEASURES = Map.of(
            "snr_db", "Measured SNR (dB)",
            "cfo_hz", "Carrier offset (Hz)",
            "clock_ppm", "Clock offset (ppm)",
            "level_dbfs", "Level (dBFS)");
    private static final int MOST_BINS = 1000;

    /** A rate needs many frames for each point. */
    private static final int MOST_BINS_OF_A_RATE = 100;

    /** A title and notes may stand above the header. */
    private static final int LAST_HEADER_LINE = 20;

    private static final int MOST_CURVES = 100;
    private static final int LONGEST_LINE = 100_000;

    private final Path file;
    private final List<String> header;
    private final String separator;
    private final String x;
    private final List<String> ys;
    private final boolean byReceiver;

    /** For each receiver, or under one empty name, the bins of each y. */
    private final Map<String, List<TimeBins>> curves = new LinkedHashMap<>();

    private final Map<String, Long> frames = new LinkedHashMap<>();
    private boolean hasKnownBits;
    private Instant start;
    private long line = 1;
    private String[] cells;

    private FrameLogTable(Path file, List<String> header, String separator, PlotOptions choices) {
        this.file = file;
        this.header = header;
        this.separator = separator;
        List<String> xs = XS.stream().filter(header::contains).toList();
        x = choices.x().map(typed -> column(typed, xs, "--x")).orElse(xs.get(0));
        List<String> offered = Stream.concat(
                        header.stream().filter(MEASURES::containsKey),
                        RATES.stream().filter(rate -> rate.equals("fer") || header.contains("bit_errors")))
                .toList();
        ys = choices.y().isEmpty()
                ? List.of("snr_db")
                : choices.y().stream().map(y -> column(y, offered, "--y")).toList();
        byReceiver = choices.curve()
                .map(typed -> column(typed, List.of("receiver"), "--curve"))
                .isPresent();
        Stream.of("ok", "bad", "lost").forEach(status -> frames.put(status, 0L));
    }

    /** Empty unless the source is such a log, or a folder that has one and no results of a run. */
    static Optional<List<Trace>> traces(Path source, PlotOptions choices, Consumer<String> notes) {
        boolean isFolder = Files.isDirectory(source) && Files.notExists(source.resolve("results.json"));
        Path file = isFolder ? source.resolve(NAME) : source;
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        try (BufferedReader text =
                new BufferedReader(new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8))) {
            StringBuilder row = new StringBuilder();
            for (int line = 1; line <= LAST_HEADER_LINE && readLine(text, row); line++) {
                String names = row.toString().toLowerCase(Locale.ROOT).replaceAll("[\\uFEFF\" ]", "");
                for (String separator : SEPARATORS) {
                    List<String> header = List.of(names.split(separator, -1));
                    if (header.containsAll(TELLING_COLUMNS)) {
                        return Optional.of(new FrameLogTable(file, header, separator, choices)
                                .read(text, line + 1, source, notes));
                    }
                }
            }
            return Optional.empty();
        } catch (IOException e) {
            throw new BadInputException("it cannot be read: " + IoErrors.reason(e) + ".", "Check the file.")
                    .at(file.toString());
        }
    }

    /** Says whether the line has its end. */
    private static boolean readLine(BufferedReader text, StringBuilder line) throws IOException {
        line.setLength(0);
        for (int next = text.read(); next >= 0 && line.length() < LONGEST_LINE; next = text.read()) {
            if (next == '\n') {
                return true;
            }
            if (next != '\r') {
                line.append((char) next);
            }
        }
        return false;
    }

    private List<Trace> read(BufferedReader text, int firstLine, Path source, Consumer<String> notes)
            throws IOException {
        StringBuilder row = new StringBuilder();
        for (line = firstLine; readLine(text, row); line++) {
            if (!row.isEmpty()) {
                // Only the receiver's name, which comes last, can hold the separator.
                cells = row.toString().split(separator, header.size());
                addRow();
            }
        }
        if (row.length() == LONGEST_LINE) {
            throw fault("this line is longer than " + LONGEST_LINE + " characters, which is the limit.");
        }
        if (!row.isEmpty()) {
            notes.accept("%s:%d: left out the last line, which is cut off.".formatted(file, line));
        }
        notes.accept(("%s: %d frames ok, %d bad, %d lost. x is \"%s\"; y is %s."
                        + " Each point covers several neighbouring frames.")
                .formatted(file, frames.get("ok"), frames.get("bad"), frames.get("lost"), x, quoted(ys)));
        if (frames.get("ok") + frames.get("bad") == 0 && ys.stream().noneMatch("fer"::equals)) {
            throw new BadInputException("no frame was found in this run.", "To draw the lost frames, give --y fer.")
                    .at(file.toString());
        }
        if (!hasKnownBits && ys.equals(List.of("ber"))) {
            throw new BadInputException(
                            "no bit errors were counted, since the link carried a file or datagrams.",
                            "For the share of bad and lost frames, give --y fer.")
                    .at(file.toString());
        }
        List<Trace> traces = new ArrayList<>();
        curves.forEach((receiver, bins) -> {
            for (int i = 0; i < ys.size(); i++) {
                addTraces(source, receiver, ys.get(i), bins.get(i), traces);
            }
        });
        return traces;
    }

    private void addRow() {
        if (cells.length < header.size()) {
            throw fault("this row has %d cells, and the header has %d.".formatted(cells.length, header.size()));
        }
        String status = cell("status");
        boolean unsent = status.equals("unsent");
        if (!unsent && !frames.containsKey(status)) {
            throw fault("the status is " + Words.quote(status) + ", and not ok, bad, lost or unsent.");
        }
        double count = (unsent ? -1 : 1) * (header.contains("frames") ? number("frames") : 1);
        frames.merge(unsent ? "lost" : status, (long) count, Long::sum);
        hasKnownBits |= !cell("bits").isEmpty();
        double at = x.equals("time") ? secondsSinceStart() : number(x);
        if (Double.isNaN(at + count)) {
            throw fault("this row lacks its " + (Double.isNaN(at) ? x : "frames") + ".");
        }
        List<TimeBins> bins = curves.computeIfAbsent(
                byReceiver ? cell("receiver") : "",
                first -> ys.stream()
                        .map(y -> new TimeBins(RATES.contains(y) ? MOST_BINS_OF_A_RATE : MOST_BINS))
                        .toList());
        if (curves.size() > MOST_CURVES) {
            throw new BadInputException(
                            "it names more than " + MOST_CURVES + " receivers, which is the limit.",
                            "Leave --curve out.")
                    .at(file.toString());
        }
        for (int i = 0; i < ys.size(); i++) {
            switch (ys.get(i)) {
                // The rate is that at which frames seemed to be lost, so a later correction does not enter it.
                case "fer" -> bins.get(i).add(at, unsent ? Double.NaN : status.equals("ok") ? 0 : 1, count);
                case "ber" -> bins.get(i).add(at, number("bit_errors") / number("bits"), number("bits"));
                default -> bins.get(i).add(at, number(ys.get(i)), count);
            }
        }
    }

    private void addTraces(Path source, String receiver, String y, TimeBins bins, List<Trace> traces) {
        Quantity across = x.equals("frame") ? new Quantity(x, "Frame") : x.equals("time") ? CLOCK_TIME : AIR_TIME;
        Quantity up = ys.size() > 1 ? Quantity.UNNAMED : quantity(y);
        Map<String, List<Sample>> lines = new LinkedHashMap<>();
        String name = ys.size() > 1 ? (receiver + " " + y).strip() : receiver;
        if (y.equals("ber")) {
            lines.put(name, bins.rates());
        } else if (y.equals("snr_db") && name.isEmpty() && !bins.means().equals(bins.lowest())) {
            lines.put("mean", bins.means());
            lines.put("lowest", bins.lowest());
        } else {
            lines.put(name, bins.means());
        }
        lines.forEach((label, samples) ->
                traces.add(new Trace(source, label, across, up, samples, OptionalDouble.empty(), List.of())));
    }

    private static Quantity quantity(String y) {
        return switch (y) {
            case "ber" -> Quantity.of(y);
            case "fer" -> FRAME_ERRORS;
            default -> new Quantity("measured " + y, MEASURES.get(y));
        };
    }

    private double secondsSinceStart() {
        try {
            Instant time = Instant.parse(cell("time"));
            start = start == null ? time : start;
            return (time.toEpochMilli() - start.toEpochMilli()) / 1e3;
        } catch (DateTimeException | ArithmeticException e) {
            throw fault("the time " + Words.quote(cell("time")) + " is not like 2026-03-02T14:15:03.250Z.");
        }
    }

    /** NaN if the cell is empty. */
    private double number(String column) {
        String text = cell(column);
        try {
            double value =
                    text.isEmpty() || text.equals("NA") ? Double.NaN : Double.parseDouble(text.replace(',', '.'));
            if (Math.abs(value) > CellParser.LARGEST) {
                throw fault(column + " is beyond 1e100, which is the limit.");
            }
            return value;
        } catch (NumberFormatException e) {
            throw fault(column + " is " + Words.quote(text) + ", which is not a number.");
        }
    }

    private String cell(String column) {
        int index = header.indexOf(column);
        String text = index < 0 ? "" : cells[index].strip();
        boolean isQuoted = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
        return isQuoted ? text.substring(1, text.length() - 1).replace("\"\"", "\"") : text;
    }

    private String column(String typed, List<String> offered, String option) {
        return offered.stream()
                .filter(name ->
                        Quantity.of(name).key().equals(Quantity.of(typed).key()))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                                "%s cannot be %s for a log of frames.".formatted(option, Words.quote(typed)),
                                "Choose from " + String.join(", ", offered) + ".")
                        .at(file.toString()));
    }

    private static String quoted(List<String> names) {
        return String.join(", ", names.stream().map(Words::quote).toList());
    }

    private BadInputException fault(String problem) {
        return new BadInputException(problem, "Correct the row, or remove it.").at(file + ":" + line);
    }
}
