package org.smradio.host.experiment;

import java.util.List;

/**
 * One line of the plot.
 *
 * @param name unique in its experiment; the user's text, so it may hold any character
 * @param points in order of rising SNR, or in the order of the sweep where that is the x axis
 * @param theory the bounds to draw beside it
 */
public record Curve(String name, List<Point> points, List<TheoryLine> theory) {
    public Curve(String name, List<Point> points) {
        this(name, points, List.of());
    }
}
