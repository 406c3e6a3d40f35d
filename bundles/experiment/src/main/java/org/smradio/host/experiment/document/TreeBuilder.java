package org.smradio.host.experiment.document;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.smradio.api.BadInputException;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.parser.Parser;

/**
 * Builds the tree from the parser's events. The library's own composer accepts duplicate keys and an alias to itself,
 * and bounds neither the depth nor the size that aliases expand to.
 */
final class TreeBuilder {
    private static final int MAX_DEPTH = 20;
    private static final int MAX_VALUES = 100_000;
    /** A long text counts as several values, so that aliases cannot multiply it without bound. */
    private static final int CHARACTERS_PER_VALUE = 64;

    private static final Pattern PLAIN_TAG =
            Pattern.compile("!|tag:yaml\\.org,2002:(str|int|float|bool|null|seq|map|merge)");

    private record Anchored(Node node, int values) {}

    private final Parser parser;
    private final IntFunction<String> placeOfLine;
    private final Map<Anchor, Anchored> anchors = new HashMap<>();
    private final List<Anchor> open = new ArrayList<>();
    private int values;
    /** Where the last scalar ended, if it ended in a digit. */
    private int endOfDigits = Integer.MIN_VALUE;

    TreeBuilder(Parser parser, IntFunction<String> placeOfLine) {
        this.parser = parser;
        this.placeOfLine = placeOfLine;
    }

    Node document() {
        Node document = new Node.Scalar("", placeOfLine.apply(1));
        parser.next();
        while (!parser.checkEvent(Event.ID.StreamEnd)) {
            Event start = parser.next();
            Node next = node(0);
            parser.next();
            if (!next.isEmpty() && !document.isEmpty()) {
                throw error(
                        start,
                        "a second YAML document starts here, and a file holds one experiment.",
                        "Remove the line with ---, or move the rest to a file of its own.");
            }
            document = next.isEmpty() ? document : next;
        }
        return document;
    }

    private Node node(int depth) {
        NodeEvent event = (NodeEvent) parser.next();
        if (depth > MAX_DEPTH) {
            throw error(
                    event, "lists and maps are nested more than " + MAX_DEPTH + " deep.", "Remove the extra levels.");
        }
        if (event instanceof AliasEvent alias) {
            return aliased(alias);
        }
        int before = values;
        event.getAnchor().ifPresent(open::add);
        Node node =
                event instanceof ScalarEvent scalar ? scalar(scalar) : collection((CollectionStartEvent) event, depth);
        if (event.getAnchor().isPresent()) {
            anchors.put(open.remove(open.size() - 1), new Anchored(node, values - before));
        }
        return node;
    }

    private Node aliased(AliasEvent alias) {
        String name = Words.quote("*" + alias.getAlias().getValue());
        if (open.contains(alias.getAlias())) {
            throw error(
                    alias, "the alias " + name + " is inside the value that it stands for.", "Write the value out.");
        }
        Anchored anchored = anchors.get(alias.getAlias());
        if (anchored == null) {
            throw error(
                    alias,
                    "the alias " + name + " has no anchor before it.",
                    "Mark a value with & and that name, or put quotes around text that starts with *.");
        }
        count(alias, anchored.values());
        return anchored.node();
    }

    private Node scalar(ScalarEvent event) {
        String text = event.getValue();
        checkTag(event, event.getTag());
        count(event, 1 + text.length() / CHARACTERS_PER_VALUE);
        boolean digits = event.isPlain() && !text.isEmpty() && Character.isDigit(text.charAt(text.length() - 1));
        endOfDigits = digits ? index(event.getEndMark()) : Integer.MIN_VALUE;
        return new Node.Scalar(text, place(event));
    }

    private Node collection(CollectionStartEvent start, int depth) {
        checkTag(start, start.getTag());
        count(start, 1);
        Node node = start.getEventId() == Event.ID.SequenceStart ? sequence(start, depth) : mapping(start, depth);
        parser.next();
        return node;
    }

    private Node sequence(Event start, int depth) {
        List<Node> items = new ArrayList<>();
        // For each item: 't' if only a comma separates its digits from those before, '0' if it also starts with a zero.
        StringBuilder commas = new StringBuilder();
        while (!parser.checkEvent(Event.ID.SequenceEnd)) {
            commas.append(digitsAfterComma()
                    .map(text -> text.matches("0\\d+") ? '0' : 't')
                    .orElse(' '));
            items.add(node(depth + 1));
        }
        // [0,5,10] is three numbers, but [0,5, 1,5] and [1,000] may well be two and one.
        boolean pairs = commas.indexOf("tt") < 0
                && commas.indexOf("t") != commas.lastIndexOf("t")
                && !bareCommaMeetsPoint(items, commas);
        if (pairs || commas.indexOf("0") >= 0) {
            throw error(
                    start,
                    "the commas in this list are ambiguous: some may be decimal commas or thousands separators.",
                    "Write numbers as 4.5 and 1000, with a comma and a space between them.");
        }
        return new Node.Sequence(List.copyOf(items), place(start));
    }

    /** As in [0,0.3,-0.2,0.1]: a number with a point has no decimal comma, so such commas separate items. */
    private static boolean bareCommaMeetsPoint(List<Node> items, CharSequence commas) {
        return IntStream.range(1, items.size())
                .filter(i -> commas.charAt(i) == 't')
                .anyMatch(i -> hasPoint(items.get(i - 1)) || hasPoint(items.get(i)));
    }

    private static boolean hasPoint(Node item) {
        return item instanceof Node.Scalar scalar && scalar.text().contains(".");
    }

    private Node mapping(Event start, int depth) {
        Map<String, Entry> entries = new LinkedHashMap<>();
        List<Entry> merged = new ArrayList<>();
        while (!parser.checkEvent(Event.ID.MappingEnd)) {
            Node key = node(depth + 1);
            if (!(key instanceof Node.Scalar name)) {
                throw key.error("a key must be a word, but this one is " + key.shown() + ".", "Write key: value.");
            }
            Entry entry = new Entry(name.text(), valueWithCommas(depth), name.place());
            if (name.text().equals("<<")) {
                merged.addAll(toMerge(entry.value()));
                continue;
            }
            Entry earlier = entries.putIfAbsent(Words.fold(entry.key()), entry);
            if (earlier != null) {
                throw entry.error(
                        "duplicate key " + Words.quote(entry.key()) + ": it was already given at " + earlier.place()
                                + ".",
                        "Keep one of the two.");
            }
        }
        merged.forEach(entry -> entries.putIfAbsent(Words.fold(entry.key()), entry));
        return new Node.Mapping(List.copyOf(entries.values()), place(start));
    }

    /** To YAML, {blocks: 1,000} has a second key, 000. The user meant one value, so it is put back together. */
    private Node valueWithCommas(int depth) {
        Node value = node(depth + 1);
        if (!(value instanceof Node.Scalar first)) {
            return value;
        }
        StringBuilder text = new StringBuilder(first.text());
        while (digitsAfterComma().isPresent()) {
            ScalarEvent digits = (ScalarEvent) parser.next();
            if (!node(depth + 1).isEmpty()) {
                throw error(digits, "a key cannot start with a digit.", "Check the commas in this line.");
            }
            text.append(',').append(digits.getValue());
            endOfDigits = index(digits.getEndMark());
        }
        return new Node.Scalar(text.toString(), first.place());
    }

    /** The next scalar, if it starts with a digit and only a comma separates it from the digit before. */
    private Optional<String> digitsAfterComma() {
        return parser.peekEvent() instanceof ScalarEvent next
                        && next.isPlain()
                        && index(next.getStartMark()) == endOfDigits + 1
                        && !next.getValue().isEmpty()
                        && Character.isDigit(next.getValue().charAt(0))
                ? Optional.of(next.getValue())
                : Optional.empty();
    }

    private static List<Entry> toMerge(Node value) {
        List<Entry> entries = new ArrayList<>();
        for (Node source : value.items()) {
            if (!(source instanceof Node.Mapping map)) {
                throw source.error(
                        "<< merges maps, but this is " + source.shown() + ".",
                        "Give it the alias of a map: <<: *name.");
            }
            entries.addAll(map.entries());
        }
        return entries;
    }

    private void checkTag(Event event, Optional<String> tag) {
        if (tag.isPresent() && !PLAIN_TAG.matcher(tag.get()).matches()) {
            throw error(
                    event,
                    "the YAML tag " + Words.quote(tag.get()) + " has no meaning here.",
                    "Remove it, or put quotes around text that starts with !.");
        }
    }

    private void count(Event event, int more) {
        values += more;
        if (values > MAX_VALUES) {
            throw error(
                    event,
                    "with every alias written out, there are more than " + MAX_VALUES + " values, which is the limit.",
                    "Use fewer aliases of aliases, and ranges such as 0:2:14 in place of long lists.");
        }
    }

    private BadInputException error(Event event, String problem, String fix) {
        return new BadInputException(problem, fix).at(place(event));
    }

    private String place(Event event) {
        return placeOfLine.apply(event.getStartMark().orElseThrow().getLine() + 1);
    }

    private static int index(Optional<Mark> mark) {
        return mark.orElseThrow().getIndex();
    }
}
