package org.smradio.dsp.kernels;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.Vector;
import jdk.incubator.vector.VectorOperators;
import org.junit.jupiter.api.Test;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.dsp.Dft;
import org.smradio.dsp.simd.Simd;

/** What the Vector API's own methods went through before a kernel is compiled differs from run to run. It must not matter. */
class CompilerLimitsTest {
    @Test
    void theLargestKernelStaysInRegistersAfterTheVectorApiWasRecompiled() throws Exception {
        assumeTrue(Simd.isEnabled());
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-Xbatch", "-XX:-TieredCompilation", "-cp", System.getProperty("java.class.path")));
        command.add(Child.class.getName());

        Process child = new ProcessBuilder(command).redirectErrorStream(true).start();

        assertThat(new String(child.getInputStream().readAllBytes(), UTF_8)).contains("Allocated 0 bytes");
    }

    static final class Child {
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
