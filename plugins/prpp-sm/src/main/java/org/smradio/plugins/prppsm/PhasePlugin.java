package org.smradio.plugins.prppsm;

import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.PrecoderContext;
import org.smradio.api.stage.PrecoderPlugin;
import org.smradio.api.view.PerUseView;

/** The precoders {@code prpp} and {@code prpp-sm}. */
public abstract class PhasePlugin implements PrecoderPlugin {
    static final Param<Integer> SIZE = Param.integer("size", 4)
            .range(1, 1024)
            .help("Number of channel uses that are precoded together (the paper's p).");
    static final Param<Long> SEED = Param.longInteger("seed")
            .byDefault(1L)
            .help("Seed of the phases, which are fixed for the run. At a small size, the BER depends on it.");

    private static final int MAX_PHASES = 1 << 22;

    /** Columns of the matrix for each use. */
    abstract int width(PrecoderContext context, Settings settings);

    abstract Support checkAntennas(int tx);

    @Override
    public Support supports(PrecoderContext context, Settings settings) {
        int size = settings.get(SIZE);
        return checkAntennas(context.antennas().tx())
                .and(checkWaveform(context, size))
                .and(checkMemory(size, width(context, settings)));
    }

    private static Support checkWaveform(PrecoderContext context, int size) {
        if (context.view() != PerUseView.class) {
            return Support.no(
                    "needs independent channel uses, but this waveform mixes them", "Use the waveform flat or ofdm.");
        }
        int subcarriers = context.numerology().uses();
        if (PhasePrecoder.isFlat(context) || subcarriers % size == 0) {
            return Support.yes();
        }
        int divisor = IntStream.range(1, size)
                .filter(each -> subcarriers % each == 0)
                .max()
                .orElseThrow();
        return Support.no(
                        "needs a size that divides the subcarriers, but size is %d and subcarriers is %d"
                                .formatted(size, subcarriers),
                        "Set size to %d, or subcarriers to a multiple of %d, or use the waveform flat."
                                .formatted(divisor, size))
                .about(SIZE.name());
    }

    private static Support checkMemory(int size, int width) {
        long phases = (long) size * size * width;
        if (phases <= MAX_PHASES) {
            return Support.yes();
        }
        return Support.no(
                        "would need %d phases (size² · tx), and the limit is %d".formatted(phases, MAX_PHASES),
                        "Set size to %d or less, or use fewer antennas."
                                .formatted((int) Math.sqrt((double) MAX_PHASES / width)))
                .about(SIZE.name());
    }

    @Override
    public Precoder create(PrecoderContext context, Settings settings) {
        return new PhasePrecoder(
                context, PhaseMatrix.random(settings.get(SIZE), width(context, settings), settings.get(SEED)));
    }

    /** The precoder {@code prpp} of Section II-A. */
    @Component(service = PrecoderPlugin.class)
    public static final class Prpp extends PhasePlugin {
        @Override
        public Description describe() {
            return Description.of(
                    "prpp",
                    "Pseudo-random phase precoding: one antenna spreads each point over several channel uses.",
                    SIZE,
                    SEED);
        }

        @Override
        int width(PrecoderContext context, Settings settings) {
            return 1;
        }

        @Override
        Support checkAntennas(int tx) {
            return tx == 1
                    ? Support.yes()
                    : Support.no("sends from one antenna, but tx is " + tx, "Set tx to 1, or use prpp-sm.")
                            .about("tx");
        }
    }

    /** The precoder {@code prpp-sm} of Section III. */
    @Component(service = PrecoderPlugin.class)
    public static final class PrppSm extends PhasePlugin {
        /** The bits that the phases spread. */
        enum Precode {
            /** A·P·A·x, with a p × p·tx matrix. */
            ALL,
            /** Footnote 1's A·P·x, with a p × p matrix. */
            POINTS
        }

        private static final Param<Precode> PRECODE = Param.choice("precode", Precode.class)
                .byDefault(Precode.ALL)
                .help(
                        "With points, as in the paper's footnote 1, the spatial bits are not precoded and gain no diversity.");

        @Override
        public Description describe() {
            return Description.of(
                    "prpp-sm",
                    "SM whose points and spatial bits are spread over several channel uses by pseudo-random phases.",
                    SIZE,
                    SEED,
                    PRECODE);
        }

        @Override
        int width(PrecoderContext context, Settings settings) {
            return settings.get(PRECODE) == Precode.ALL ? context.antennas().tx() : 1;
        }

        @Override
        Support checkAntennas(int tx) {
            int below = Integer.highestOneBit(tx);
            return tx == below
                    ? Support.yes()
                    : Support.no(
                                    "needs a power of two of transmit antennas, but tx is " + tx,
                                    "Set tx to %d or %d.".formatted(below, 2 * below))
                            .about("tx");
        }
    }
}
