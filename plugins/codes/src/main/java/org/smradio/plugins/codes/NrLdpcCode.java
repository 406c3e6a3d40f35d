package org.smradio.plugins.codes;

import static org.smradio.api.signal.Batches.LANES;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.IntStream;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.SisoCode;
import org.smradio.plugins.codes.BaseGraph.Block;

/**
 * One code block of TS 38.212, sections 5.3.2 and 5.4.2.1, at redundancy version 0.
 *
 * <p>The word here is the k information bits and then the parity. It leaves out the fillers, which are known zeros,
 * and the parity bits past the core that are never sent, whose checks say nothing. What is sent starts at bit 2Z, and
 * starts there again when the word runs out.
 */
final class NrLdpcCode implements SisoCode {
    /** The first rows, which are solved together. Each later row adds one column of parity. */
    private static final int CORE_ROWS = 4;

    private static final int PUNCTURED_COLUMNS = 2;

    /** The encoder takes eight lanes at once, one in each byte of a long. */
    private static final VarHandle EIGHT = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());

    private final int k;
    private final int n;
    private final int z;
    private final int punctured;

    /** The bits that are sent at least once. */
    private final int distinct;

    private final int[][] checks;
    private final int coreShift;
    private final byte[] word;
    private final LlrBatch combined;
    private final LdpcDecoder decoder;

    NrLdpcCode(BaseGraph graph, int k, int n, LdpcDecoding decoding) {
        this.k = k;
        this.n = n;
        z = graph.lifting(k);
        punctured = PUNCTURED_COLUMNS * z;
        List<List<Block>> rows = graph.rows(z);
        distinct = Math.min(n, k + rows.size() * z - punctured);
        int parityBits = Math.max(CORE_ROWS * z, punctured + distinct - k);
        checks = IntStream.range(0, parityBits)
                .mapToObj(check -> bitsOf(rows.get(check / z), check % z, graph.informationColumns() * z))
                .toArray(int[][]::new);
        // The first parity column has three blocks in the core. Two are equal, and cancel here as they do in the sum.
        coreShift = rows.stream()
                .limit(CORE_ROWS)
                .flatMap(List::stream)
                .filter(block -> block.column() == graph.informationColumns())
                .mapToInt(Block::shift)
                .reduce(0, (a, b) -> a ^ b);
        word = new byte[(k + parityBits) * LANES];
        combined = new LlrBatch(n > distinct ? distinct : 0);
        decoder = decoding.build(ParityChecks.systematic(checks, k, punctured, distinct));
    }

    private int[] bitsOf(List<Block> row, int offset, int withFillers) {
        return row.stream()
                .mapToInt(block -> block.column() * z + (offset + block.shift()) % z)
                .filter(bit -> bit < k || bit >= withFillers)
                .map(bit -> bit < k ? bit : bit - withFillers + k)
                .toArray();
    }

    @Override
    public int informationBits() {
        return k;
    }

    @Override
    public int codedBits() {
        return n;
    }

    @Override
    public void encode(BitBatch information, BitBatch coded) {
        System.arraycopy(information.bits(), 0, word, 0, k * LANES);
        for (int lane = 0; lane < LANES; lane += Long.BYTES) {
            addParity(lane);
        }
        for (int from = 0; from < n; from += distinct) {
            System.arraycopy(word, punctured * LANES, coded.bits(), from * LANES, Math.min(distinct, n - from) * LANES);
        }
    }

    /** The sum of the core's rows gives the first column of parity. After that, a check's last bit is its only new one. */
    private void addParity(int lane) {
        for (int offset = 0; offset < z; offset++) {
            long sum = 0;
            for (int row = 0; row < CORE_ROWS; row++) {
                sum ^= sumBefore(k, checks[row * z + offset], lane);
            }
            EIGHT.set(word, (k + (offset + coreShift) % z) * LANES + lane, sum);
        }
        for (int[] check : checks) {
            int last = check[check.length - 1];
            EIGHT.set(word, last * LANES + lane, sumBefore(last, check, lane));
        }
    }

    private long sumBefore(int end, int[] check, int lane) {
        long sum = 0;
        for (int i = 0; check[i] < end; i++) {
            sum ^= (long) EIGHT.get(word, check[i] * LANES + lane);
        }
        return sum;
    }

    @Override
    public void decode(LlrBatch llrs, BitBatch information) {
        decoder.decode(n > distinct ? combine(llrs.values()) : llrs, information);
    }

    @Override
    public Decoder newDecoder() {
        return withRepetitions(decoder.newDecoder(true));
    }

    @Override
    public Decoder newDecoderWithoutEarlyStop() {
        return withRepetitions(decoder.newDecoder(false));
    }

    private Decoder withRepetitions(Decoder once) {
        if (n == distinct) {
            return once;
        }
        // A repetition's extrinsic LLR includes what the other repetitions say.
        LlrBatch shared = new LlrBatch(distinct);
        return (llrs, pass, lanes, information, extrinsic) -> {
            int decoded = once.decode(combine(llrs.values()), pass, lanes, information, shared);
            for (int i = 0; i < n * LANES; i++) {
                int first = i % (distinct * LANES);
                extrinsic.values()[i] = shared.values()[first] + (combined.values()[first] - llrs.values()[i]);
            }
            return decoded;
        };
    }

    /** Adds the LLRs of a bit's repetitions. */
    private LlrBatch combine(float[] llrs) {
        float[] sums = combined.values();
        System.arraycopy(llrs, 0, sums, 0, sums.length);
        for (int from = sums.length; from < n * LANES; from += sums.length) {
            int count = Math.min(sums.length, n * LANES - from);
            for (int i = 0; i < count; i++) {
                sums[i] += llrs[from + i];
            }
        }
        return combined;
    }
}
