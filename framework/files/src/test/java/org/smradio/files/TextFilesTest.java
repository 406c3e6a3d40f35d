package org.smradio.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.BadInputException;

class TextFilesTest {
    private static final String TEXT = "Café – 5 µs\r\n";

    @TempDir
    Path dir;

    private String read(String text, String charset) throws IOException {
        return TextFiles.read(Files.writeString(dir.resolve("a"), text, Charset.forName(charset)), "mine.txt", 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void aByteOrderMarkNamesTheEncodingAndIsRemoved(String charset) throws IOException {
        assertThat(read("\uFEFF" + TEXT, charset)).isEqualTo(TEXT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"windows-1252", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
    void withoutAMarkAnythingButUtf8IsRefused(String charset) throws IOException {
        assertThat(read(TEXT, "UTF-8")).isEqualTo(TEXT);
        assertThatThrownBy(() -> read(TEXT, charset))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("mine.txt: ", "Save it as UTF-8");
    }

    @Test
    void theLimitIsExact() throws IOException {
        assertThat(read("a".repeat(1 << 20), "UTF-8")).hasSize(1 << 20);
        assertThatThrownBy(() -> read("a".repeat((1 << 20) + 1), "UTF-8")).hasMessageContaining("larger than 1 MB");
    }
}
