package org.smradio.plugins.baselines.codebook;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.DataFile;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.PrecoderContext;
import org.smradio.api.stage.PrecoderPlugin;

/** An alphabet from a table, {@code [label][antenna]}. */
@Component
public final class CodebookPlugin implements PrecoderPlugin {
    /** What a row of the table is. */
    enum RowKind {
        WHOLE,
        SPATIAL
    }

    static final Param<DataFile> FILE = Param.file("file").help("A .npy or CSV table of vectors, [label][antenna].");
    static final Param<RowKind> ROWS = Param.choice("rows", RowKind.class)
            .byDefault(RowKind.WHOLE)
            .help("Whole transmit vectors, which ignore the modulation, or spatial ones to multiply by its points.");
    static final Param<Table.Columns> COLUMNS = Param.choice("columns", Table.Columns.class)
            .unlessGiven("as the header says, or else complex")
            .help("One column for each antenna, or two: pairs is re, im, re, im, and halves is re, re, im, im.");

    private record Request(Settings settings, int tx, List<Complex> points) {}

    private record Built(Request request, Alphabet alphabet) {}

    /** Every thread and point of a curve asks for the same alphabet. */
    private Optional<Built> last = Optional.empty();

    @Override
    public Description describe() {
        return Description.of("codebook", "Your own table of vectors, from a .npy or CSV file.", FILE, ROWS, COLUMNS);
    }

    @Override
    public boolean ignoresModulation(Settings settings) {
        return settings.get(ROWS) != RowKind.SPATIAL;
    }

    @Override
    public synchronized Precoder create(PrecoderContext context, Settings settings) {
        Constellation constellation = settings.get(ROWS) == RowKind.SPATIAL
                ? context.constellation()
                : Constellation.of(List.of(Complex.ONE));
        ComplexTable points = constellation.points();
        Request request = new Request(
                settings,
                context.antennas().tx(),
                IntStream.range(0, points.rows() * points.columns())
                        .mapToObj(i -> points.get(i / points.columns(), i % points.columns()))
                        .toList());
        if (last.isEmpty() || !last.get().request().equals(request)) {
            last = Optional.of(new Built(request, build(settings, request.tx(), constellation)));
        }
        Alphabet alphabet = last.get().alphabet();
        return () -> alphabet;
    }

    private static Alphabet build(Settings settings, int tx, Constellation constellation) {
        DataFile file = settings.get(FILE);
        Table table = NpyTable.suits(file) ? NpyTable.read(file) : CsvTable.read(file);
        Alphabet alphabet = new Alphabet(1, table.vectors(tx, settings.find(COLUMNS)), constellation);
        new DuplicateVectors(alphabet).refuse(table);
        return alphabet;
    }
}
