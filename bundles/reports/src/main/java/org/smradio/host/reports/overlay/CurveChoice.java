package org.smradio.host.reports.overlay;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.document.Words;

/**
 * Which curves a figure shows, and under what names. Both go by the names that the legend would have.
 *
 * @param only names in the order of the legend, in which * stands for any text; empty for all curves
 * @param renamed new names by the old ones
 */
public record CurveChoice(List<String> only, Map<String, String> renamed) {
    public static final CurveChoice ALL = new CurveChoice(List.of(), Map.of());

    private static final int NAMES_LISTED = 30;

    /** The indices of the curves to draw, in their order. */
    List<Integer> among(List<String> names) {
        return only.isEmpty()
                ? IntStream.range(0, names.size()).boxed().toList()
                : only.stream()
                        .flatMap(typed -> matching(typed, names, "--only").stream())
                        .distinct()
                        .toList();
    }

    /** The names with the new ones in place. */
    List<String> rename(List<String> names) {
        List<String> shown = new ArrayList<>(names);
        renamed.forEach((typed, name) -> {
            List<Integer> found = matching(typed, names, "--rename");
            if (found.size() > 1) {
                throw new BadInputException(
                        "--rename " + Words.quote(typed) + " fits " + found.size() + " curves.",
                        "Give the whole name of one: "
                                + listed(found.stream().map(names::get).toList()) + ".");
            }
            shown.set(found.get(0), name);
        });
        return shown;
    }

    /** By the exact name, or else in any letter case and spacing. */
    private static List<Integer> matching(String typed, List<String> names, String option) {
        List<Integer> found = IntStream.range(0, names.size())
                .filter(i ->
                        names.contains(typed) ? names.get(i).equals(typed) : fits(plain(typed), plain(names.get(i))))
                .boxed()
                .toList();
        if (found.isEmpty()) {
            throw new BadInputException(
                    "There is no curve " + Words.quote(typed) + " for " + option + ".",
                    "Choose from " + listed(names) + ". A * stands for any text.");
        }
        return found;
    }

    private static String plain(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\s+", "");
    }

    /** Each part between two stars is taken at its first place, so no pattern can make it slow. */
    private static boolean fits(String pattern, String name) {
        String regex = Stream.of(pattern.split("\\*", -1))
                .map(Pattern::quote)
                .collect(Collectors.joining(")(?>.*?", "(?>", "$)"));
        return name.matches(regex);
    }

    private static String listed(List<String> names) {
        return names.stream()
                        .limit(NAMES_LISTED)
                        .map(name -> '"' + Words.printable(name, 300) + '"')
                        .collect(Collectors.joining(", "))
                + (names.size() > NAMES_LISTED ? " and others" : "");
    }
}
