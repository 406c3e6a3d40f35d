package org.smradio.host.reports.figure;

import java.util.List;

/**
 * Curves on one pair of axes.
 *
 * @param series a series' index decides its style, so one without samples stays in the list
 * @param footnote may be empty
 */
public record Figure(String title, Axis x, Axis y, List<Series> series, String footnote) {}
