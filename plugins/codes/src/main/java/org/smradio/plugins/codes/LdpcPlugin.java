package org.smradio.plugins.codes;

import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.DataFile;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.Value;
import org.smradio.api.stage.Code;
import org.smradio.api.stage.CodeContext;
import org.smradio.api.stage.CodePlugin;
import org.smradio.plugins.codes.LdpcDecoding.Algorithm;
import org.smradio.plugins.codes.LdpcDecoding.Schedule;

/** The LDPC code of 5G NR, or that of a parity-check matrix from a file. */
@Component
public final class LdpcPlugin implements CodePlugin {
    private static final int SHORTEST_DEFAULT = 2000;

    /** Six columns at the least lifting size. */
    private static final int SMALLEST_K = 12;

    private static final Value.Fraction HALF = new Value.Fraction(1, 2);
    private static final Value.Fraction LOWEST_RATE = new Value.Fraction(1, 50);
    private static final Value.Fraction HIGHEST_RATE = new Value.Fraction(19, 20);

    static final Param<Value.Fraction> RATE = Param.fraction("rate")
            .unlessGiven("1/2")
            .help("Code rate, from 1/50 to 19/20. A codeword has k/rate bits, rounded up.");
    static final Param<Integer> K = Param.integer("k")
            .range(1, Alist.MAX_SIZE)
            .unlessGiven("chosen to fill whole symbols, with 2000 to 4800 coded bits")
            .help("Information bits in a codeword: 12 to 8448 for the code of 5G NR.");
    static final Param<Integer> ITERATIONS = Param.integer("iterations", 20)
            .range(1, 1000)
            .help("Iteration limit for each turbo pass. The decoder stops early when all parity checks hold.");
    static final Param<Algorithm> DECODER = Param.choice("decoder", Algorithm.class)
            .byDefault(Algorithm.RESCALING)
            .help("The decoder rescaling is fast and corrects the LLRs' scale. The others leave it unchanged.");
    static final Param<Schedule> SCHEDULE = Param.choice("schedule", Schedule.class)
            .byDefault(Schedule.LAYERED)
            .help("Update the checks in turn, or all at once. Flooding needs about twice the iterations.");

    static final Param<DataFile> FILE = Param.file("file")
            .unlessGiven("the code of 5G NR")
            .help("A parity-check matrix in the alist format, which also sets k and rate.");
    static final Param<Boolean> TRANSPOSED = Param.flag("transposed", false)
            .unlessGiven("false; needed if the file has more rows than columns")
            .help("The file has a row for each coded bit, and a column for each check.");

    private record Loaded(String sha256, Optional<Boolean> transposed, MatrixCode.Definition definition) {}

    /** Every thread and point of a curve asks for the same matrix. */
    private Optional<Loaded> last = Optional.empty();

    @Override
    public Description describe() {
        return Description.of(
                "ldpc",
                "The LDPC code of 5G NR (TS 38.212), or your own from an alist file.",
                RATE,
                K,
                ITERATIONS,
                DECODER,
                SCHEDULE,
                FILE,
                TRANSPOSED);
    }

    /** Stored recordings have {@code iterations} in the text from which their scheme id comes, so it is announced. */
    @Override
    public List<Param<?>> decoderParams() {
        return List.of(DECODER, SCHEDULE);
    }

    private synchronized Optional<MatrixCode.Definition> matrix(Settings settings) {
        return settings.find(FILE).map(file -> {
            Optional<Boolean> transposed = settings.find(TRANSPOSED);
            if (last.isEmpty()
                    || !last.get().sha256().equals(file.sha256())
                    || !last.get().transposed().equals(transposed)) {
                last = Optional.of(new Loaded(file.sha256(), transposed, MatrixCode.Definition.read(file, transposed)));
            }
            return last.get().definition();
        });
    }

    @Override
    public Settings complete(CodeContext context, Settings settings) {
        return matrix(settings)
                .map(code ->
                        settings.withDefault(K, code.k()).withDefault(RATE, new Value.Fraction(code.k(), code.n())))
                .orElseGet(() -> completeNr(context, settings.withDefault(RATE, HALF)));
    }

    private static Settings completeNr(CodeContext context, Settings settings) {
        Value.Fraction rate = isInRange(settings.get(RATE)) ? settings.get(RATE) : HIGHEST_RATE;
        int k = CodewordSize.fill(
                context.bitsPerLane(),
                SHORTEST_DEFAULT,
                room -> (int) ((long) room * rate.numerator() / rate.denominator()),
                bits -> codedBits(bits, rate));
        return settings.withDefault(K, k);
    }

    @Override
    public Support supports(CodeContext context, Settings settings) {
        if (settings.get(DECODER) == Algorithm.RESCALING && settings.get(SCHEDULE) == Schedule.FLOODING) {
            return Support.no(
                            "has the flooding schedule only for its textbook decoders, but decoder is rescaling",
                            "Set decoder to sum-product or min-sum.")
                    .about(SCHEDULE.name());
        }
        Settings complete = complete(context, settings);
        return matrix(settings).map(code -> supportsMatrix(code, complete)).orElseGet(() -> supportsNr(complete));
    }

    private static Support supportsMatrix(MatrixCode.Definition code, Settings settings) {
        Value.Fraction rate = new Value.Fraction(code.k(), code.n());
        if (settings.get(K) != code.k() || !settings.get(RATE).equals(rate)) {
            String key = (settings.get(K) != code.k() ? K : RATE).name();
            return Support.no(
                            "has k = %d and the rate %s from its file, but %s is %s"
                                    .formatted(
                                            code.k(),
                                            rate.text(),
                                            key,
                                            settings.values().get(key).text()),
                            "Remove " + key + ": a matrix is neither shortened nor punctured.")
                    .about(key);
        }
        int weight = code.matrix().largestColumnWeight();
        if (settings.get(DECODER) == Algorithm.RESCALING && weight > LdpcKernels.MAX_CHECKS) {
            return Support.no(
                            "has a bit in %d checks, but the decoder rescaling takes at most %d"
                                    .formatted(weight, LdpcKernels.MAX_CHECKS),
                            "Set decoder to sum-product or min-sum.")
                    .about(DECODER.name());
        }
        return Support.yes();
    }

    private static Support supportsNr(Settings settings) {
        if (settings.find(TRANSPOSED).orElse(false)) {
            return Support.no("has no file that could be transposed", "Set file, or remove transposed.")
                    .about(TRANSPOSED.name());
        }
        Value.Fraction rate = settings.get(RATE);
        if (!isInRange(rate)) {
            return Support.no(
                            "has rates from %s to %s, but rate is %s"
                                    .formatted(LOWEST_RATE.text(), HIGHEST_RATE.text(), rate.text()),
                            "Choose a rate in that range, or the code none for no redundancy.")
                    .about(RATE.name());
        }
        int k = settings.get(K);
        if (k < SMALLEST_K || k > BaseGraph.ONE.largestK()) {
            return Support.no(
                            "needs a k from %d to %d, but k is %d".formatted(SMALLEST_K, BaseGraph.ONE.largestK(), k),
                            "Set k within that range, or give a matrix of your own as file.")
                    .about(K.name());
        }
        if (k > largestK(rate)) {
            return Support.no(
                            "holds at most " + largestK(rate) + " bits at rate " + rate.text() + ", but k is " + k,
                            "Set k to " + largestK(rate) + " or less, or choose a rate above 1/4.")
                    .about(K.name());
        }
        return hasEnoughParity(k, rate);
    }

    /** With less than Z bits of redundancy, no check can start on some of the 2Z bits that are not sent. */
    private static Support hasEnoughParity(int k, Value.Fraction rate) {
        int shortest = k + BaseGraph.choose(k, rate).lifting(k);
        if (codedBits(k, rate) >= shortest) {
            return Support.yes();
        }
        return Support.no(
                        "needs at least " + shortest + " coded bits to decode k = " + k + ", but rate " + rate.text()
                                + " gives " + codedBits(k, rate),
                        "Set rate to " + new Value.Fraction(k, shortest).text() + " or less, or k to 293 or more.")
                .about(RATE.name());
    }

    @Override
    public Code create(CodeContext context, Settings settings) {
        Optional<MatrixCode.Definition> matrix = matrix(settings);
        if (matrix.isPresent()) {
            return new MatrixCode(matrix.get(), decoding(settings));
        }
        int k = settings.get(K);
        Value.Fraction rate = settings.find(RATE).orElse(HALF);
        return new NrLdpcCode(BaseGraph.choose(k, rate), k, codedBits(k, rate), decoding(settings));
    }

    private static LdpcDecoding decoding(Settings settings) {
        return new LdpcDecoding(settings.get(DECODER), settings.get(SCHEDULE), settings.get(ITERATIONS));
    }

    private static boolean isInRange(Value.Fraction rate) {
        return rate.value() >= LOWEST_RATE.value() && rate.value() <= HIGHEST_RATE.value();
    }

    private static int largestK(Value.Fraction rate) {
        return BaseGraph.choose(Integer.MAX_VALUE, rate).largestK();
    }

    private static int codedBits(int k, Value.Fraction rate) {
        return (int) (((long) k * rate.denominator() - 1) / rate.numerator() + 1);
    }
}
