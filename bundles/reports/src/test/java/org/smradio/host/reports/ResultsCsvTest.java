package org.smradio.host.reports;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ResultsCsvTest {
    private static final String HEAD = "curve,snr_db,ebn0_db,blocks,bits,bit_errors,symbols,symbol_errors,block_errors,"
            + "ber,ber_low,ber_high,ber_spatial,ber_symbol,ser,bler,seconds,"
            + "bler_low,bler_high,throughput,throughput_low,throughput_high,receiver,precoder";

    @Test
    void aFinishedPointIsOneRowAndAMissingRateIsAnEmptyCell() {
        assertThat(ResultRows.csv(Runs.run(Runs.curve("A", 1000, 0), Runs.notBegun("B")))
                        .split("\r\n"))
                .satisfiesExactly(
                        head -> assertThat(head).isEqualTo(HEAD),
                        row -> assertThat(row)
                                .startsWith(
                                        "A,0,-3,10000,1000000,1000,500000,500,50,0.001,0.0005,0.002,,0.001,0.001,0.005,1.5,0.0025,0.01,1.98528")
                                .endsWith(",mmse,lpsm"),
                        row -> assertThat(row)
                                .startsWith(
                                        "A,2,-1,10000,1000000,0,500000,0,0,0,0,0.000003,,0,0,0,1.5,0,0.0003,1.99526231497,1.99466"));
    }

    @Test
    void aSweepAddsALastColumnWhoseNegativeNumbersStayNumbers() {
        assertThat(ResultRows.csv(Runs.dopplerSweep(-2.5)))
                .startsWith(HEAD + ",channel.doppler_hz\r\nA,-3,")
                .endsWith(",lpsm,-2.5\r\n");
    }

    @Test
    void paprHasARowForEachLevel() {
        assertThat(ResultRows.csv(Runs.papr()).lines())
                .containsExactly(
                        "curve,ccdf,papr_db,precoder", "LPSM,0.9,,lpsm", "LPSM,0.1,6.07,lpsm", "LPSM,0.01,6.8,lpsm");
    }

    static Stream<Arguments> labels() {
        return Stream.of(
                Arguments.of("a<b α", "a<b α"),
                Arguments.of("LPSM, zf", "\"LPSM, zf\""),
                Arguments.of("5\" dish", "\"5\"\" dish\""),
                Arguments.of("two\nlines", "\"two\nlines\""),
                Arguments.of("a;b", "\"a;b\""),
                Arguments.of("=SUM(1,2)", "\"'=SUM(1,2)\""),
                Arguments.of("+3 dB", "'+3 dB"),
                Arguments.of("-3 dB", "'-3 dB"),
                Arguments.of("@home", "'@home"),
                Arguments.of(" =1", "' =1"),
                Arguments.of("'=1", "''=1"),
                Arguments.of("e=1", "e=1"));
    }

    @ParameterizedTest
    @MethodSource("labels")
    void aLabelStaysOneCellOfText(String label, String cell) {
        assertThat(ResultRows.csv(Runs.run(Runs.curve(label, 5)))).startsWith(HEAD + "\r\n" + cell + ",0,-3,");
    }
}
