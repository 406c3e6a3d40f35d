package org.smradio.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.BadInputException;

class TextTableTest {
    private static final Predicate<String> IS_NUMBER = cell -> cell.matches("-?\\d+([.,]\\d+)?");

    private static TextTable parse(String text) {
        return TextTable.parse("t.csv", text.replace('~', '\n'), IS_NUMBER);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a (dB),b~1,2~3,4",
                "a (dB);b\r\n1;2\r\n;\r\n3;4\r\n",
                "a (dB)\tb\r1\t2\r3\t4",
                "a (dB)   b~  1   2~  3 \t 4",
                "a (dB),b~dB,~1,2~3,4",
                "a b~dB -~1 2~3 4",
                "\"a (dB)\",\"b\"~\"1\",\"2\"~\"3\",\"4\"",
                "sep=;~My table~frames;1000~~a;b~[dB];~1;2~3;4",
                "tx,4~a (dB),b~1,2~# 5,6 is \"odd~#7,8~% more~3,4",
                "# made by me~# a (dB),b~1 2~3 4",
                "# --|--~# a | b~# (dB) |~# --|--~1 | 2~3 | 4~# The end."
            })
    void everyLayoutGivesTheSameCells(String text) {
        TextTable table = parse(text);

        assertThat(table.header().cells()).containsExactly("a (dB)", "b");
        assertThat(table.rows()).extracting(TextTable.Row::cells).containsExactly(List.of("1", "2"), List.of("3", "4"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {"1,5;2~3;4 @ ,", "0,5 0,25~1,5 0,125 @ ,", "1.000,2~3,4 @ .", "1,000;0,5 @ ,", "\"1,000\",0.5 @ ."
            })
    void theDecimalMarkComesFromNumbersThatLeaveNoDoubt(String text, char mark) {
        assertThat(parse(text).decimalMark(IS_NUMBER, "")).isEqualTo(mark);
        assertThat(parse(text).width()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "a,b~\"x~y\",1~1,2~3,4,5 @ t.csv:5: this line has 3 cells, but line 1 has 2",
                "a b c~1 2 3~4 6 @ t.csv:3: this line has 2 cells",
                "1,2~3,4,5 @ t.csv:2: this line has 3 cells",
                ",0.1,0.2~1,0.3,0.4 @ t.csv:1: column 1 is empty",
                "1,2~\"3,4 @ t.csv:2: a quoted cell is not closed",
                "1;0,5~2;0.5 @ t.csv:1: \"0,5\" has a decimal comma",
                "1;1.000 @ t.csv:1: the mark in \"1.000\"",
                "a,b @ t.csv: the file has no row of numbers"
            })
    void whatIsAmbiguousIsRefusedWithItsLine(String text, String message) {
        assertThatThrownBy(() -> parse(text).decimalMark(IS_NUMBER, "Say which."))
                .hasMessageStartingWith(message);
    }

    @Test
    void limitsAreNamed() {
        assertThatThrownBy(() -> parse("1,".repeat(1001))).hasMessageContaining("1000 cells");
        assertThatThrownBy(() -> parse("1".repeat(100_001))).hasMessageContaining("100000 characters");
        assertThatThrownBy(() -> parse("~".repeat(1_000_001))).hasMessageContaining("1000000 lines");
    }

    @Test
    void anyTextIsReadOrRefused() {
        SplittableRandom random = new SplittableRandom(1);
        String[] pieces = {"1", "2,5", ",", ";", " ", "\t", "|", "~", "~", "\"", "#", "a", "curve", "(dB)", "%", "-"};
        int read = 0;
        for (int round = 0; round < 5000; round++) {
            StringBuilder text = new StringBuilder();
            random.ints(random.nextInt(20), 0, pieces.length).forEach(i -> text.append(pieces[i]));
            try {
                assertThat(parse(text.toString()).rows()).isNotEmpty();
                read++;
            } catch (BadInputException e) {
                assertThat(e.problem()).startsWith("t.csv");
            }
        }
        assertThat(read).isGreaterThan(200);
    }
}
