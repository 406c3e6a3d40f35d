package org.smradio.host.dashboard;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexTable;
import org.smradio.host.modem.Symbols;
import org.smradio.host.reports.JsonWriter;

/** The first symbols of a frame: where they lie, and what the receiver took them for. */
record Decisions(long frame, Symbols symbols) implements View {
    private static final int MOST_IDEAL_POINTS = 1024;

    @Override
    public void write(JsonWriter json) throws IOException {
        json.count("frame", frame);
        json.count("streams", symbols.alphabet().streams());
        json.count("spatial_bits", symbols.alphabet().spatialBits());
        json.count("point_bits", symbols.alphabet().constellation().bits());
        writeLabels(json, "decided", symbols.decided());
        writeLabels(json, "sent", symbols.sent().orElse(List.of()));
        json.text("method", symbols.method().name().toLowerCase(Locale.ROOT));
        json.object("points", symbols.points(), Decisions::writePoints);
        ComplexTable ideal = symbols.alphabet().constellation().points();
        json.object(
                "ideal",
                IntStream.range(0, Math.min(MOST_IDEAL_POINTS, ideal.rows() * ideal.columns()))
                        .mapToObj(point -> ideal.get(point / ideal.columns(), point % ideal.columns()))
                        .toList(),
                Decisions::writePoints);
    }

    private static void writeLabels(JsonWriter json, String name, List<Integer> labels) throws IOException {
        json.numbers(name, labels.stream().mapToDouble(Integer::doubleValue).toArray(), 0);
    }

    private static void writePoints(JsonWriter json, List<Complex> points) throws IOException {
        json.numbers("re", points.stream().mapToDouble(Complex::re).toArray(), 3);
        json.numbers("im", points.stream().mapToDouble(Complex::im).toArray(), 3);
    }
}
