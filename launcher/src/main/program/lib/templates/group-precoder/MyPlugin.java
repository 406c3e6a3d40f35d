package myplugin;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.precoding.GroupPrecoder;
import org.smradio.api.precoding.GroupPrecoder.Placement;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.PrecoderContext;
import org.smradio.api.stage.PrecoderPlugin;

/** An alphabet over a group of channel uses. Its spatial bits choose a matrix, which multiplies the modulation's point. */
@Component
public final class MyPlugin implements PrecoderPlugin {
    private static final Param<Integer> GROUP =
            Param.integer("group", 2).range(2, 16).help("Channel uses that one label covers.");
    private static final Param<Placement> PLACEMENT = Param.choice("placement", Placement.class)
            .byDefault(Placement.INTERLEAVED)
            .help("Whether a group is neighbouring subcarriers, distant ones, or consecutive symbols.");

    @Override
    public Description describe() {
        return Description.of(
                "my-plugin", "Spatial modulation that repeats each point from the next antenna.", GROUP, PLACEMENT);
    }

    /** Runs before anything else, so that a link that cannot work ends with a message. */
    @Override
    public Support supports(PrecoderContext context, Settings settings) {
        int tx = context.antennas().tx();
        if (Integer.bitCount(tx) != 1) {
            return Support.no("needs a power of two of transmit antennas, but tx is " + tx, "Set tx to 2, 4 or 8.")
                    .about("tx");
        }
        return GroupPrecoder.supports(context, settings.get(GROUP), settings.get(PLACEMENT));
    }

    @Override
    public Precoder create(PrecoderContext context, Settings settings) {
        int tx = context.antennas().tx();
        int group = settings.get(GROUP);
        // Your idea goes here: a power of two of matrices, each as one row with the antennas of one use after another.
        ComplexTable matrices = new ComplexTable(tx, group * tx, (matrix, entry) -> {
            int use = entry / tx;
            int antenna = entry % tx;
            return antenna == (matrix + use) % tx ? Complex.ONE : Complex.ZERO;
        });
        Alphabet alphabet = new Alphabet(1, matrices, context.constellation()).overGroup(group);
        return new GroupPrecoder(context, alphabet, settings.get(PLACEMENT)); // Each use gets a mean energy of 1.
    }
}
