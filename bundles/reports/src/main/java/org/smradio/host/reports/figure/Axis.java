package org.smradio.host.reports.figure;

/** An axis, whose title includes the unit. */
public record Axis(Label title, Scale scale) {}
