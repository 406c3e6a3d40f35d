package myplugin;

import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.Constellation;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.ModulationPlugin;

/** A modulation is a list of points. It works with every precoder and receiver. */
@Component
public final class MyPlugin implements ModulationPlugin {
    private static final Param<Double> RATIO =
            Param.number("ratio", 1.8).range(1.1, 10).help("The outer ring's radius over the inner one's.");

    @Override
    public Description describe() {
        return Description.of("my-plugin", "Star 16-QAM: two rings of eight points.", RATIO);
    }

    @Override
    public Constellation create(Antennas antennas, Settings settings) {
        // Your idea goes here. A point's place in the list is its label, and their number is a power of two.
        List<Complex> points = new ArrayList<>();
        for (int label = 0; label < 16; label++) {
            double radius = label < 8 ? 1 : settings.get(RATIO);
            int gray = label % 8;
            int step = gray ^ (gray >> 1) ^ (gray >> 2); // Neighbours on a ring differ in one bit.
            points.add(Complex.polar(radius, step * Math.PI / 4));
        }
        return Constellation.of(points); // This scales the mean energy to 1.
    }
}
