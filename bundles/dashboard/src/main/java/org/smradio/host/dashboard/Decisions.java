package org.smradio.host.dashboard;

import java.util.List;
import java.util.stream.IntStream;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexTable;
import org.smradio.host.modem.Symbols;

/** The constellation plot: a frame's first equalised symbols, and the receiver's decisions on them. */
record Decisions(
        long frame,
        int streams,
        int spatialBits,
        int pointBits,
        List<Integer> decided,
        List<Integer> sent,
        Symbols.Method method,
        Points points,
        Points ideal)
        implements View {
    private static final int MAX_IDEAL_POINTS = 1024;

    record Points(List<Double> re, List<Double> im) {
        static Points of(List<Complex> points) {
            return new Points(
                    View.rounded(points.stream().mapToDouble(Complex::re), 3),
                    View.rounded(points.stream().mapToDouble(Complex::im), 3));
        }
    }

    static Decisions of(long frame, Symbols symbols) {
        ComplexTable ideal = symbols.alphabet().constellation().points();
        return new Decisions(
                frame,
                symbols.alphabet().streams(),
                symbols.alphabet().spatialBits(),
                symbols.alphabet().constellation().bits(),
                symbols.decided(),
                symbols.sent().orElse(List.of()),
                symbols.method(),
                Points.of(symbols.points()),
                Points.of(IntStream.range(0, Math.min(MAX_IDEAL_POINTS, ideal.rows() * ideal.columns()))
                        .mapToObj(point -> ideal.get(point / ideal.columns(), point % ideal.columns()))
                        .toList()));
    }
}
