package org.smradio.host.link;

import java.util.List;

/**
 * How a link has ended.
 *
 * @param status with all the swaps that were kept
 * @param problems why the run has failed, in whole sentences; empty if it has not
 */
public record LinkResult(LinkStatus status, List<String> problems) {}
