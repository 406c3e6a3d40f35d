package org.smradio.launcher;

import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;

/** A Markdown page, as its links, anchors and code. */
final class ManualPage {
    private final Path file;
    private final Node document;

    ManualPage(Path file) {
        this.file = file;
        try {
            document = Parser.builder().build().parse(Files.readString(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The pages at the top of the checkout, and those in docs. */
    static List<ManualPage> all() throws IOException {
        try (Stream<Path> docs = Files.walk(Program.ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of("README.md", "CONTRIBUTING.md", "CHANGELOG.md")
                                    .map(Program.ROOT::resolve),
                            docs.filter(path -> path.toString().endsWith(".md")).sorted())
                    .map(ManualPage::new)
                    .toList();
        }
    }

    Path file() {
        return file;
    }

    String name() {
        return file.getFileName().toString();
    }

    <T extends Node> Stream<T> find(Class<T> type) {
        return within(document).filter(type::isInstance).map(type::cast);
    }

    private static Stream<Node> within(Node parent) {
        return Stream.iterate(parent.getFirstChild(), node -> node != null, Node::getNext)
                .flatMap(node -> Stream.concat(Stream.of(node), within(node)));
    }

    /** Where its links and images lead, but for those to the web. */
    List<String> targets() {
        return Stream.concat(
                        find(Link.class).map(Link::getDestination),
                        find(Image.class).map(Image::getDestination))
                .filter(target -> !target.matches("https?://.*"))
                .toList();
    }

    /** As GitHub names its headings. */
    List<String> anchors() {
        Map<String, Integer> seen = new HashMap<>();
        List<String> anchors = new ArrayList<>();
        for (Heading heading : find(Heading.class).toList()) {
            String name = text(heading)
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^\\p{L}\\p{N} _-]", "")
                    .replace(' ', '-');
            int earlier = seen.merge(name, 1, Integer::sum) - 1;
            anchors.add(earlier == 0 ? name : name + "-" + earlier);
        }
        return anchors;
    }

    private static String text(Heading heading) {
        return within(heading)
                .map(node -> node instanceof Text text
                        ? text.getLiteral()
                        : node instanceof Code code ? code.getLiteral() : "")
                .collect(Collectors.joining());
    }

    /** The blocks right under a heading. */
    List<FencedCodeBlock> blocksUnder(String title) {
        return find(Heading.class)
                .filter(heading -> text(heading).equals(title))
                .flatMap(heading -> Stream.iterate(
                        heading.getNext(), node -> node != null && !(node instanceof Heading), Node::getNext))
                .filter(FencedCodeBlock.class::isInstance)
                .map(FencedCodeBlock.class::cast)
                .toList();
    }

    Stream<ManualCommand> commands() {
        return find(FencedCodeBlock.class)
                .filter(block -> block.getInfo().equals("sh"))
                .flatMap(block -> ManualCommand.in(block.getLiteral()).stream());
    }

    @Override
    public String toString() {
        return name();
    }
}
