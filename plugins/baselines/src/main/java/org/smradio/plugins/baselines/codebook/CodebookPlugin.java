package org.smradio.plugins.baselines.codebook;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.BadInputException;
import org.smradio.api.DataFile;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.Value;
import org.smradio.api.precoding.GroupPrecoder;
import org.smradio.api.precoding.GroupPrecoder.Placement;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.PrecoderContext;
import org.smradio.api.stage.PrecoderPlugin;

/** An alphabet from a table, {@code [label][antenna]} or {@code [label][use of a group][antenna]}. */
@Component
public final class CodebookPlugin implements PrecoderPlugin {
    /** What a row of the table is. */
    enum RowKind {
        WHOLE,
        SPATIAL
    }

    /** The direction in which a codeword's uses follow each other. */
    enum Over {
        FREQUENCY,
        TIME
    }

    static final Param<DataFile> FILE = Param.file("file")
            .help("A .npy or CSV table of vectors, [label][antenna], or with a group [label][use][antenna].");
    static final Param<RowKind> ROWS = Param.choice("rows", RowKind.class)
            .byDefault(RowKind.WHOLE)
            .help(
                    "Whether a row is a whole transmit vector, or a spatial vector that is multiplied by the modulation's point.");
    static final Param<Table.Columns> COLUMNS = Param.choice("columns", Table.Columns.class)
            .unlessGiven("as the header says, or else complex")
            .help(
                    "With complex, each antenna has one column. With pairs the columns are re, im, re, im, and with halves re, re, im, im.");

    static final Param<Integer> GROUP = Param.integer("group")
            .unlessGiven("1")
            .range(1, 64)
            .help(
                    "The number of channel uses that one row covers. A row lists the antennas of its first use, then of the next.");
    static final Param<Over> OVER = Param.choice("over", Over.class)
            .unlessGiven("frequency; time on flat")
            .help("Whether a group is subcarriers of one symbol, or one subcarrier in consecutive symbols.");
    static final Param<Boolean> INTERLEAVE = Param.flag("interleave", false)
            .unlessGiven("false")
            .help("Spreads each group's subcarriers evenly over the band, for frequency diversity.");
    static final Param<Integer> SPATIAL_BITS = Param.integer("spatial_bits")
            .unlessGiven("all bits that choose the row")
            .range(0, Alphabet.MAX_BITS_PER_STREAM)
            .help("How many of a label's first bits the results count as spatial bits.");
    static final Param<List<Double>> SPATIAL_POSITIONS = Param.numbers("spatial_positions")
            .unlessGiven("as spatial_bits says")
            .range(0, Alphabet.MAX_BITS_PER_STREAM - 1)
            .help("The spatial bits of a label if they are not its first; 0 is the most significant bit.");

    private record Request(Settings settings, int tx, List<Complex> points) {}

    private record Built(Request request, Alphabet alphabet) {}

    /** Every thread and point of a curve asks for the same alphabet. */
    private Optional<Built> last = Optional.empty();

    @Override
    public Description describe() {
        return Description.of(
                "codebook",
                "Your own table of vectors, from a .npy or CSV file.",
                FILE,
                ROWS,
                COLUMNS,
                GROUP,
                OVER,
                INTERLEAVE,
                SPATIAL_BITS,
                SPATIAL_POSITIONS);
    }

    @Override
    public boolean ignoresModulation(Settings settings) {
        return settings.get(ROWS) != RowKind.SPATIAL;
    }

    @Override
    public Support supports(PrecoderContext context, Settings settings) {
        if (settings.find(SPATIAL_BITS).isPresent()
                && settings.find(SPATIAL_POSITIONS).isPresent()) {
            return Support.no("takes spatial_bits or spatial_positions, but has both", "Remove one of them.")
                    .about(SPATIAL_POSITIONS.name());
        }
        if (group(settings) == 1) {
            return settings.find(OVER).isPresent() || settings.find(INTERLEAVE).orElse(false)
                    ? Support.doubtful(
                            "has no group, so over and interleave have no effect", "Set group, or remove them.")
                    : Support.yes();
        }
        if (placement(settings) == Placement.TIME && settings.find(INTERLEAVE).orElse(false)) {
            return Support.no("interleaves only subcarriers, but over is time", "Remove interleave or over.")
                    .about(INTERLEAVE.name());
        }
        if (!ignoresModulation(settings) && context.constellation().points().rows() > 1) {
            return Support.no(
                            "cannot multiply a group by a modulation that rotates from use to use", "Use bpsk or qpsk.")
                    .about("modulation");
        }
        return GroupPrecoder.supports(context, group(settings), placement(settings));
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
        return alphabet.group() == 1 ? () -> alphabet : new GroupPrecoder(context, alphabet, placement(settings));
    }

    private static Alphabet build(Settings settings, int tx, Constellation constellation) {
        DataFile file = settings.get(FILE);
        int group = group(settings);
        Table table = NpyTable.suits(file) ? NpyTable.read(file, group, tx) : CsvTable.read(file, group, tx);
        Alphabet alphabet = new Alphabet(1, table.vectors(tx, group, settings.find(COLUMNS)), constellation);
        new DuplicateVectors(alphabet).refuse(table);
        return alphabet.overGroup(group).withSpatialMask(spatialMask(settings, alphabet));
    }

    private static int spatialMask(Settings settings, Alphabet alphabet) {
        int bits = alphabet.bitsPerStream();
        int first = settings.find(SPATIAL_BITS).orElse(alphabet.spatialBits());
        if (first > bits) {
            throw new BadInputException(
                    "spatial_bits is %d, but a label of the codebook has %d bits.".formatted(first, bits),
                    "Set spatial_bits to " + bits + " or less.");
        }
        int mask = 0;
        for (double position : settings.find(SPATIAL_POSITIONS)
                .orElse(IntStream.range(0, first).asDoubleStream().boxed().toList())) {
            if (position >= bits || position != Math.rint(position)) {
                throw new BadInputException(
                        "spatial_positions has %s, but the bits of a label are 0 to %d."
                                .formatted(new Value.Real(position).text(), bits - 1),
                        "List whole numbers in that range; 0 is the most significant bit.");
            }
            mask |= 1 << (bits - 1 - (int) position);
        }
        return mask;
    }

    private static int group(Settings settings) {
        return settings.find(GROUP).orElse(1);
    }

    private static Placement placement(Settings settings) {
        if (settings.find(OVER).equals(Optional.of(Over.TIME))) {
            return Placement.TIME;
        }
        return settings.find(INTERLEAVE).orElse(false) ? Placement.INTERLEAVED : Placement.ADJACENT;
    }
}
