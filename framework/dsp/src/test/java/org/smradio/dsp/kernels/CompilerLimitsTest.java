package org.smradio.dsp.kernels;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.Vector;
import jdk.incubator.vector.VectorOperators;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.dsp.Dft;
import org.smradio.dsp.simd.Simd;

/** The compiler shares what it learns in the Vector API's own methods among all kernels, so one event can slow them all. */
class CompilerLimitsTest {
    @Test
    void theLargestKernelStaysInRegistersAfterTheVectorApiWasRecompiled() throws Exception {
        assertThat(outputOf(AfterRecompilations.class)).contains("Allocated 0 bytes");
    }

    /** One failed check would cost every later kernel its fast bounds checks. */
    @Test
    void noBoundsCheckFailsWhenTheFactorOfDecimationShrinks(@TempDir Path dir) throws Exception {
        Path log = dir.resolve("compiler.xml");

        String output = outputOf(
                TwoFactors.class, "-XX:+UnlockDiagnosticVMOptions", "-XX:+LogCompilation", "-XX:LogFile=" + log);

        assertThat(output).contains("Done");
        assertThat(Files.readAllLines(log).stream().filter(line -> line.startsWith("<uncommon_trap thread")))
                .noneMatch(line -> line.contains("range_check"));
    }

    /** In a new JVM with this one's options, which compiles in the same order every time. */
    private static String outputOf(Class<?> main, String... options) throws IOException {
        assumeTrue(Simd.isEnabled());
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of(options));
        command.addAll(List.of("-Xbatch", "-XX:-TieredCompilation", "-cp", System.getProperty("java.class.path")));
        command.add(main.getName());
        return new String(
                new ProcessBuilder(command)
                        .redirectErrorStream(true)
                        .start()
                        .getInputStream()
                        .readAllBytes(),
                UTF_8);
    }

    static final class TwoFactors {
        public static void main(String[] args) {
            float[] in = new float[384];
            float[] out = new float[in.length];
            for (int factor : new int[] {6, 2}) {
                for (int i = 0; i < 20_000; i++) {
                    Kernels.INTERLEAVE.decimate(in, 0, factor, out, 0, in.length / factor);
                }
            }
            System.out.println("Done");
        }
    }

    static final class AfterRecompilations {
        public static void main(String[] args) throws ReflectiveOperationException {
            // Each kind of operator breaks an assumption under which the shared code was compiled.
            FloatVector ones = FloatVector.broadcast(Species.FLOATS, 1f);
            Method lanewise = FloatVector.class.getMethod("lanewise", VectorOperators.Binary.class, Vector.class);
            for (VectorOperators.Binary operator : List.of(
                    VectorOperators.ADD, VectorOperators.SUB, VectorOperators.FIRST_NONZERO, VectorOperators.POW)) {
                for (int i = 0; i < 30_000; i++) {
                    lanewise.invoke(ones, operator, ones);
                }
            }
            ComplexBatch batch = new ComplexBatch(512, 1);
            Dft dft = Dft.forward(batch);
            ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            long least = Long.MAX_VALUE;
            for (int i = 0; i < 3000; i++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                dft.apply(batch, batch);
                least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
            }
            System.out.println("Allocated " + least + " bytes");
        }
    }
}
