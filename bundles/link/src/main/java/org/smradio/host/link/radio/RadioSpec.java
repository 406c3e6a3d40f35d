package org.smradio.host.link.radio;

import java.util.Locale;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.document.Words;

/**
 * A radio or a recording as typed: {@code NAME} or {@code NAME:ADDRESS}.
 *
 * @param option that it was given to, for messages
 */
public record RadioSpec(String option, String name, String address) {
    public static final String LOOPBACK = "loopback";

    public static RadioSpec parse(String option, String text) {
        String[] parts = text.split(":", 2);
        String name = parts[0].strip().toLowerCase(Locale.ROOT);
        if (name.isEmpty() || name.contains("/") || name.contains(".")) {
            throw new BadInputException(
                    "%s: %s does not start with the name of a radio or of a format."
                            .formatted(option, Words.quote(text)),
                    "For a recording, write sigmf:PATH or raw:TYPE:PATH.");
        }
        if (name.equals(LOOPBACK) && parts.length > 1) {
            throw new BadInputException(
                    option + ": loopback takes no address.", "Set channel, snr_db and front_end in the file instead.");
        }
        return new RadioSpec(option, name, parts.length > 1 ? parts[1] : "");
    }

    public boolean isLoopback() {
        return name.equals(LOOPBACK);
    }

    public String text() {
        return address.isEmpty() ? name : name + ":" + address;
    }

    /** A fault in this spec, whose text starts the sentence. */
    public BadInputException refusal(String problem, String fix) {
        return new BadInputException("%s: %s %s.".formatted(option, Words.sentence(text()), problem), fix);
    }
}
