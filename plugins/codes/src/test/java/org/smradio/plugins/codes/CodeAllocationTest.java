package org.smradio.plugins.codes;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Code;
import org.smradio.api.stage.SisoCode;
import org.smradio.plugins.codes.LdpcDecoding.Algorithm;

class CodeAllocationTest {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    static Stream<Code> codes() {
        return Stream.of(
                Codes.conv(100, true),
                Codes.ldpc(100, 200),
                Codes.ldpc(20, 400),
                Codes.ldpc(100, 200, Algorithm.SUM_PRODUCT),
                Codes.ldpc(100, 200, Algorithm.MIN_SUM));
    }

    /** Vector code allocates until it is compiled, so this waits for the steady state; it does not judge the time. */
    @ParameterizedTest
    @MethodSource("codes")
    void aCodeAllocatesNothingOnceWarm(SisoCode code) {
        BitBatch information = Codes.randomBits(new SplittableRandom(1), code.informationBits());
        BitBatch coded = new BitBatch(code.codedBits());
        LlrBatch llrs = new Awgn(code, 0).send(information);
        SisoCode.Decoder decoder = code.newDecoder();
        LlrBatch extrinsic = new LlrBatch(code.codedBits());
        long giveUp = System.nanoTime() + TimeUnit.SECONDS.toNanos(180);
        long allocated;
        do {
            long before = THREADS.getCurrentThreadAllocatedBytes();
            code.encode(information, coded);
            code.decode(llrs, information);
            decoder.decode(llrs, 0, LdpcDecoder.ALL_LANES, information, extrinsic);
            decoder.decode(llrs, 1, LdpcDecoder.ALL_LANES, information, extrinsic);
            allocated = THREADS.getCurrentThreadAllocatedBytes() - before;
        } while (allocated != 0 && System.nanoTime() < giveUp);

        assertThat(allocated).isZero();
    }
}
