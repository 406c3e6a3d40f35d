package org.smradio.host.link;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * How a link has ended.
 *
 * @param status with all the swaps that were kept
 * @param problems why the run has failed, in whole sentences; empty if it has not
 * @param report link.json, if it has been written
 */
public record LinkResult(LinkStatus status, List<String> problems, Optional<Path> report) {}
