package org.smradio.launcher;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * What changed between two listings of promises. A line is {@code OWNER | FACT}. Most facts offer something, so losing
 * one is a break. One that starts with {@link #DUTY} asks something of users, so gaining one is a break, unless its
 * owner is new too.
 */
record Baseline(List<String> breaks, List<String> additions) {
    static final String DUTY = "requires ";
    private static final String BAR = " | ";

    static String line(String owner, String fact) {
        return owner + BAR + fact;
    }

    static Baseline compare(Set<String> promised, Set<String> present) {
        Set<String> owners = promised.stream().map(Baseline::owner).collect(Collectors.toSet());
        List<String> breaks = new ArrayList<>();
        List<String> additions = new ArrayList<>();
        for (String line : new TreeSet<>(promised)) {
            if (!present.contains(line)) {
                (isDuty(line) ? additions : breaks).add("gone: " + line);
            }
        }
        for (String line : new TreeSet<>(present)) {
            if (!promised.contains(line)) {
                (isDuty(line) && owners.contains(owner(line)) ? breaks : additions).add("new:  " + line);
            }
        }
        return new Baseline(breaks, additions);
    }

    private static String owner(String line) {
        return line.substring(0, line.indexOf(BAR));
    }

    private static boolean isDuty(String line) {
        return line.contains(BAR + DUTY);
    }
}
