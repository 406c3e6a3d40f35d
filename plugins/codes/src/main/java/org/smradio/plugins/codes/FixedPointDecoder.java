package org.smradio.plugins.codes;

import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.plugins.codes.LdpcKernels.UNIT;

import java.util.Arrays;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.SisoCode;

/**
 * Layered belief propagation in 16-bit integers: min-sum, corrected with the next two minima. Its results do not depend on
 * the processor.
 */
final class FixedPointDecoder extends LdpcDecoder {
    private final int[] informationBits;
    private final int firstSent;
    private final CheckGraph graph;
    private final short[] channel;
    private final short[] beliefs;
    private final short[] results;
    private final short[] failed = new short[LdpcKernels.INSTANCE.span()];
    private final short[] mask = new short[LdpcKernels.INSTANCE.span()];
    private final LlrQuantizer quantizer;
    private final Messages own;

    /** The shorts at the start of the beliefs that the caller needs. */
    private int wanted;

    /** No bit may be in more than {@link LdpcKernels#MAX_CHECKS} checks. */
    FixedPointDecoder(ParityChecks code, int iterations) {
        super(iterations);
        if (code.largestColumnWeight() > LdpcKernels.MAX_CHECKS) {
            throw new IllegalArgumentException("A bit is in more than " + LdpcKernels.MAX_CHECKS + " checks");
        }
        informationBits = code.information();
        firstSent = code.punctured() * LANES;
        graph = CheckGraph.of(code.checks(), LdpcKernels.INSTANCE.span());
        channel = new short[code.sent() * LANES];
        beliefs = graph.newBeliefs(code.bits());
        results = new short[beliefs.length];
        quantizer = new LlrQuantizer(code.sent(), (double) informationBits.length / code.sent());
        own = new Messages(true);
    }

    /** A word that fails although its LLRs are large gets a second try with those scaled down. */
    @Override
    void decode(LlrBatch llrs, BitBatch information) {
        wanted = (informationBits[informationBits.length - 1] + 1) * LANES;
        int confident = quantizer.scaleUp(llrs.values());
        int again = confident & propagate(llrs, ALL_LANES);
        if (again != 0) {
            quantizer.scaleToThreshold(llrs.values());
            propagate(llrs, again);
        }
        decide(information.bits());
    }

    private int propagate(LlrBatch llrs, int lanes) {
        Arrays.fill(beliefs, (short) 0);
        Arrays.fill(own.messages, (short) 0);
        quantizer.quantize(llrs.values(), beliefs, firstSent);
        return iterate(lanes, own, true);
    }

    @Override
    SisoCode.Decoder newDecoder(boolean stopsEarly) {
        return new Messages(stopsEarly);
    }

    @Override
    int failing(int lanes) {
        Arrays.fill(failed, (short) 0);
        int found = 0;
        for (int from = 0; from < graph.groups() && found != lanes; from += RUN) {
            LdpcKernels.INSTANCE.verify(graph, from, Math.min(from + RUN, graph.groups()), beliefs, failed);
            for (int at = 0; at < failed.length; at++) {
                found |= (failed[at] >>> 31 << at % LANES) & lanes;
            }
        }
        return found;
    }

    @Override
    void keep(int lanes) {
        for (int at = 0; at < mask.length; at++) {
            mask[at] = (short) -(lanes >> at % LANES & 1);
        }
        LdpcKernels.INSTANCE.copy(beliefs, mask, results, wanted);
    }

    private void decide(byte[] bits) {
        for (int bit = 0; bit < informationBits.length; bit++) {
            int at = informationBits[bit] * LANES;
            for (int lane = 0; lane < LANES; lane++) {
                bits[bit * LANES + lane] = (byte) (results[at + lane] >>> 31);
            }
        }
    }

    /** The checks' messages to their bits, for one batch of words. */
    private final class Messages implements SisoCode.Decoder, Runnable {
        private final boolean stopsEarly;
        private final short[] messages = graph.newMessages();

        /** These lanes' messages went on for as long as other lanes needed, so they must not be used again. */
        private int finished;

        Messages(boolean stopsEarly) {
            this.stopsEarly = stopsEarly;
        }

        @Override
        public void run() {
            for (int from = 0; from < graph.groups(); from += RUN) {
                LdpcKernels.INSTANCE.update(graph, from, Math.min(from + RUN, graph.groups()), beliefs, messages);
            }
        }

        @Override
        public int decode(LlrBatch llrs, int pass, int lanes, BitBatch information, LlrBatch extrinsic) {
            wanted = firstSent + channel.length;
            quantizer.keepScale();
            quantizer.quantize(llrs.values(), channel, 0);
            Arrays.fill(beliefs, (short) 0);
            System.arraycopy(channel, 0, beliefs, firstSent, channel.length);
            if (pass == 0) {
                Arrays.fill(messages, (short) 0);
            } else {
                forget(finished & lanes);
                LdpcKernels.INSTANCE.addMessages(graph, messages, beliefs);
            }
            int failing = iterate(lanes, this, stopsEarly);
            finished = lanes & ~failing;
            writeExtrinsic(llrs.values(), ALL_LANES, extrinsic.values());
            int again = stopsEarly && failing != 0 ? failing & quantizer.findConfident(llrs.values()) : 0;
            if (again != 0) {
                // The second try of a single pass. It has messages of its own, so the other words keep theirs.
                quantizer.scaleToThreshold(llrs.values());
                finished |= again & ~propagate(llrs, again);
                quantizer.quantize(llrs.values(), channel, 0);
                writeExtrinsic(llrs.values(), again, extrinsic.values());
            }
            decide(information.bits());
            return finished;
        }

        private void writeExtrinsic(float[] in, int lanes, float[] out) {
            for (int i = 0; i < channel.length; i++) {
                int lane = 1 << (i & (LANES - 1));
                if ((lanes & lane) != 0) {
                    float posterior = results[firstSent + i] * (1f / UNIT);
                    out[i] = Extrinsics.of(in[i], channel[i] * (1f / UNIT), posterior, (finished & lane) != 0);
                }
            }
        }

        private void forget(int lanes) {
            for (int rest = lanes; rest != 0; rest &= rest - 1) {
                for (int at = Integer.numberOfTrailingZeros(rest); at < messages.length; at += LANES) {
                    messages[at] = 0;
                }
            }
        }
    }
}
