package org.smradio.plugins.baselines;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.precoding.GroupPrecoder;
import org.smradio.api.precoding.GroupPrecoder.Placement;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Constellation;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.PrecoderContext;
import org.smradio.api.stage.PrecoderPlugin;

/**
 * OFDM with index modulation (Başar et al., IEEE Trans. Signal Process. 61(22), 2013). Each transmit antenna sends a
 * stream of its own, which is MIMO-OFDM-IM.
 */
@Component
public final class OfdmImPlugin implements PrecoderPlugin {
    static final Param<Integer> GROUP = Param.integer("group", 4)
            .range(2, 64)
            .help("The number of subcarriers in a group (subblock). It must divide the number of all subcarriers.");
    static final Param<Integer> ACTIVE = Param.integer("active", 2)
            .range(1, 64)
            .help("The number of active subcarriers in a group. Each sends a point of its own.");
    static final Param<Boolean> INTERLEAVE = Param.flag("interleave", false)
            .help("Spreads each group's subcarriers evenly over the band, for frequency diversity.");

    @Override
    public Description describe() {
        return Description.of(
                "ofdm-im",
                "OFDM with index modulation: the spatial bits choose the active subcarriers of each group.",
                GROUP,
                ACTIVE,
                INTERLEAVE);
    }

    @Override
    public Support supports(PrecoderContext context, Settings settings) {
        int group = settings.get(GROUP);
        int active = settings.get(ACTIVE);
        if (active > group) {
            return Support.no(
                            "needs active ≤ group, but active is " + active + " and group is " + group,
                            "Set active below " + group + ", or raise group.")
                    .about(ACTIVE.name());
        }
        int bits = ActivationPatterns.bits(group, active)
                + active * context.constellation().bits();
        if (bits > ActivationPatterns.MAX_TABLE_BITS) {
            return Support.no(
                            "would carry %d bits on each antenna with %d of %d subcarriers active, and the limit is %d"
                                    .formatted(bits, active, group, ActivationPatterns.MAX_TABLE_BITS),
                            "Use a smaller group, fewer active subcarriers or a smaller modulation.")
                    .about(ACTIVE.name());
        }
        if (context.constellation().points().rows() > 1) {
            return Support.no("cannot use a modulation that rotates from use to use", "Use bpsk or qpsk.")
                    .about("modulation");
        }
        Support indexed = active < group
                ? Support.yes()
                : Support.doubtful(
                                "carries no spatial bits, since all " + group + " subcarriers of a group are active",
                                "Set active below group.")
                        .about(ACTIVE.name());
        return GroupPrecoder.supports(context, group, placement(settings)).and(indexed);
    }

    @Override
    public Precoder create(PrecoderContext context, Settings settings) {
        int tx = context.antennas().tx();
        int group = settings.get(GROUP);
        int active = settings.get(ACTIVE);
        Constellation constellation = context.constellation();
        Alphabet alphabet = active == 1
                ? ActivationPatterns.withOnePoint(tx, group, active, constellation)
                : ActivationPatterns.withOwnPoints(tx, group, active, constellation);

        return new GroupPrecoder(context, alphabet.overGroup(group), placement(settings));
    }

    private static Placement placement(Settings settings) {
        return settings.get(INTERLEAVE) ? Placement.INTERLEAVED : Placement.ADJACENT;
    }
}
