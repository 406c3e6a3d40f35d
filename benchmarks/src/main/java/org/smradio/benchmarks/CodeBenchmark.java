package org.smradio.benchmarks;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.smradio.api.Settings;
import org.smradio.api.Value;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Code;
import org.smradio.api.stage.CodeContext;
import org.smradio.api.stage.CodePlugin;
import org.smradio.plugins.codes.ConvPlugin;
import org.smradio.plugins.codes.LdpcPlugin;

/** Decodes one codeword at rate 1/2. The LLRs are pure noise, so LDPC runs all of its 10 iterations. */
public class CodeBenchmark extends KernelBenchmark {
    /** The name and k. */
    @Param({"conv-1000", "ldpc-128", "ldpc-1000", "ldpc-4224", "ldpc-8448"})
    public String word;

    private Code code;
    private BitBatch information;
    private LlrBatch llrs;

    @Setup
    public void prepare() {
        CodePlugin plugin = word.startsWith("conv") ? new ConvPlugin() : new LdpcPlugin();
        int k = Integer.parseInt(word.substring(word.indexOf('-') + 1));
        Settings settings = new Settings(Map.of("k", new Value.Whole(k), "iterations", new Value.Whole(10)));
        code = plugin.create(new CodeContext(1), settings);
        information = new BitBatch(k);
        llrs = new LlrBatch(code.codedBits());
        float[] noise = gaussian(code.codedBits(), 1, 1).re();
        for (int i = 0; i < noise.length; i++) {
            // As large as real LLRs near the threshold.
            llrs.values()[i] = 5.5f * noise[i];
        }
    }

    @Benchmark
    @OperationsPerInvocation(LANES)
    public void smradio() {
        code.decode(llrs, information);
    }
}
