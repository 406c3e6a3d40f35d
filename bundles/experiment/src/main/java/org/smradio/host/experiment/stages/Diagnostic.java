package org.smradio.host.experiment.stages;

import java.util.function.Supplier;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.document.Words;

/** An error or a warning about a link: where it is, what is wrong, and how to fix it. */
public record Diagnostic(String place, String problem, String fix) {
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

    public String warning() {
        return place + ": " + Words.sentence(problem) + "\n" + Words.sentence(fix);
    }

    public BadInputException refusal() {
        return new BadInputException(problem, fix).at(place);
    }
}
