package org.smradio.plugins.baselines.blockcodes;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.PrecoderContext;
import org.smradio.api.stage.PrecoderPlugin;
import org.smradio.api.view.CellView;
import org.smradio.api.view.CirculantView;

/** The precoders {@code stbc}, {@code sfbc} and {@code qo-sfbc}. */
public abstract class BlockCodePlugin implements PrecoderPlugin {
    private final Description description;
    private final Design design;
    private final boolean overTime;

    BlockCodePlugin(String name, Design design, boolean overTime, String summary) {
        description = Description.of(name, summary);
        this.design = design;
        this.overTime = overTime;
    }

    @Override
    public Description describe() {
        return description;
    }

    @Override
    public Support supports(PrecoderContext context, Settings settings) {
        int size = design.size();
        int tx = context.antennas().tx();
        int subcarriers = context.numerology().uses();
        if (!CellView.class.isAssignableFrom(context.view())) {
            return Support.no(
                    "needs a waveform with orthogonal subcarriers or uses",
                    (tx == size ? "Use" : "Set tx to " + size + ", and use") + " the waveform "
                            + (overTime ? "flat, " : "") + "ofdm, sc-fdma or cp-sc.");
        }
        if (tx != size) {
            String other = tx == 2 ? ", or use sfbc or stbc" : tx == 4 ? ", or use qo-sfbc" : "";
            return Support.no(
                            "needs " + size + " transmit antennas, but tx is " + tx, "Set tx to " + size + other + ".")
                    .about("tx");
        }
        if (overTime || subcarriers % size == 0) {
            return Support.yes();
        }
        int above = (subcarriers / size + 1) * size;
        String choices = subcarriers < size ? Integer.toString(above) : (above - size) + " or " + above;
        return Support.no(
                        "codes groups of " + size + " subcarriers, but the waveform has " + subcarriers,
                        "Use ofdm, sc-fdma or cp-sc with a multiple of " + size + ", such as " + choices
                                + (size == 2 ? ", or use stbc." : "."))
                .about("waveform");
    }

    @Override
    public Precoder create(PrecoderContext context, Settings settings) {
        boolean spread = context.view() == CirculantView.class;
        return new BlockCode(new Layout(design, overTime, context.numerology().uses(), spread), context);
    }

    @Component(service = PrecoderPlugin.class)
    public static final class Stbc extends BlockCodePlugin {
        public Stbc() {
            super("stbc", Design.ALAMOUTI, true, "Alamouti's code on two antennas, over two consecutive symbols.");
        }
    }

    @Component(service = PrecoderPlugin.class)
    public static final class Sfbc extends BlockCodePlugin {
        public Sfbc() {
            super(
                    "sfbc",
                    Design.ALAMOUTI,
                    false,
                    "Alamouti's code on two antennas, over two neighbouring subcarriers.");
        }
    }

    @Component(service = PrecoderPlugin.class)
    public static final class QoSfbc extends BlockCodePlugin {
        public QoSfbc() {
            super(
                    "qo-sfbc",
                    Design.JAFARKHANI,
                    false,
                    "Jafarkhani's quasi-orthogonal code on four antennas and four subcarriers.");
        }
    }
}
