package org.smradio.plugins.codes;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.SisoCode;

/** Textbook sum-product or min-sum decoding in single precision. It takes the LLRs at the scale that they have. */
final class FloatingPointDecoder extends LdpcDecoder {
    private static final CheckKernels KERNELS = CheckKernels.INSTANCE;

    /** Min-sum is the same at any scale, so it clips only to keep its sums finite. */
    private static final float LARGEST_MIN_SUM = 1e30f;

    private final boolean sumProduct;
    private final boolean layered;
    private final float limit;
    private final int[] informationBits;
    private final int firstSent;
    private final int sent;
    private final CheckGraph graph;
    private final float[] channel;
    private final float[] beliefs;
    private final float[] results;
    private final int[] failed = new int[LANES];

    // For the edges of one check, [edge][lane].
    private final float[] inputs;
    private final float[] sizes;
    private final float[] partial;

    private final Messages own;

    FloatingPointDecoder(ParityChecks code, int iterations, boolean sumProduct, boolean layered) {
        super(iterations);
        this.sumProduct = sumProduct;
        this.layered = layered;
        limit = sumProduct ? CheckKernels.LARGEST_SUM_PRODUCT : LARGEST_MIN_SUM;
        informationBits = code.information();
        firstSent = code.punctured() * LANES;
        sent = code.sent() * LANES;
        graph = CheckGraph.of(code.checks(), LANES);
        channel = new float[code.bits() * LANES];
        beliefs = new float[channel.length];
        results = new float[channel.length];
        int degree =
                Arrays.stream(code.checks()).mapToInt(bits -> bits.length).max().orElse(0);
        inputs = new float[degree * LANES];
        sizes = new float[inputs.length];
        partial = new float[inputs.length];
        own = new Messages(true);
    }

    @Override
    void decode(LlrBatch llrs, BitBatch information) {
        own.propagate(llrs.values(), ALL_LANES, ALL_LANES, information.bits());
    }

    @Override
    SisoCode.Decoder newDecoder(boolean stopsEarly) {
        return new Messages(stopsEarly);
    }

    @Override
    int failing(int lanes) {
        Arrays.fill(failed, 0);
        int found = 0;
        for (int from = 0; from < graph.groups() && found != lanes; from += RUN) {
            KERNELS.verify(graph, from, Math.min(from + RUN, graph.groups()), beliefs, failed);
            for (int lane = 0; lane < LANES; lane++) {
                found |= (failed[lane] >>> 31 << lane) & lanes;
            }
        }
        return found;
    }

    @Override
    void keep(int lanes) {
        for (int at = 0; at < beliefs.length; at += LANES) {
            for (int rest = lanes; rest != 0; rest &= rest - 1) {
                int lane = Integer.numberOfTrailingZeros(rest);
                results[at + lane] = beliefs[at + lane];
            }
        }
    }

    /** The checks' messages to their bits, for one batch of words. */
    private final class Messages implements SisoCode.Decoder, Runnable {
        private final boolean stopsEarly;
        private final float[] messages = new float[graph.places().length * LANES];

        /** These lanes' messages went on for as long as other lanes needed, so they must not be used again. */
        private int finished;

        Messages(boolean stopsEarly) {
            this.stopsEarly = stopsEarly;
        }

        @Override
        public void run() {
            for (int check = 0; check < graph.groups(); check++) {
                int count = (graph.starts()[check + 1] - graph.starts()[check]) * LANES;
                KERNELS.gather(graph, check, beliefs, messages, limit, inputs, sizes);
                if (sumProduct) {
                    ExpKernels.INSTANCE.expOfNegative(sizes, count);
                    KERNELS.oddsOfOthers(sizes, partial, count);
                    ExpKernels.INSTANCE.log(sizes, count);
                } else {
                    KERNELS.leastOfOthers(sizes, limit, count);
                }
                KERNELS.scatter(graph, check, inputs, sizes, messages, beliefs, layered);
            }
            sumUp();
        }

        /** This is flooding's step at the bits. In layers, it clears the rounding errors that large messages leave. */
        private void sumUp() {
            System.arraycopy(channel, 0, beliefs, 0, channel.length);
            KERNELS.addMessages(graph, messages, beliefs);
        }

        /** Starts the lanes of the mask {@code fresh} without messages. */
        void propagate(float[] llrs, int lanes, int fresh, byte[] bits) {
            for (int i = 0; i < sent; i++) {
                channel[firstSent + i] = Extrinsics.clip(llrs[i], limit);
            }
            for (int at = 0; fresh != 0 && at < messages.length; at++) {
                messages[at] = (fresh >> (at & (LANES - 1)) & 1) == 0 ? messages[at] : 0;
            }
            sumUp();
            finished = lanes & ~iterate(lanes, this, stopsEarly);
            for (int at = 0; at < informationBits.length * LANES; at++) {
                bits[at] = (byte) (results[informationBits[at / LANES] * LANES + at % LANES] < 0 ? 1 : 0);
            }
        }

        @Override
        public int decode(LlrBatch llrs, int pass, int lanes, BitBatch information, LlrBatch extrinsic) {
            propagate(llrs.values(), lanes, pass == 0 ? ALL_LANES : finished & lanes, information.bits());
            for (int i = 0; i < sent; i++) {
                boolean decoded = (finished >> (i & (LANES - 1)) & 1) != 0;
                extrinsic.values()[i] =
                        Extrinsics.of(llrs.values()[i], channel[firstSent + i], results[firstSent + i], decoded);
            }
            return finished;
        }
    }
}
