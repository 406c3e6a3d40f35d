package org.smradio.plugins.codes;

import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.smradio.api.signal.Batches.LANES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.smradio.api.Settings;
import org.smradio.api.Value;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Code;
import org.smradio.api.stage.CodeContext;
import org.smradio.api.stage.SisoCode;
import org.smradio.plugins.codes.LdpcDecoding.Algorithm;

/** Builds codes as the host does, and feeds them. */
final class Codes {
    static final CodeContext CONTEXT = new CodeContext(72);

    private Codes() {}

    static Code conv(int k, boolean tail) {
        return new ConvPlugin()
                .create(CONTEXT, Settings.NONE.with(ConvPlugin.K, k).with(ConvPlugin.TAIL, tail));
    }

    static Settings ldpcSettings(int k, int n) {
        return Settings.NONE.with(LdpcPlugin.K, k).with(LdpcPlugin.RATE, new Value.Fraction(k, n));
    }

    static Code ldpc(int k, int n) {
        return new LdpcPlugin().create(CONTEXT, ldpcSettings(k, n));
    }

    static SisoCode ldpc(int k, int n, Algorithm decoder) {
        return (SisoCode) new LdpcPlugin().create(CONTEXT, ldpcSettings(k, n).with(LdpcPlugin.DECODER, decoder));
    }

    static BitBatch randomBits(SplittableRandom random, int count) {
        BitBatch batch = new BitBatch(count);
        random.nextBytes(batch.bits());
        for (int i = 0; i < count * LANES; i++) {
            batch.bits()[i] &= 1;
        }
        return batch;
    }

    static BitBatch encode(Code code, BitBatch information) {
        BitBatch coded = new BitBatch(code.codedBits());
        code.encode(information, coded);
        return coded;
    }

    static BitBatch decode(Code code, LlrBatch llrs) {
        BitBatch decoded = new BitBatch(code.informationBits());
        code.decode(llrs, decoded);
        return decoded;
    }

    static LlrBatch noiseless(BitBatch coded, float size) {
        LlrBatch llrs = new LlrBatch(coded.length());
        for (int i = 0; i < coded.bits().length; i++) {
            llrs.values()[i] = size * (1 - 2 * coded.bits()[i]);
        }
        return llrs;
    }

    /** The rows of a table that is kept beside the repository. Skips the test without it. */
    static List<String> outsideRows(String name) throws IOException {
        Path path = Path.of("../../../shared/data", name);
        assumeTrue(Files.exists(path), name + " is not part of the repository: no ../shared/data beside it");
        return Files.readAllLines(path).stream().skip(1).toList();
    }
}
