package org.smradio.host.experiment.stages;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.smradio.api.BadInputException;
import org.smradio.api.Support;
import org.smradio.host.experiment.document.Entry;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.experiment.keys.KeyReader.StageRequest;
import org.smradio.host.experiment.keys.RawConfig;
import org.smradio.host.experiment.keys.Section;
import org.smradio.host.phy.plugin.Kind;

/** An error or a warning about a link: where it is, what is wrong, and how to fix it. */
public record Diagnostic(String place, String problem, String fix) {
    /** Points to the key that the plugin blames if the user gave it, and to the stage otherwise. */
    public static Diagnostic of(Kind<?> kind, StageRequest request, RawConfig raw, Support support) {
        return of(kind.key() + " " + request.name(), request.section(), raw, support);
    }

    /** The same for a section that has no plugin. */
    public static Diagnostic of(String key, RawConfig raw, Support support) {
        return of(key, raw.section(key), raw, support);
    }

    private static Diagnostic of(String owner, Section section, RawConfig raw, Support support) {
        String place = support.key().isEmpty()
                ? section.place()
                : section.find(support.key())
                        .map(Entry::place)
                        .or(() -> raw.placeOf(support.key()))
                        .orElse(section.place());
        return new Diagnostic(place, owner + " " + support.reason() + ".", support.fix());
    }

    /** The same error without control characters, whatever text a user or a plugin put into it. */
    public static BadInputException printable(BadInputException error) {
        return new BadInputException(Words.sentence(error.problem()), Words.sentence(error.fix()));
    }

    /** Runs the work, and passes any error in the input through {@link #printable}. */
    public static <T> T printably(Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInputException e) {
            throw printable(e);
        }
    }

    /** Puts a remark such as "curve 2" at the end of a sentence. */
    public static String remark(String sentence, String remark) {
        return sentence.replaceFirst("\\.$", "") + " (" + remark + ").";
    }

    /** Throws for an impossible link, and passes on a warning for a doubtful one. */
    public void report(Support.Verdict verdict, Consumer<Diagnostic> diagnostics) {
        if (verdict == Support.Verdict.IMPOSSIBLE) {
            throw refusal();
        }
        if (verdict == Support.Verdict.DOUBTFUL) {
            diagnostics.accept(this);
        }
    }

    public String warning() {
        return place + ": " + Words.sentence(problem) + "\n" + Words.sentence(fix);
    }

    public BadInputException refusal() {
        return new BadInputException(problem, fix).at(place);
    }
}
