package org.smradio.host.experiment;

import org.smradio.api.BadInputException;
import org.smradio.api.Support;

/** What a stage has against a link, as a user reads it. */
record Finding(String place, String problem, String fix) {
    /** Points to the key that the plugin blames if the user gave it, and to the stage otherwise. */
    static Finding of(Kind<?> kind, Variant variant, Support support) {
        Request request = variant.stages().get(kind);
        Draft draft = variant.draft();
        String place = support.key().isEmpty()
                ? request.section().place()
                : draft.placeOf(kind.key() + "." + support.key())
                        .or(() -> draft.placeOf(support.key()))
                        .orElse(request.section().place());
        return new Finding(place, kind.key() + " " + request.name() + " " + support.reason() + ".", support.fix());
    }

    /** Puts a remark such as "curve 2" at the end of a sentence. */
    static String remark(String sentence, String remark) {
        return sentence.replaceFirst("\\.$", "") + " (" + remark + ").";
    }

    BadInputException refusal() {
        return new BadInputException(problem, fix).at(place);
    }
}
