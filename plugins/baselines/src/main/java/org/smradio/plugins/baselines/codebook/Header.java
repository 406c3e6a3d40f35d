package org.smradio.plugins.baselines.codebook;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smradio.files.TextTable;

/**
 * What the names of a table's columns say.
 *
 * @param label the column that numbers the rows, if any
 * @param order the columns that hold values, in the order in which they are read
 * @param parts their arrangement in that order, if the names are those of real and imaginary parts
 */
record Header(OptionalInt label, List<Integer> order, Optional<Table.Columns> parts) {
    private static final Pattern NUMBERED = Pattern.compile("(\\D*+)(\\d{1,9})(\\D*+)(?:(\\d{1,9})\\D*+)?");
    private static final Pattern ANTENNA = word("tx|ant|antenna");
    private static final Pattern NOTE = Pattern.compile("(?i)(note|comment|remark|description|name)s?");
    private static final Pattern LABEL = Pattern.compile("(?i)#|labels?|index|idx|id|no\\.?|row|bits|symbol");
    private static final Pattern REAL = word("re|real|i|inphase");
    private static final Pattern IMAGINARY = word("im|imag|imaginary|q|quadrature");
    private static final Pattern POLAR = word("mag|magnitude|abs|amp|amplitude|phase|angle|arg|deg|rad");

    private static Pattern word(String choices) {
        return Pattern.compile("(?i)(?<![a-z])(" + choices + ")(?![a-z])");
    }

    /** For columns without names. */
    static Header plain(int width) {
        return new Header(OptionalInt.empty(), IntStream.range(0, width).boxed().toList(), Optional.empty());
    }

    /** From the cells of a line between two columns. */
    static Header of(TextTable.Row line, int from, int to) {
        List<String> names = line.cells().subList(from, to);
        OptionalInt label = IntStream.range(0, names.size() > 1 ? names.size() : 0)
                .filter(i -> (i == 0 && names.get(i).isEmpty())
                        || LABEL.matcher(names.get(i)).matches())
                .findFirst();
        List<Integer> columns = IntStream.range(0, names.size())
                .filter(i ->
                        i != label.orElse(-1) && !NOTE.matcher(names.get(i)).matches())
                .boxed()
                .toList();
        String kinds = columns.stream().map(i -> kind(names.get(i))).collect(Collectors.joining());
        if (kinds.matches("[r-]*")) {
            return new Header(label, byAntenna(names, columns), Optional.empty());
        }
        List<Integer> real = ofKind("r", names, columns);
        List<Integer> imaginary = ofKind("i", names, columns);
        if (real.size() != imaginary.size() || 2 * real.size() != columns.size()) {
            throw line.fault(
                    kinds.contains("p")
                            ? "the header names magnitudes or phases."
                            : "the header names " + real.size() + " real and " + imaginary.size()
                                    + " imaginary parts among " + columns.size() + " columns of values.",
                    "Save complex numbers, or a real and an imaginary part for each antenna and nothing else.");
        }
        if (kinds.matches("r{2,}i+")) {
            List<Integer> halves =
                    Stream.concat(real.stream(), imaginary.stream()).toList();
            return new Header(label, halves, Optional.of(Table.Columns.HALVES));
        }
        List<Integer> pairs = IntStream.range(0, columns.size())
                .mapToObj(i -> (i % 2 == 0 ? real : imaginary).get(i / 2))
                .toList();
        return new Header(label, pairs, Optional.of(Table.Columns.PAIRS));
    }

    private static List<Integer> ofKind(String kind, List<String> names, List<Integer> columns) {
        return byAntenna(
                names,
                columns.stream().filter(i -> kind(names.get(i)).equals(kind)).toList());
    }

    /**
     * Sorted by the numbers in their names, if those differ in nothing else. Of two numbers, one must be marked as the antenna's, and
     * the other is the use's.
     */
    private static List<Integer> byAntenna(List<String> names, List<Integer> columns) {
        Map<Long, Integer> byNumber = new TreeMap<>();
        Set<String> stems = new HashSet<>();
        for (int column : columns) {
            Matcher name = NUMBERED.matcher(names.get(column));
            if (!name.matches()) {
                continue;
            }
            stems.add(name.group().replaceAll("\\d", "").toLowerCase(Locale.ROOT));
            long first = Long.parseLong(name.group(2));
            if (name.group(4) == null) {
                byNumber.put(first, column);
            } else if (marksOneNumber(name)) {
                boolean antennaFirst = ANTENNA.matcher(name.group(1)).find();
                long second = Long.parseLong(name.group(4));
                byNumber.put(antennaFirst ? second << Integer.SIZE | first : first << Integer.SIZE | second, column);
            }
        }
        return byNumber.size() == columns.size() && stems.size() == 1 ? List.copyOf(byNumber.values()) : columns;
    }

    private static boolean marksOneNumber(MatchResult name) {
        return ANTENNA.matcher(name.group(1)).find()
                != ANTENNA.matcher(name.group(3)).find();
    }

    /** Whether the names have two numbers that both vary, and do not say which is the antenna's. */
    static boolean hasUnmarkedNumbers(TextTable.Row line) {
        List<MatchResult> unmarked = line.cells().stream()
                .map(NUMBERED::matcher)
                .filter(name -> name.matches() && name.group(4) != null && !marksOneNumber(name))
                .map(Matcher::toMatchResult)
                .toList();
        return IntStream.of(2, 4)
                .allMatch(number -> unmarked.stream()
                                .map(name -> name.group(number))
                                .distinct()
                                .count()
                        > 1);
    }

    /** r for a real part, i for an imaginary one, p for a polar one, or a dash. */
    private static String kind(String name) {
        String words = name.replaceAll("(?i)in-phase", "inphase").replaceAll("(?<=[a-z])(?=[A-Z])", " ");
        if (IMAGINARY.matcher(words).find()) {
            return "i";
        }
        return REAL.matcher(words).find() ? "r" : POLAR.matcher(words).find() ? "p" : "-";
    }
}
