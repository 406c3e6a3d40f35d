package org.smradio.plugins.codes;

import java.util.Arrays;
import java.util.Iterator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.smradio.api.BadInputException;
import org.smradio.api.DataFile;
import org.smradio.files.TextFiles;

/**
 * Reads a binary matrix in MacKay's alist format: the numbers of columns and rows, their largest weights, all their weights,
 * and then a line for each column and each row with the indices of its ones. Indices count from 1, and zeros are padding.
 */
final class Alist {
    static final int MAX_SIZE = 100_000;
    static final int MAX_ONES = 500_000;
    private static final int MAX_MEGABYTES = 16;
    private static final int LONGEST_QUOTE = 30;

    private static final Pattern WORD = Pattern.compile("[^\\s\\p{Z}\\p{Cf},;|\"]++");
    private static final Pattern COMMENT = Pattern.compile("#|%|//");

    /** Also as NumPy and MATLAB save whole numbers: 3.0, or 3.000e+00. */
    private static final Pattern NUMBER = Pattern.compile("\\+?\\d{1,18}(\\.\\d{0,20})?([eE]\\+?\\d{1,3})?");

    /** For each column its rows, and for each row its columns, in rising order and counted from 0. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Matrix(int[][] columns, int[][] rows) {}

    private final String name;
    private final Iterator<String> lines;
    private int line;

    /** The places of the present line, if {@link #nextPlaces} is to give them again. */
    private int[] unread = {};

    private Alist(String name, String text) {
        this.name = name;
        lines = text.lines().iterator();
    }

    static Matrix read(DataFile file) {
        return new Alist(file.name(), TextFiles.read(file.path(), file.name(), MAX_MEGABYTES)).matrix();
    }

    private Matrix matrix() {
        int[] size = header();
        int[] largest = next("the largest weights");
        if (largest.length != 2) {
            throw fault(
                    "this line should have 2 numbers, the largest weights of a column and a row, but it has %d."
                            .formatted(largest.length),
                    "Check that the file is in the alist format.");
        }
        int[] columnWeights = weights("column", size[0], size[1]);
        int[] rowWeights = weights("row", size[1], size[0]);
        int ones = IntStream.of(columnWeights).sum();
        if (ones != IntStream.of(rowWeights).sum()) {
            throw fault(
                    "the row weights add up to %d, but the column weights to %d."
                            .formatted(IntStream.of(rowWeights).sum(), ones),
                    "Correct the weights: both count all the ones of the matrix.");
        }
        int[][] columns = new int[size[0]][];
        Arrays.setAll(columns, column -> places("column", column, columnWeights[column], size[1]));
        int[][] rows = transpose(columns, size[1]);
        unread = nextPlaces();
        // The lists of the rows only repeat the matrix, and some programs leave them out.
        boolean listsRows = unread.length > 0;
        for (int row = 0; row < rows.length; row++) {
            boolean agrees = listsRows
                    ? Arrays.equals(rows[row], places("row", row, rowWeights[row], size[0]))
                    : rows[row].length == rowWeights[row];
            if (!agrees) {
                throw fault(
                        "row %d does not have the ones that the lists of the columns give it.".formatted(row + 1),
                        "Make both halves of the file describe the same matrix.");
            }
        }
        if (nextPlaces().length > 0) {
            throw fault("more numbers follow the last row.", "Keep one matrix in a file, and check its size.");
        }
        return new Matrix(columns, rows);
    }

    /** Lines with letters above it are a title. */
    private int[] header() {
        String text = "";
        while (lines.hasNext() && !isNumbers(text)) {
            text = readLine();
        }
        int[] size = isNumbers(text) ? numbers(text) : new int[0];
        if (size.length != 2 || size[0] == 0 || size[1] == 0) {
            throw fault(
                    "an alist file starts with 2 numbers, those of its columns and its rows, but this one does not.",
                    "Save a binary parity-check matrix in the alist format; a dense matrix or a base graph is not read.");
        }
        if (Math.max(size[0], size[1]) > MAX_SIZE) {
            throw fault(
                    "the matrix has %d columns and %d rows, and the limit for each is %d."
                            .formatted(size[0], size[1], MAX_SIZE),
                    "Use a shorter code.");
        }
        return size;
    }

    private static boolean isNumbers(String text) {
        return WORD.matcher(text).find()
                && WORD.matcher(text)
                        .results()
                        .allMatch(word -> NUMBER.matcher(word.group()).matches());
    }

    /** They may run over several lines. */
    private int[] weights(String kind, int count, int most) {
        int[] weights = new int[count];
        int firstLine = 0;
        for (int found = 0; found < count; ) {
            int[] more = next("the weights of the " + kind + "s");
            firstLine = found == 0 ? line : firstLine;
            if (found + more.length > count) {
                line = firstLine;
                throw fault(
                        "the matrix has %d %ss, but this line has %d weights for them."
                                .formatted(count, kind, found == 0 ? more.length : found),
                        "Give the number of columns first, then that of the rows, and their weights in that order.");
            }
            System.arraycopy(more, 0, weights, found, more.length);
            found += more.length;
        }
        int largest = IntStream.of(weights).max().orElseThrow();
        if (largest > most) {
            throw fault(
                    "a %s has the weight %d, but only %d entries.".formatted(kind, largest, most),
                    "Correct the weight.");
        }
        if (IntStream.of(weights).asLongStream().sum() > MAX_ONES) {
            throw fault(
                    "the matrix has more than " + MAX_ONES + " ones, which is the limit.",
                    "Use a shorter or a sparser code.");
        }
        return weights;
    }

    private int[] places(String kind, int index, int weight, int most) {
        int[] places = weight == 0 ? new int[0] : nextPlaces();
        String owner = kind + " " + (index + 1);
        if (places.length != weight) {
            throw places.length == 0
                    ? endsBefore("the list of " + owner)
                    : fault(
                            "%s has the weight %d, but this line lists %d ones."
                                    .formatted(owner, weight, places.length),
                            "Give each column and each row one line. Count indices from 1, since 0 is padding.");
        }
        Arrays.sort(places);
        for (int i = 0; i < weight; i++) {
            if (places[i] >= most) {
                throw fault(
                        "%s lists the index %d, but has only %d entries.".formatted(owner, places[i] + 1, most),
                        "Correct the index, or the size of the matrix.");
            }
            if (i > 0 && places[i] == places[i - 1]) {
                throw fault("%s lists the index %d twice.".formatted(owner, places[i] + 1), "List each one once.");
            }
        }
        return places;
    }

    /** Of the next line that has more than padding; none at the end of the file. */
    private int[] nextPlaces() {
        int[] places = unread;
        unread = new int[0];
        while (places.length == 0 && lines.hasNext()) {
            places = IntStream.of(numbers(readLine()))
                    .filter(place -> place != 0)
                    .map(place -> place - 1)
                    .toArray();
        }
        return places;
    }

    private int[] next(String wanted) {
        while (lines.hasNext()) {
            int[] numbers = numbers(readLine());
            if (numbers.length > 0) {
                return numbers;
            }
        }
        throw endsBefore(wanted);
    }

    private String readLine() {
        line++;
        return COMMENT.split(lines.next(), 2)[0];
    }

    private int[] numbers(String text) {
        return WORD.matcher(text)
                .results()
                .mapToInt(word -> number(word.group()))
                .toArray();
    }

    private int number(String word) {
        double value = NUMBER.matcher(word).matches() ? Double.parseDouble(word) : Double.NaN;
        if (value != (int) value) {
            String shown = word.length() > LONGEST_QUOTE ? word.substring(0, LONGEST_QUOTE) + "…" : word;
            throw fault(
                    "\"%s\" is not a count or an index of the matrix.".formatted(shown.replaceAll("\\p{C}", " ")),
                    "Write whole numbers from 0 up, and start a comment with #.");
        }
        return (int) value;
    }

    static int[][] transpose(int[][] lists, int count) {
        int[] sizes = new int[count];
        Arrays.stream(lists).flatMapToInt(IntStream::of).forEach(place -> sizes[place]++);
        int[][] transposed = new int[count][];
        Arrays.setAll(transposed, place -> new int[sizes[place]]);
        for (int index = lists.length - 1; index >= 0; index--) {
            for (int place : lists[index]) {
                transposed[place][--sizes[place]] = index;
            }
        }
        return transposed;
    }

    private BadInputException endsBefore(String wanted) {
        return fault("the file ends before " + wanted + ".", "Check that it was saved or copied whole.");
    }

    private BadInputException fault(String problem, String fix) {
        return new BadInputException(problem, fix).at(name + ":" + Math.max(1, line));
    }
}
