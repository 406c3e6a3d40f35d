package org.smradio.testkit;

import java.util.List;
import java.util.stream.IntStream;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexTable;
import org.smradio.host.phy.config.Scheme;

/** Checks a constellation, which is an immutable table. */
final class ModulationChecks {
    private ModulationChecks() {}

    static void run(Scheme plan) {
        List<List<Complex>> turns = points(plan);
        Violation.unless(
                turns.equals(points(plan)),
                "is not deterministic: two calls of create() give different points",
                "Compute them from the settings alone, with a fixed seed if they are random.");
        for (List<Complex> points : turns) {
            EnergyCheck.requireOne(
                    block -> points.stream()
                            .mapToDouble(Complex::power)
                            .average()
                            .orElseThrow(),
                    0,
                    "the mean power of the points",
                    "Give every rotation the magnitude 1.");
            for (int label = 0; label < points.size(); label++) {
                for (int other = 0; other < label; other++) {
                    if (points.get(label).minus(points.get(other)).power() < 1e-10) {
                        throw new Violation(
                                "gives the labels " + other + " and " + label + " the same point",
                                "Give each label a point of its own.");
                    }
                }
            }
        }
    }

    /** {@code [turn][label]}. */
    private static List<List<Complex>> points(Scheme plan) {
        ComplexTable table = plan.modulation()
                .plugin()
                .create(plan.antennas(), plan.modulation().settings())
                .points();
        return IntStream.range(0, table.rows())
                .mapToObj(turn -> IntStream.range(0, table.columns())
                        .mapToObj(label -> table.get(turn, label))
                        .toList())
                .toList();
    }
}
