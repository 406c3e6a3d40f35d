package org.smradio.plugins.baselines.csit;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.precoding.Feedback;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.PrecoderContext;
import org.smradio.api.stage.PrecoderPlugin;
import org.smradio.dsp.Cholesky;
import org.smradio.dsp.LinearPrecoder;
import org.smradio.dsp.LinearPrecoder.Granularity;
import org.smradio.dsp.Matrices;
import org.smradio.plugins.baselines.UnitVectorPrecoders;

/** Receive spatial modulation, also called precoding-aided spatial modulation. */
@Component
public final class ReceiveSmPlugin implements PrecoderPlugin {
    @Override
    public Description describe() {
        return Description.of(
                "receive-sm",
                "Zero-forcing precoding: log2(rx) bits choose the one receive antenna that gets the point. It runs only in simulations.",
                Feedback.SOURCE,
                Feedback.DELAY);
    }

    @Override
    public Support supports(PrecoderContext context, Settings settings) {
        int tx = context.antennas().tx();
        int rx = context.antennas().rx();
        int fitting = Integer.highestOneBit(Math.min(tx, rx));
        if (Integer.bitCount(rx) != 1) {
            return Support.no("needs a power of two of receive antennas, but rx is " + rx, "Set rx to " + fitting + ".")
                    .about("rx");
        }
        if (tx < rx) {
            return Support.no(
                            "needs tx ≥ rx for zero forcing, but tx is %d and rx is %d".formatted(tx, rx),
                            "Set rx to %d, or raise tx.".formatted(fitting))
                    .about("rx");
        }
        return LinearPrecoder.supports(context, Granularity.PER_SUBCARRIER);
    }

    @Override
    public Precoder create(PrecoderContext context, Settings settings) {
        return new ZeroForcing(context, Feedback.of(settings));
    }

    /** W = Hᴴ·(H·Hᴴ)⁻¹ on each subcarrier. Its scaling makes H·W = β·I, with β² = rx / tr((H·Hᴴ)⁻¹). */
    private static final class ZeroForcing extends LinearPrecoder {
        /** The diagonal loading of a channel of zeros. */
        private static final float LEAST_LOADING = 1e-20f;

        private final Cholesky cholesky;

        /** Hᵀ, {@code [1][tx][rx]}. */
        private final ComplexBatch transposed;

        /** The rows of W, {@code [tx][rx]}. */
        private final ComplexBatch rows;

        private final float[] loading = new float[LANES];

        ZeroForcing(PrecoderContext context, Feedback feedback) {
            super(
                    context,
                    UnitVectorPrecoders.alphabet(1, context.antennas().rx(), context.constellation()),
                    feedback,
                    Granularity.PER_SUBCARRIER);
            int rx = context.antennas().rx();
            cholesky = new Cholesky(rx);
            transposed = new ComplexBatch(1, context.antennas().tx(), rx);
            rows = new ComplexBatch(context.antennas().tx(), rx);
        }

        @Override
        public String portsKey() {
            return "rx";
        }

        @Override
        public Support supports(Channel channel) {
            return channel.maxRank() >= rows.rows()
                    ? Support.yes()
                    : Support.doubtful(
                            "has an error floor, since zero forcing needs a channel of rank rx, but its rank is %d and rx is %d"
                                    .formatted(channel.maxRank(), rows.rows()),
                            "Use a fading channel, such as rayleigh.");
        }

        /** Row t of W solves (H·Hᴴ)*·w = hₜ*, where hₜ is column t of H. */
        @Override
        protected void computeWeights(ComplexBatch channel, float[] noiseVariance, ComplexBatch weights) {
            for (int cell = 0; cell < channel.count(); cell++) {
                transpose(channel, cell);
                Matrices.gram(transposed, 0, cholesky.matrix(), 0);
                setLoading(cholesky.matrix());
                cholesky.factor(loading);
                for (int antenna = 0; antenna < rows.count(); antenna++) {
                    cholesky.solve(rows, antenna);
                }
                weights.copyFrom(rows, 0, cell, 1);
            }
        }

        private void transpose(ComplexBatch channel, int cell) {
            for (int antenna = 0; antenna < rows.count(); antenna++) {
                for (int rx = 0; rx < rows.rows(); rx++) {
                    int from = channel.offset(cell, rx, antenna);
                    System.arraycopy(channel.re(), from, transposed.re(), rows.offset(antenna, rx), LANES);
                    System.arraycopy(channel.im(), from, transposed.im(), rows.offset(antenna, rx), LANES);
                }
            }
            rows.copyFrom(transposed);
            float[] im = rows.im();
            for (int at = 0; at < im.length; at++) {
                im[at] = -im[at];
            }
        }

        /** Just enough to outweigh rounding, so that a rank-deficient channel gives its pseudo-inverse. */
        private void setLoading(ComplexBatch gram) {
            Arrays.fill(loading, LEAST_LOADING);
            for (int rx = 0; rx < gram.rows(); rx++) {
                for (int lane = 0; lane < LANES; lane++) {
                    loading[lane] += Cholesky.leastNoiseShare(false) * gram.re()[gram.offset(0, rx, rx) + lane];
                }
            }
        }
    }
}
