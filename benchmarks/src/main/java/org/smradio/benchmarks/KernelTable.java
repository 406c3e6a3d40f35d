package org.smradio.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * The JMH benchmarks of the kernels, each beside a library and beside this core's rate of multiply-adds. Exits with 1 if
 * a code misses its goal.
 */
public final class KernelTable {
    private static final double LDPC_GOAL = 100;
    private static final double CONV_GOAL = 5;

    /**
     * One line.
     *
     * @param operations what the algorithm needs for one problem, in operations on one 32-bit lane
     * @param codedBits of a codeword; otherwise 0
     */
    private record Kernel(String title, String benchmark, String parameter, double operations, int codedBits) {
        Kernel(String title, String benchmark, String parameter, double operations) {
            this(title, benchmark, parameter, operations, 0);
        }

        String key(String method) {
            return benchmark + "Benchmark." + method + parameter;
        }
    }

    private static final List<Kernel> KERNELS = List.of(
            // Two words of xoshiro128++, a logarithm, a root, and a sine and a cosine.
            new Kernel("complex Gaussian", "Noise", "", 2 * 13 + 19 + 4 + 31),
            dft(36),
            dft(60),
            dft(300),
            dft(512),
            solve(4, 2),
            solve(12, 8),
            slicer(2, 4),
            slicer(4, 16),
            new Kernel("correlator, 32 taps", "Correlator", "", 4 * 32),
            // Each of 64 states takes two sums, a minimum and a choice.
            new Kernel("conv, k = 1000", "Code", "conv-1000", 1006 * 64 * 4, 2012),
            ldpc(128, 77.0 / 20),
            ldpc(1000, 77.0 / 20),
            ldpc(4224, 210.0 / 44),
            ldpc(8448, 210.0 / 44));

    private KernelTable() {}

    private static Kernel dft(int size) {
        return new Kernel("DFT of " + size, "Dft", "" + size, 2 * size * Math.log(size) / Math.log(2));
    }

    private static Kernel solve(int rx, int tx) {
        double products = rx * tx * (tx + 1) / 2.0 + rx * tx + tx * tx * tx / 6.0 + tx * tx;
        return new Kernel("Gram, Cholesky, solve %d×%d".formatted(rx, tx), "Solve", rx + "x" + tx, 4 * products);
    }

    /** A candidate takes three multiply-adds, a comparison and two choices. */
    private static Kernel slicer(int antennas, int points) {
        return new Kernel(
                "slicer, %d vectors × %d points".formatted(antennas, points),
                "Slicer",
                antennas + "x" + points,
                antennas * (4 * antennas + 6 * points));
    }

    /** An edge takes about 14 operations on 16 bits in each of 10 iterations. */
    private static Kernel ldpc(int k, double edgesPerBit) {
        return new Kernel("ldpc, k = " + k, "Code", "ldpc-" + k, 2 * k * edgesPerBit * 10 * 14 / 2, 2 * k);
    }

    public static void main(String[] args) throws IOException, InterruptedException, RunnerException {
        double limit = compileAndRun("peak.cpp");
        Map<String, Double> nanos = runJmh();
        nanos.put("CodeBenchmark.libraryconv-1000", compileAndRun("itpp_viterbi.cpp", "-litpp"));
        System.out.printf(Locale.ROOT, "This core does %.0f multiply-adds in a ns.%n%n", 1 / limit);
        System.out.printf("%-32s %10s %10s %7s %12s %7s%n", "kernel", "ns", "library", "ratio", "times limit", "Mb/s");
        boolean met = true;
        for (Kernel kernel : KERNELS) {
            double own = nanos.get(kernel.key("smradio"));
            double library = nanos.getOrDefault(kernel.key("library"), Double.NaN);
            double megabits = kernel.codedBits() == 0 ? Double.NaN : 1e3 * kernel.codedBits() / own;
            String line = String.format(
                    Locale.ROOT,
                    "%-32s %10.1f %10.1f %7.1f %12.1f %7.0f",
                    kernel.title(),
                    own,
                    library,
                    library / own,
                    own / (kernel.operations() * limit),
                    megabits);
            System.out.println(line.replace("NaN", "   "));
            met &= !(kernel.title().startsWith("ldpc") && megabits < LDPC_GOAL);
            met &= !(kernel.title().startsWith("conv") && library / own < CONV_GOAL);
        }
        System.exit(met ? 0 : 1);
    }

    private static Map<String, Double> runJmh() throws RunnerException {
        OptionsBuilder options = new OptionsBuilder();
        KERNELS.forEach(kernel -> options.include("\\." + kernel.benchmark() + "Benchmark\\."));
        Map<String, Double> nanos = new HashMap<>();
        for (RunResult result : new Runner(options.verbosity(VerboseMode.SILENT).build()).run()) {
            BenchmarkParams run = result.getParams();
            String name = run.getBenchmark()
                    .substring(KernelTable.class.getPackageName().length() + 1);
            String parameter = run.getParamsKeys().stream().map(run::getParam).collect(Collectors.joining());
            nanos.put(name + parameter, result.getPrimaryResult().getScore());
        }
        return nanos;
    }

    /** The number that a program of this folder prints; NaN if it cannot be built. */
    private static double compileAndRun(String source, String... libraries) throws IOException, InterruptedException {
        Path program = Files.createTempFile("smradio-benchmark", "");
        List<String> command = new ArrayList<>(List.of("g++", "-O3", "-march=native", "-o", program.toString()));
        command.add(Commands.ROOT.resolve("benchmarks").resolve(source).toString());
        command.addAll(List.of(libraries));
        try {
            Commands.output(new ProcessBuilder(command));
            return Double.parseDouble(Commands.output(new ProcessBuilder(program.toString())));
        } catch (IOException e) {
            System.err.println("Leaving out " + source + ", which needs g++ and libitpp-dev. " + e.getMessage());
            return Double.NaN;
        } finally {
            Files.deleteIfExists(program);
        }
    }
}
