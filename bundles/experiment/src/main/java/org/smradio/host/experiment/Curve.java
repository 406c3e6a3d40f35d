package org.smradio.host.experiment;

import java.util.List;

/**
 * One line of the plot.
 *
 * @param name unique in its experiment; the user's text, so it may hold any character
 * @param points in order of rising SNR, or in the order of the sweep where that is the x axis
 * @param bounds to draw beside it
 */
public record Curve(String name, List<Point> points, List<BoundRequest> bounds) {
    /**
     * An entry of the key {@code theory}. The simulation decides whether the bound applies to the link.
     *
     * @param place with {@code curve}, for the message if it does not
     */
    public record BoundRequest(Bound bound, String place, String curve) {}

    public Curve(String name, List<Point> points) {
        this(name, points, List.of());
    }
}
