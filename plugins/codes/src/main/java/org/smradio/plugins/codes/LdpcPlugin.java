package org.smradio.plugins.codes;

import org.osgi.service.component.annotations.Component;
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

/** The LDPC code of 5G NR. */
@Component
public final class LdpcPlugin implements CodePlugin {
    private static final int SHORTEST_DEFAULT = 2000;

    /** Six columns at the least lifting size. */
    private static final int SMALLEST_K = 12;

    private static final Value.Fraction LOWEST_RATE = new Value.Fraction(1, 50);
    private static final Value.Fraction HIGHEST_RATE = new Value.Fraction(19, 20);

    static final Param<Value.Fraction> RATE = Param.fraction("rate")
            .byDefault(new Value.Fraction(1, 2))
            .help("From 1/50 to 19/20. A codeword has k/rate bits, rounded up.");
    static final Param<Integer> K = Param.integer("k")
            .range(SMALLEST_K, BaseGraph.ONE.largestK())
            .unlessGiven("fills the symbols with words of 2000 to 4800 coded bits")
            .help("Information bits in a codeword.");
    static final Param<Integer> ITERATIONS = Param.integer("iterations", 20)
            .range(1, 1000)
            .help("The most passes of the decoder. It stops when the parity checks hold.");
    static final Param<Algorithm> DECODER = Param.choice("decoder", Algorithm.class)
            .byDefault(Algorithm.RESCALING)
            .help(
                    "rescaling is fast, and corrects the scale of the LLRs. The textbook decoders take them as they are.");
    static final Param<Schedule> SCHEDULE = Param.choice("schedule", Schedule.class)
            .byDefault(Schedule.LAYERED)
            .help("Update the checks in turn, or all at once. Flooding needs about twice the iterations.");

    @Override
    public Description describe() {
        return Description.of(
                "ldpc",
                "The LDPC code of 5G NR (TS 38.212), with belief propagation.",
                RATE,
                K,
                ITERATIONS,
                DECODER,
                SCHEDULE);
    }

    @Override
    public Settings complete(CodeContext context, Settings settings) {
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
        Value.Fraction rate = settings.get(RATE);
        if (!isInRange(rate)) {
            return Support.no(
                            "has rates from %s to %s, but rate is %s"
                                    .formatted(LOWEST_RATE.text(), HIGHEST_RATE.text(), rate.text()),
                            "Choose a rate in that range, or the code none for no redundancy.")
                    .about(RATE.name());
        }
        int k = complete(context, settings).get(K);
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
        int k = settings.get(K);
        Value.Fraction rate = settings.get(RATE);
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
