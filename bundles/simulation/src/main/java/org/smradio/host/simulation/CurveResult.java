package org.smradio.host.simulation;

import java.util.List;
import org.smradio.host.experiment.Curve;

/** The finished points of a curve: its first ones, since {@code stop.ber} or an interruption may end it early. */
public record CurveResult(Curve curve, List<PointResult> points) {}
