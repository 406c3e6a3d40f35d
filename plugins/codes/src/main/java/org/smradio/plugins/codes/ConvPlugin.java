package org.smradio.plugins.codes;

import java.util.Arrays;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.Value;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Code;
import org.smradio.api.stage.CodeContext;
import org.smradio.api.stage.CodePlugin;
import org.smradio.api.stage.SisoCode;
import org.smradio.dsp.coding.ConvolutionalCode;
import org.smradio.dsp.coding.ConvolutionalCode.Rate;

/** The convolutional code of IEEE 802.11. */
@Component
public final class ConvPlugin implements CodePlugin {
    /** Long enough for the tail to cost about 0.05 dB. */
    private static final int SHORTEST_DEFAULT = 1000;

    /** The decoder keeps 128 bytes for each bit. */
    private static final int LARGEST_K = 1_000_000;

    static final Param<Value.Fraction> RATE =
            Param.fraction("rate").byDefault(Rate.HALF.fraction()).help("Code rate without the tail: 1/2, 2/3 or 3/4.");
    static final Param<Integer> K = Param.integer("k")
            .range(1, LARGEST_K)
            .unlessGiven("chosen to fill whole symbols, with 1000 to 2400 coded bits")
            .help("Information bits in a codeword.");
    static final Param<Boolean> TAIL =
            Param.flag("tail", true).help("End each codeword with six zeros, which protect its last bits.");

    @Override
    public Description describe() {
        return Description.of(
                "conv",
                "Convolutional code of constraint length 7 (133, 171), with soft Viterbi or BCJR.",
                RATE,
                K,
                TAIL);
    }

    @Override
    public Settings complete(CodeContext context, Settings settings) {
        Rate rate = rate(settings).orElse(Rate.HALF);
        boolean tail = settings.get(TAIL);
        int k = CodewordSize.fill(
                context.bitsPerLane(),
                SHORTEST_DEFAULT,
                room -> rate.informationBits(room, tail),
                bits -> rate.codedBits(bits, tail));
        return settings.withDefault(K, k);
    }

    @Override
    public Support supports(CodeContext context, Settings settings) {
        if (rate(settings).isPresent()) {
            return Support.yes();
        }
        return Support.no(
                        "has the rates 1/2, 2/3 and 3/4, but rate is "
                                + settings.get(RATE).text(),
                        "Choose one of those, or the code ldpc, which has other rates.")
                .about(RATE.name());
    }

    @Override
    public Code create(CodeContext context, Settings settings) {
        return new WithBcjr(settings.get(K), rate(settings).orElseThrow(), settings.get(TAIL));
    }

    private static Optional<Rate> rate(Settings settings) {
        return Arrays.stream(Rate.values())
                .filter(rate -> rate.fraction().equals(settings.get(RATE)))
                .findFirst();
    }

    /** Viterbi decodes a single pass, and BCJR those of a turbo receiver. */
    private static final class WithBcjr implements SisoCode {
        private final ConvolutionalCode code;
        private final Rate rate;
        private final boolean tail;
        private Optional<BcjrDecoder> bcjr = Optional.empty();

        WithBcjr(int k, Rate rate, boolean tail) {
            code = new ConvolutionalCode(k, rate, tail);
            this.rate = rate;
            this.tail = tail;
        }

        @Override
        public int informationBits() {
            return code.informationBits();
        }

        @Override
        public int codedBits() {
            return code.codedBits();
        }

        @Override
        public void encode(BitBatch information, BitBatch coded) {
            code.encode(information, coded);
        }

        @Override
        public void decode(LlrBatch llrs, BitBatch information) {
            code.decode(llrs, information);
        }

        @Override
        public Decoder newDecoder() {
            if (bcjr.isEmpty()) {
                bcjr = Optional.of(new BcjrDecoder(code, rate, tail));
            }
            return bcjr.get().newDecoder();
        }
    }
}
