package org.smradio.host.experiment.document;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Compares what users type with known names, and makes their text safe to show. */
public final class Words {
    private static final int QUOTED_LENGTH = 60;
    private static final int SENTENCE_LENGTH = 700;

    private Words() {}

    /** A name without its case and separators: {@code π/2-BPSK} becomes {@code pi2bpsk}. Dots stay. */
    public static String fold(String name) {
        StringBuilder folded = new StringBuilder();
        Normalizer.normalize(name, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replace("π", "pi")
                .codePoints()
                .filter(letter -> Character.isLetterOrDigit(letter) || letter == '.')
                .forEach(folded::appendCodePoint);
        return folded.toString();
    }

    /** The known name that is meant. The exact spelling wins over one that only folds alike. */
    public static Optional<String> match(String typed, Collection<String> known) {
        if (known.contains(typed)) {
            return Optional.of(typed);
        }
        String folded = fold(typed);
        return known.stream().filter(name -> fold(name).equals(folded)).findFirst();
    }

    /** The known name that a typing error or an abbreviation most likely stands for. */
    public static Optional<String> nearest(String typed, Collection<String> known) {
        String folded = fold(clip(typed, QUOTED_LENGTH));
        int maxEdits = Math.max(1, (folded.length() + 1) / 3);
        return known.stream()
                .filter(name -> distance(folded, fold(name)) <= maxEdits || onePartOfOther(folded, fold(name)))
                .min(Comparator.comparingInt(name -> distance(folded, fold(name))));
    }

    /** "Did you mean x? ", or nothing. */
    public static String suggestion(String typed, Collection<String> known) {
        return nearest(typed, known).map(name -> "Did you mean " + name + "? ").orElse("");
    }

    /** The user's text for a message: in quotes, short, and on one line. */
    public static String quote(String text) {
        return '"' + printable(text, QUOTED_LENGTH) + '"';
    }

    /** One part of a message, made safe: a plugin may have put the user's text into it. */
    public static String sentence(String text) {
        return printable(text, SENTENCE_LENGTH);
    }

    /** At most {@code limit} characters, with U+FFFD for each one that a terminal might act on. */
    public static String printable(String text, int limit) {
        return clip(text, limit)
                .replaceAll("[\\t\\n\\r]", " ")
                .replaceAll("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}]", "\uFFFD");
    }

    private static String clip(String text, int limit) {
        return text.codePointCount(0, text.length()) <= limit
                ? text
                : text.substring(0, text.offsetByCodePoints(0, limit - 1)) + "…";
    }

    private static boolean onePartOfOther(String a, String b) {
        return Math.min(a.length(), b.length()) >= 3 && (a.contains(b) || b.contains(a));
    }

    /** The Damerau–Levenshtein distance, in which swapping two neighbours is one edit. */
    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
