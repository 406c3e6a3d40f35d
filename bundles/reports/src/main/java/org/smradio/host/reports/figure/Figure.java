package org.smradio.host.reports.figure;

import java.util.List;

/**
 * Curves on one pair of axes.
 *
 * @param series a series' place decides its look, so one without samples keeps its place
 * @param footnote may be empty
 */
public record Figure(String title, Axis x, Axis y, List<Series> series, String footnote) {}
