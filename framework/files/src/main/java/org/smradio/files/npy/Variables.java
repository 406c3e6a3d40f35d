package org.smradio.files.npy;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.smradio.api.BadInputException;

/** The variables of a file that can hold several, and the choice among them. */
final class Variables {
    static final int MAX_COUNT = 10_000;
    private static final int MAX_LISTED = 20;

    /** For each name, its shape or its kind. */
    private final Map<String, String> descriptions = new LinkedHashMap<>();

    /** Scalars, such as a carrier frequency that is saved beside the array, are never meant. */
    private final List<String> arrays = new ArrayList<>();

    void addNumbers(String name, List<Integer> shape) {
        add(name, Header.tuple(shape));
        if (shape.stream().anyMatch(size -> size > 1) && !shape.contains(0)) {
            arrays.add(name);
        }
    }

    void add(String name, String description) {
        if (descriptions.size() == MAX_COUNT) {
            throw new BadInputException(
                    "the file has more than " + MAX_COUNT + " variables, which is the limit.",
                    "Save the array in a file of its own.");
        }
        descriptions.put(name, description);
    }

    /** The name that was asked for, or else that of the only array. */
    String choose(Optional<String> wanted) {
        if (descriptions.isEmpty()) {
            throw new BadInputException("the file has no variables.", "Save an array of numbers in it.");
        }
        if (wanted.isPresent() ? descriptions.containsKey(wanted.get()) : arrays.size() == 1) {
            return wanted.orElseGet(() -> arrays.get(0));
        }
        if (wanted.isEmpty() && descriptions.size() == 1) {
            return descriptions.keySet().iterator().next();
        }
        throw new BadInputException(
                wanted.map(name -> "there is no variable " + printable(name) + ".")
                        .orElse(
                                arrays.isEmpty()
                                        ? "no variable is an array of numbers."
                                        : "several variables are arrays of numbers."),
                "Set variable to one of: "
                        + descriptions.entrySet().stream()
                                .limit(MAX_LISTED)
                                .map(each -> printable(each.getKey()) + " " + each.getValue())
                                .collect(Collectors.joining(", "))
                        + (descriptions.size() > MAX_LISTED ? ", and more." : "."));
    }

    /** A damaged name must not reach a terminal as control codes. */
    static String printable(String name) {
        return name.substring(0, Math.min(name.length(), 128)).replaceAll("\\p{C}", "?");
    }
}
