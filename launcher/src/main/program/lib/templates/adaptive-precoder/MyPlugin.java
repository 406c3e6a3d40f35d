package myplugin;

import static org.smradio.api.signal.Batches.LANES;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.precoding.Feedback;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.PrecoderContext;
import org.smradio.api.stage.PrecoderPlugin;
import org.smradio.dsp.LinearPrecoder;
import org.smradio.dsp.LinearPrecoder.Granularity;
import org.smradio.dsp.Matrices;

/** A precoder with channel feedback sends x = W·s. You give the alphabet of s, and compute W for each channel. */
@Component
public final class MyPlugin implements PrecoderPlugin {
    /** One W for the whole band. With PER_SUBCARRIER, weights has a matrix for each subcarrier. */
    private static final Granularity GRANULARITY = Granularity.WIDEBAND;

    @Override
    public Description describe() {
        return Description.of(
                "my-plugin",
                "Spatial modulation over pairs of antennas, each pair with equal-gain beamforming.",
                Feedback.SOURCE,
                Feedback.DELAY);
    }

    /** Runs before anything else, so that a link that cannot work ends with a message. */
    @Override
    public Support supports(PrecoderContext context, Settings settings) {
        int tx = context.antennas().tx();
        if (tx < 2 || Integer.bitCount(tx) != 1) {
            return Support.no("needs 2, 4, 8 or more transmit antennas, but tx is " + tx, "Set tx to 2, 4 or 8.")
                    .about("tx");
        }
        return LinearPrecoder.supports(context, GRANULARITY);
    }

    @Override
    public Precoder create(PrecoderContext context, Settings settings) {
        int tx = context.antennas().tx();
        int ports = tx / 2; // The entries of s. Receivers see a channel with this many columns.
        ComplexTable onePort = new ComplexTable(ports, ports, (row, port) -> row == port ? Complex.ONE : Complex.ZERO);
        Alphabet alphabet = new Alphabet(1, onePort, context.constellation());
        ComplexBatch gram = new ComplexBatch(1, tx, tx);

        return new LinearPrecoder(context, alphabet, Feedback.of(settings), GRANULARITY) {
            /** The channel is [subcarrier][rx][tx], and W is [1][tx][port]. W starts as zeros, and is scaled afterwards. */
            @Override
            protected void computeWeights(ComplexBatch channel, float[] noiseVariance, ComplexBatch weights) {
                // Your idea goes here. This one sums the inner product of a pair's two channels over the band.
                for (int subcarrier = 0; subcarrier < channel.count(); subcarrier++) {
                    Matrices.gram(channel, subcarrier, gram, 0);
                    for (int port = 0; port < ports; port++) {
                        for (int lane = 0; lane < LANES; lane++) {
                            int from = gram.offset(0, 2 * port + 1, 2 * port) + lane;
                            int to = weights.offset(0, 2 * port + 1, port) + lane;
                            weights.re()[to] += gram.re()[from];
                            weights.im()[to] += gram.im()[from];
                        }
                    }
                }
                // The second antenna sends with the phase of that sum, so that the two add up at the receiver.
                for (int port = 0; port < ports; port++) {
                    for (int lane = 0; lane < LANES; lane++) {
                        int second = weights.offset(0, 2 * port + 1, port) + lane;
                        double phase = Math.atan2(weights.im()[second], weights.re()[second]);
                        weights.set(second, Math.cos(phase), Math.sin(phase));
                        weights.set(weights.offset(0, 2 * port, port) + lane, 1, 0);
                    }
                }
            }
        };
    }
}
