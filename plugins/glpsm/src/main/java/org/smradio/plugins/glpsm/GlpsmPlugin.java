package org.smradio.plugins.glpsm;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.PrecoderContext;
import org.smradio.api.stage.PrecoderPlugin;

/** The precoder {@code glpsm}: single-stream (13), with more spatial bits (22), and multi-stream (section 4). */
@Component
public final class GlpsmPlugin implements PrecoderPlugin {
    private static final Param<Integer> STREAMS = Param.integer("streams", 1)
            .range(1, 64)
            .help("Number of streams. Each has its own group of neighbouring antennas.");
    private static final Param<Integer> SPATIAL_BITS = Param.integer("spatial_bits")
            .unlessGiven("log2 of the antennas per stream")
            .range(0, 10)
            .unit("bits")
            .help("Spatial bits of each stream; more than the default is the paper's GSS-GLPSM.");

    @Override
    public Description describe() {
        return Description.of(
                "glpsm",
                "Generalised LPSM: one or more streams, with any number of spatial bits.",
                STREAMS,
                SPATIAL_BITS);
    }

    @Override
    public Settings complete(PrecoderContext context, Settings settings) {
        int width = context.antennas().tx() / settings.get(STREAMS);
        return Integer.bitCount(width) == 1
                ? settings.withDefault(SPATIAL_BITS, Integer.numberOfTrailingZeros(width))
                : settings;
    }

    @Override
    public Support supports(PrecoderContext context, Settings settings) {
        int tx = context.antennas().tx();
        int streams = settings.get(STREAMS);
        if (tx % streams != 0) {
            String divisors = IntStream.rangeClosed(1, tx)
                    .filter(divisor -> tx % divisor == 0)
                    .mapToObj(Integer::toString)
                    .collect(Collectors.joining(", "));
            return Support.no(
                            "cannot share %d antennas equally among %d streams".formatted(tx, streams),
                            "Set streams to one of: %s.".formatted(divisors))
                    .about(STREAMS.name());
        }
        int width = tx / streams;
        Optional<Integer> bits = settings.find(SPATIAL_BITS);
        if (bits.isEmpty()) {
            return Support.no(
                            "has %d antennas for each stream, which is not a power of two".formatted(width),
                            "Set tx to %d, or give spatial_bits.".formatted(Integer.highestOneBit(width) * streams))
                    .about("tx");
        }
        if (width == 1 && bits.get() > 0) {
            return Support.no(
                            "cannot carry spatial bits on a stream of one antenna",
                            "Use more antennas or fewer streams, or leave spatial_bits out.")
                    .about(SPATIAL_BITS.name());
        }
        return Support.yes();
    }

    @Override
    public Precoder create(PrecoderContext context, Settings settings) {
        int streams = settings.get(STREAMS);
        int vectors = 1 << settings.get(SPATIAL_BITS);
        ComplexTable spatial = new ComplexTable(
                vectors,
                context.antennas().tx() / streams,
                (vector, antenna) -> Complex.polar(1, 2 * Math.PI * antenna * vector / vectors));
        Alphabet alphabet = new Alphabet(streams, spatial, context.constellation());
        return () -> alphabet;
    }
}
