package org.smradio.plugins.channels;

import static org.smradio.plugins.channels.Axes.Axis.RX;
import static org.smradio.plugins.channels.Axes.Axis.SNAPSHOT;
import static org.smradio.plugins.channels.Axes.Axis.SUBCARRIER;
import static org.smradio.plugins.channels.Axes.Axis.TX;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smradio.api.DataFile;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.Value;
import org.smradio.api.stage.Antennas;
import org.smradio.files.npy.NumericArray;
import org.smradio.plugins.channels.Axes.Axis;

/**
 * Matches the array in a measured channel's file to a link: the meaning of its axes, and the antennas in use. A shape
 * does not reveal the order of its axes, so nothing is guessed: a mismatch is refused, with the usual orders that fit.
 */
final class MeasuredLayout {
    private static final List<Axis> STANDARD = List.of(SNAPSHOT, RX, TX, SUBCARRIER);

    static final Param<List<Axis>> AXES = Param.choices("axes", Axis.class)
            .unlessGiven("[snapshot, rx, tx, subcarrier]")
            .help("The meaning of each of the array's axes, in order. A name may be repeated or left out.");
    static final Param<List<Double>> RX_ANTENNAS = antennas("rx_antennas", "receive");
    static final Param<List<Double>> TX_ANTENNAS = antennas("tx_antennas", "transmit");

    private record Convention(String name, List<Axis> meanings) {}

    private static final List<Convention> CONVENTIONS = List.of(
            new Convention("QuaDRiGa's order", List.of(RX, TX, SUBCARRIER, SNAPSHOT)),
            new Convention("Sionna's OFDM channel", List.of(SNAPSHOT, RX, RX, TX, TX, SNAPSHOT, SUBCARRIER)),
            new Convention("one snapshot", List.of(RX, TX, SUBCARRIER)),
            new Convention("one subcarrier, snapshots first", List.of(SNAPSHOT, RX, TX)),
            new Convention("one subcarrier, snapshots last", List.of(RX, TX, SNAPSHOT)),
            new Convention("one matrix", List.of(RX, TX)),
            new Convention("one response in each row", List.of(SNAPSHOT, SUBCARRIER)),
            new Convention("one response in each column", List.of(SUBCARRIER, SNAPSHOT)),
            new Convention("one response", List.of(SUBCARRIER)),
            new Convention("flat gains", List.of(SNAPSHOT)));

    private final DataFile file;
    private final Optional<String> variable;
    private final NumericArray array;
    private final List<Integer> shape;
    private final End rx;
    private final End tx;
    private final boolean axesGiven;
    private final Axes axes;

    MeasuredLayout(DataFile file, Antennas link, Settings settings) {
        this.file = file;
        rx = new End("rx", RX, link.rx(), settings.find(RX_ANTENNAS));
        tx = new End("tx", TX, link.tx(), settings.find(TX_ANTENNAS));
        axesGiven = settings.find(AXES).isPresent();
        variable = settings.find(MeasuredPlugin.VARIABLE);
        array = NumericArray.open(file, variable);
        List<Integer> sizes = new ArrayList<>(array.shape());
        while (array.dropsTrailingAxes()
                && sizes.size() < settings.find(AXES).map(List::size).orElse(0)) {
            sizes.add(1);
        }
        shape = List.copyOf(sizes);
        axes = new Axes(settings.find(AXES).orElse(STANDARD), shape);
    }

    private static Param<List<Double>> antennas(String name, String side) {
        return Param.numbers(name)
                .range(0, 1 << 28)
                .unlessGiven("all, which must be as many as the link has")
                .help("The file's " + side + " antennas that the link uses, counted from 0.");
    }

    Support check() {
        int count = shape.size();
        if (axes.meanings().size() != count) {
            return Support.no(
                            "takes the axes " + axes.names() + ", but the array in " + file.name() + " has the shape "
                                    + shape,
                            otherAxes())
                    .about(axesGiven ? AXES.name() : MeasuredPlugin.FILE.name());
        }
        Support lists = rx.checkList(axes, file).and(tx.checkList(axes, file));
        if (!lists.equals(Support.yes()) || fits(axes)) {
            return lists;
        }
        // A wrong order of axes looks like too many antennas, and choosing among those would hide the mistake.
        boolean suspect = !axesGiven && !conventions(true).isEmpty();
        String step = suspect
                ? "confirm it with axes: " + axes.names()
                : Stream.of(rx, tx)
                        .filter(end -> !end.fits(axes))
                        .map(end -> end.fix(axes))
                        .collect(Collectors.joining(", and "));
        return Support.no(
                        "reads the shape " + shape + " of " + file.name() + " as " + axes.names()
                                + ", which gives " + axes.summary() + ", but the link has rx " + rx.used() + " and tx "
                                + tx.used(),
                        otherAxes() + " If the reading above is right, " + step + ".")
                .about(rx.fits(axes) ? "tx" : "rx");
    }

    /** For a layout that {@link #check} accepts. */
    Snapshots.Selection selection() {
        return new Snapshots.Selection(file.sha256(), variable, axes, rx.chosen(), tx.chosen());
    }

    private static List<Integer> first(int count) {
        return IntStream.range(0, count).boxed().toList();
    }

    private boolean fits(Axes reading) {
        return rx.fits(reading) && tx.fits(reading);
    }

    /** The usual orders that give the link's antennas exactly, or else leave fewer unused than the present one. */
    private List<Convention> conventions(boolean exactly) {
        return CONVENTIONS.stream()
                .filter(convention -> convention.meanings().size() == shape.size()
                        && !convention.meanings().equals(axes.meanings()))
                .filter(convention -> {
                    Axes reading = new Axes(convention.meanings(), shape);
                    return exactly ? fits(reading) : surplus(reading) < surplus(axes);
                })
                .toList();
    }

    /** The antenna pairs beyond the link's; the largest int if this order of axes cannot serve the link at all. */
    private int surplus(Axes reading) {
        boolean serves = reading.meanings().size() == shape.size()
                && reading.size(RX) >= rx.used()
                && reading.size(TX) >= tx.used();
        return serves ? reading.size(RX) * reading.size(TX) - rx.used() * tx.used() : Integer.MAX_VALUE;
    }

    private String otherAxes() {
        if (!array.isComplex() && shape.size() > axes.meanings().size() && shape.get(shape.size() - 1) == 2) {
            return "If the last axis holds real and imaginary parts, join them: "
                    + "numpy.save('new.npy', h[..., 0] + 1j * h[..., 1]). Otherwise give axes one name for each axis.";
        }
        List<Convention> exact = conventions(true);
        StringBuilder fix = new StringBuilder();
        for (Convention convention : exact.isEmpty() ? conventions(false) : exact) {
            Axes reading = new Axes(convention.meanings(), shape);
            fix.append("For %s (%s), set axes: %s. ".formatted(convention.name(), reading.summary(), reading.names()));
        }
        return fix + "For another order, give axes one of snapshot, rx, tx and subcarrier for each axis.";
    }

    /** One end of the link: how many antennas it has, and which of the file's the user has listed for them. */
    private record End(String name, Axis axis, int used, Optional<List<Double>> listed) {
        boolean fits(Axes reading) {
            return listed.isPresent() ? used <= reading.size(axis) : used == reading.size(axis);
        }

        List<Integer> chosen() {
            return listed.map(numbers -> numbers.stream().map(Double::intValue).toList())
                    .orElse(first(used));
        }

        String fix(Axes axes) {
            int measured = axes.size(axis);
            return used > measured
                    ? "set " + name + " to " + measured
                    : "choose " + used + " of the " + measured + " antennas, as in " + name + "_antennas: "
                            + first(used);
        }

        Support checkList(Axes axes, DataFile file) {
            int measured = axes.size(axis);
            if (listed.isEmpty() || used > measured) {
                return Support.yes();
            }
            long valid = listed.get().stream()
                    .filter(number -> number == Math.rint(number) && number < measured)
                    .distinct()
                    .count();
            if (valid == used && listed.get().size() == used) {
                return Support.yes();
            }
            String key = name + "_antennas";
            String reason = "needs " + Quantities.count(used, "different whole number") + " from 0 to " + (measured - 1)
                    + " in " + key + ", because the link has " + name + " " + used + " and " + file.name() + " has "
                    + name + " " + measured + ", but it is " + new Value.Reals(listed.get()).text();
            String fix =
                    "List one of the file's antennas for each of the link's, as in " + key + ": " + first(used) + ".";
            return Support.no(reason, fix).about(key);
        }
    }
}
