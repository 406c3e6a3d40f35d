package org.smradio.host.link;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.smradio.api.BadInputException;

/**
 * How a link has ended.
 *
 * @param status with all the swaps that were kept
 * @param problems why the run has failed, in whole sentences; empty if it has not
 * @param report link.json, if it has been written
 */
public record LinkResult(LinkStatus status, List<String> problems, Optional<Path> report) {
    /** The sentence for a failure that has ended a link. */
    public static String problem(Throwable cause) {
        return cause instanceof IOException || cause instanceof BadInputException
                ? cause.getMessage()
                : "smradio failed: " + cause;
    }
}
