package org.smradio.host.recordings;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.math.BigDecimal;
import java.nio.channels.Channels;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.smradio.api.BadInputException;

/** Walks a JSON file in constant memory, and forgives what editors, Python and MATLAB do to one. */
final class Json {
    private static final long MAX_CHARACTERS = 4_000_000_000L;
    private static final int MAX_DEPTH = 200;
    private static final int MAX_TEXT = 1_000_000;
    private static final int MAX_DIGITS = 1000;

    static final JsonFactory FACTORY = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxDocumentLength(MAX_CHARACTERS)
                    .maxNestingDepth(MAX_DEPTH)
                    .maxStringLength(MAX_TEXT)
                    .maxNumberLength(MAX_DIGITS)
                    .build())
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .enable(
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
            .build();

    /** Reads a key's value, or leaves it to be skipped. Keys come in lower case; those set to null never come. */
    interface Fields {
        void read(String key) throws IOException;
    }

    /** Reads the current value, or leaves it to be skipped. */
    interface Items {
        void read() throws IOException;
    }

    interface Document<T> {
        T read(Json json) throws IOException;
    }

    private final String file;
    private final JsonParser parser;
    private String key = "the file";

    private Json(String file, JsonParser parser) {
        this.file = file;
        this.parser = parser;
    }

    static <T> T read(Entry entry, Document<T> document) {
        try (InputStream in = new BufferedInputStream(Channels.newInputStream(entry.open()));
                JsonParser parser = FACTORY.createParser(new InputStreamReader(in, skipToText(in)))) {
            return new Json(entry.name(), parser).whole(document);
        } catch (IOException e) {
            throw Words.unreadable(entry.name(), e);
        }
    }

    /** Bytes that are no UTF-8, as in a Latin-1 author's name, become a placeholder. */
    private static Charset skipToText(InputStream in) throws IOException {
        in.mark(3);
        int first = in.read();
        int second = in.read();
        if (first == 0xEF && second == 0xBB && in.read() == 0xBF) {
            return StandardCharsets.UTF_8;
        }
        in.reset();
        if (first == 0 || (first == 0xFE && second == 0xFF) || (first == 0xFF && second == 0xFE)) {
            return StandardCharsets.UTF_16;
        }
        return second == 0 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
    }

    private <T> T whole(Document<T> document) throws IOException {
        try {
            if (parser.nextToken() == null) {
                throw fault("the file is empty.", "Copy the recording's metadata again.");
            }
            T result = document.read(this);
            if (parser.nextToken() != null) {
                throw fault("more follows the end of the JSON object.", "Keep one object in the file.");
            }
            return result;
        } catch (StreamConstraintsException e) {
            throw fault(
                    "the JSON is past a limit: " + MAX_DEPTH + " levels, " + MAX_DIGITS + " digits in a number, "
                            + MAX_TEXT + " characters in a text, or " + MAX_CHARACTERS + " in all.",
                    "Take that part out of the metadata.");
        } catch (JsonEOFException e) {
            throw fault("the JSON ends in the middle.", "Copy the file again, or close its brackets.");
        } catch (JsonProcessingException e) {
            String cause = e.getOriginalMessage().replaceFirst("(?s)(: enable `| \\((for|start marker) ).*", "");
            throw fault("this is not JSON: " + Words.printable(cause) + ".", "Mend that line.");
        }
    }

    boolean atObject() {
        return parser.hasToken(JsonToken.START_OBJECT);
    }

    boolean atArray() {
        return parser.hasToken(JsonToken.START_ARRAY);
    }

    void object(Fields fields) throws IOException {
        if (!atObject()) {
            throw wrong("an object in { }");
        }
        String outer = key;
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            key = parser.currentName().strip().toLowerCase(Locale.ROOT);
            if (parser.nextToken() != JsonToken.VALUE_NULL) {
                fields.read(key);
                parser.skipChildren();
            }
        }
        key = outer;
    }

    /** A lone value counts as a list of one, which is how MATLAB writes such a list. */
    void list(Items items) throws IOException {
        if (!atArray()) {
            items.read();
            return;
        }
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            if (!parser.hasToken(JsonToken.VALUE_NULL)) {
                items.read();
                parser.skipChildren();
            }
        }
    }

    String text() throws IOException {
        if (atObject() || atArray()) {
            throw wrong("a single value");
        }
        return parser.getText();
    }

    boolean flag() throws IOException {
        return switch (text().strip().toLowerCase(Locale.ROOT)) {
            case "true", "1" -> true;
            case "false", "0" -> false;
            default -> throw wrong("true or false");
        };
    }

    double number(double min, double max) throws IOException {
        String wanted = "a number from " + Words.number(min) + " to " + Words.number(max);
        double value = decimal(wanted).doubleValue();
        if (value < min || value > max) {
            throw wrong(wanted);
        }
        return value;
    }

    long whole(long min, long max) throws IOException {
        String wanted = "a whole number from " + min + (max == Long.MAX_VALUE ? " up" : " to " + max);
        try {
            long value = decimal(wanted).longValueExact();
            if (value < min || value > max) {
                throw wrong(wanted);
            }
            return value;
        } catch (ArithmeticException e) {
            throw wrong(wanted);
        }
    }

    private BigDecimal decimal(String wanted) throws IOException {
        String text = text().strip();
        if (text.length() > MAX_DIGITS) {
            throw wrong(wanted);
        }
        try {
            return new BigDecimal(text);
        } catch (NumberFormatException e) {
            throw wrong(wanted);
        }
    }

    private BadInputException wrong(String wanted) throws IOException {
        String found = atObject() ? "an object" : atArray() ? "a list" : Words.quote(parser.getText());
        return fault(Words.printable(key) + " has " + found + " where SigMF has " + wanted + ".", "Mend that value.");
    }

    BadInputException fault(String problem, String fix) {
        return new BadInputException(problem, fix)
                .at(file + ":" + parser.currentLocation().getLineNr());
    }
}
