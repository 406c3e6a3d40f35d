package org.smradio.host.experiment;

import java.util.function.Consumer;
import org.smradio.api.BadInputException;
import org.smradio.api.Support;
import org.smradio.host.experiment.document.Entry;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.phy.plugin.Kind;

/** What a stage has against a link, as a user reads it. */
record Finding(String place, String problem, String fix) {
    /** Points to the key that the plugin blames if the user gave it, and to the stage otherwise. */
    static Finding of(Kind<?> kind, Request request, Draft draft, Support support) {
        return of(kind.key() + " " + request.name(), request.section(), draft, support);
    }

    /** The same for a section that has no plugin. */
    static Finding of(String key, Draft draft, Support support) {
        return of(key, draft.section(key), draft, support);
    }

    private static Finding of(String owner, Section section, Draft draft, Support support) {
        String place = support.key().isEmpty()
                ? section.place()
                : section.find(support.key())
                        .map(Entry::place)
                        .or(() -> draft.placeOf(support.key()))
                        .orElse(section.place());
        return new Finding(place, owner + " " + support.reason() + ".", support.fix());
    }

    /** The same fault, safe to show whatever text a user or a plugin put into it. */
    static BadInputException printable(BadInputException fault) {
        return new BadInputException(Words.sentence(fault.problem()), Words.sentence(fault.fix()));
    }

    /** Puts a remark such as "curve 2" at the end of a sentence. */
    static String remark(String sentence, String remark) {
        return sentence.replaceFirst("\\.$", "") + " (" + remark + ").";
    }

    /** Refuses what is impossible, and passes on what is doubtful. */
    void report(Support.Verdict verdict, Consumer<Finding> doubts) {
        if (verdict == Support.Verdict.IMPOSSIBLE) {
            throw refusal();
        }
        if (verdict == Support.Verdict.DOUBTFUL) {
            doubts.accept(this);
        }
    }

    String warning() {
        return place + ": " + Words.sentence(problem) + "\n" + Words.sentence(fix);
    }

    BadInputException refusal() {
        return new BadInputException(problem, fix).at(place);
    }
}
