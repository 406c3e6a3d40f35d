package org.smradio.launcher.project;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import javax.lang.model.SourceVersion;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.link.radio.RadioSpec;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.Kind;

/** A name that works in an experiment file, as a folder, and in Java. */
public record PluginName(String text) {
    private static final int LONGEST = 40;
    private static final String WELL_FORMED = "[a-z0-9]+(-[a-z0-9]+)*";
    private static final String YAML_NUMBER = "[0-9]+(e-?[0-9]+)?|0x[0-9a-f]+|0o[0-7]+";
    private static final String WINDOWS_DEVICE = "con|prn|aux|nul|(com|lpt)[0-9]";

    /** Throws {@link BadInputException} unless the name is well formed and free. */
    public static PluginName check(String text, Catalog builtIn) {
        if (text.length() > LONGEST) {
            throw refusal(text, "it has %d characters, and the limit is %d".formatted(text.length(), LONGEST), "");
        }
        if (!text.matches(WELL_FORMED)) {
            String reason = "a name is lower-case letters and digits, with single hyphens between them";
            throw refusal(text, reason, wellFormed(text));
        }
        String instead = "my-" + text;
        if (SourceVersion.isKeyword(text) || text.equals("java")) {
            throw refusal(text, "Java reserves that word, and the name is also the package's", instead);
        }
        if (text.matches(YAML_NUMBER)) {
            throw refusal(text, "an experiment file would read it as a number", instead);
        }
        if (text.matches(WINDOWS_DEVICE)) {
            throw refusal(text, "Windows allows no folder of that name", instead);
        }
        if (text.equals(RadioSpec.LOOPBACK)) {
            throw refusal(text, "it means the built-in radio " + text, instead);
        }
        for (Kind<?> kind : Kind.ALL) {
            if (kind.key().equals(text)) {
                throw refusal(text, "it is a kind of plugin", instead);
            }
            // Files may write sc-fdma as scfdma, so that is taken too.
            Optional<String> taken = Words.match(
                    text, builtIn.plugins(kind).stream().map(Installed::name).toList());
            if (taken.isPresent()) {
                throw refusal(text, "it means the built-in %s %s".formatted(kind.key(), taken.get()), instead);
            }
        }
        return new PluginName(text);
    }

    /** The nearest well-formed name to the last part of a path: MyIdea gives my-idea. */
    private static String wellFormed(String text) {
        return text.replaceAll(".*[/\\\\](?=.)", "")
                .replaceAll("(?<=[a-z])(?=[A-Z])", "-")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "-")
                .replaceAll("^-|-$", "");
    }

    private static BadInputException refusal(String text, String reason, String instead) {
        return new BadInputException(
                "%s cannot name a plugin: %s.".formatted(Words.quote(text), reason),
                "Choose another, such as %s.".formatted(instead.isEmpty() ? "my-idea" : instead));
    }

    /** my-idea gives my_idea, and 16apsk gives plugin_16apsk. */
    String packageName() {
        return (startsWithDigit() ? "plugin_" : "") + text.replace('-', '_');
    }

    /** my-idea gives MyIdeaPlugin, and 16apsk gives Plugin16apsk. */
    String className() {
        String words = Arrays.stream(text.split("-"))
                .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
                .collect(Collectors.joining());
        return startsWithDigit() ? "Plugin" + words : words + "Plugin";
    }

    private boolean startsWithDigit() {
        return Character.isDigit(text.charAt(0));
    }
}
