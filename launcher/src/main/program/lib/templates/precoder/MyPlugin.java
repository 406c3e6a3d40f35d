package myplugin;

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

/** A precoder is a table of spatial vectors. The spatial bits choose one, and it multiplies the modulation's point. */
@Component
public final class MyPlugin implements PrecoderPlugin {
    private static final Param<Double> LEAK = Param.number("leak", 0.5)
            .range(0, 0.9)
            .help("The next antenna's amplitude over the chosen one's; 0 is plain spatial modulation.");

    @Override
    public Description describe() {
        return Description.of("my-plugin", "Spatial modulation in which the next antenna also transmits.", LEAK);
    }

    /** Runs before anything else, so that a link that cannot work ends with a message. */
    @Override
    public Support supports(PrecoderContext context, Settings settings) {
        int tx = context.antennas().tx();
        if (Integer.bitCount(tx) != 1) {
            return Support.no("needs a power of two of transmit antennas, but tx is " + tx, "Set tx to 2, 4 or 8.")
                    .about("tx");
        }
        return Support.yes();
    }

    @Override
    public Precoder create(PrecoderContext context, Settings settings) {
        int tx = context.antennas().tx();
        Complex leak = Complex.polar(settings.get(LEAK), Math.PI / 4);
        // Your idea goes here: a power of two of vectors, each with a weight for every antenna.
        ComplexTable vectors = new ComplexTable(tx, tx, (vector, antenna) -> {
            if (antenna == vector) {
                return Complex.ONE;
            }
            return antenna == (vector + 1) % tx ? leak : Complex.ZERO;
        });
        Alphabet alphabet = new Alphabet(1, vectors, context.constellation()); // One stream, scaled to energy 1.
        return () -> alphabet;
    }
}
