package myplugin;

import static org.smradio.api.signal.Batches.LANES;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Code;
import org.smradio.api.stage.CodeContext;
import org.smradio.api.stage.CodePlugin;

/**
 * A code encodes bits and decodes LLRs; smradio interleaves. A batch holds 16 codewords side by side, called lanes: bit
 * i of a lane is at i * LANES + lane.
 */
@Component
public final class MyPlugin implements CodePlugin {
    /** Your idea goes here: any short linear code. Bit j of a row is the generator matrix's column j. */
    private static final int[] GENERATOR = {0b1110_0001, 0b1101_0010, 0b1011_0100, 0b0111_1000};

    private static final int K = GENERATOR.length;
    private static final int N = 8;

    @Override
    public Description describe() {
        return Description.of("my-plugin", "The extended Hamming code (8, 4), decoded by trying every word.");
    }

    @Override
    public Code create(CodeContext context, Settings settings) {
        // As many short words as one symbol of the waveform carries.
        return new ShortWords(Math.max(1, context.bitsPerLane() / N));
    }

    private static int codeword(int message) {
        int word = 0;
        for (int row = 0; row < K; row++) {
            word ^= ((message >> row) & 1) * GENERATOR[row];
        }
        return word;
    }

    private record ShortWords(int words) implements Code {
        @Override
        public int informationBits() {
            return words * K;
        }

        @Override
        public int codedBits() {
            return words * N;
        }

        @Override
        public void encode(BitBatch information, BitBatch coded) {
            for (int word = 0; word < words; word++) {
                for (int lane = 0; lane < LANES; lane++) {
                    int message = 0;
                    for (int i = 0; i < K; i++) {
                        message |= information.bits()[(word * K + i) * LANES + lane] << i;
                    }
                    write(codeword(message), N, coded, word, lane);
                }
            }
        }

        @Override
        public void decode(LlrBatch llrs, BitBatch information) {
            for (int word = 0; word < words; word++) {
                for (int lane = 0; lane < LANES; lane++) {
                    write(likeliestMessage(llrs, word, lane), K, information, word, lane);
                }
            }
        }
    }

    /** An LLR is ln(P(0)/P(1)), so a word costs the sum of the LLRs at its ones. */
    private static int likeliestMessage(LlrBatch llrs, int word, int lane) {
        int best = 0;
        float least = 0;
        for (int message = 1; message < (1 << K); message++) {
            int candidate = codeword(message);
            float cost = 0;
            for (int i = 0; i < N; i++) {
                cost += ((candidate >> i) & 1) * llrs.values()[(word * N + i) * LANES + lane];
            }
            if (cost < least) {
                best = message;
                least = cost;
            }
        }
        return best;
    }

    private static void write(int bits, int length, BitBatch batch, int word, int lane) {
        for (int i = 0; i < length; i++) {
            batch.bits()[(word * length + i) * LANES + lane] = (byte) ((bits >> i) & 1);
        }
    }
}
