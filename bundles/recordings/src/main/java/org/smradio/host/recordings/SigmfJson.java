package org.smradio.host.recordings;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.CharConversionException;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.channels.Channels;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.smradio.api.BadInputException;
import org.smradio.host.recordings.files.InputFile;
import org.smradio.host.recordings.files.Messages;

/**
 * Binds a SigMF file to a class, and accepts the JSON that editors, Python and MATLAB write. Fields that the class does
 * not name are skipped and take no memory.
 */
final class SigmfJson {
    private static final long MAX_CHARACTERS = 4_000_000_000L;
    private static final int MAX_DEPTH = 200;
    private static final int MAX_TEXT = 1_000_000;
    private static final int MAX_DIGITS = 1000;
    private static final int MAX_ITEMS = 2_000_000;

    private static final ObjectMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxDocumentLength(MAX_CHARACTERS)
                            .maxNestingDepth(MAX_DEPTH)
                            .maxStringLength(MAX_TEXT)
                            .maxNumberLength(MAX_DIGITS)
                            .build())
                    // Jackson then reads characters, so a Latin-1 name of an author becomes a placeholder.
                    .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
                    .build())
            .enable(
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
            .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_PROPERTIES)
            // MATLAB writes a list of one as its only item.
            .enable(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .defaultSetterInfo(JsonSetter.Value.construct(Nulls.SKIP, Nulls.SKIP))
            .addModule(new SimpleModule()
                    .addDeserializer(Field.class, new FieldReader())
                    .addAbstractTypeMapping(List.class, BoundedList.class))
            .build();

    private SigmfJson() {}

    /** A {@link BadInputException} from a setter gets the file and the line. */
    static <T> T read(InputFile entry, Class<T> type) {
        try (JsonParser parser = MAPPER.createParser(Channels.newInputStream(entry.open()))) {
            try {
                return bind(parser, type);
            } catch (BadInputException e) {
                throw e.at(entry.name() + ":" + parser.currentLocation().getLineNr());
            }
        } catch (IOException e) {
            throw Messages.unreadable(entry.name(), e);
        }
    }

    private static <T> T bind(JsonParser parser, Class<T> type) throws IOException {
        try {
            if (parser.nextToken() == null || parser.hasToken(JsonToken.VALUE_NULL)) {
                throw new BadInputException("the file is empty.", "Copy the recording's metadata again.");
            }
            T result = MAPPER.readValue(parser, type);
            if (parser.nextToken() != null) {
                throw new BadInputException(
                        "there is more text after the end of the JSON object.", "Keep one object in the file.");
            }
            return result;
        } catch (MismatchedInputException e) {
            String key = e.getPath().stream()
                    .map(JsonMappingException.Reference::getFieldName)
                    .reduce("the file", (outer, inner) -> inner == null ? outer : inner);
            throw new Field(key, parser).wrong("an object in { }");
        } catch (JsonProcessingException | CharConversionException e) {
            throw explain(e instanceof JsonMappingException && e.getCause() != null ? e.getCause() : e);
        }
    }

    private static BadInputException explain(Throwable cause) {
        if (cause instanceof BadInputException fromSetter) {
            return fromSetter;
        } else if (cause instanceof StreamConstraintsException) {
            return new BadInputException(
                    "the JSON exceeds a limit: %d levels, %d digits in a number, %d characters in a text, or %d in all."
                            .formatted(MAX_DEPTH, MAX_DIGITS, MAX_TEXT, MAX_CHARACTERS),
                    "Take that part out of the metadata.");
        } else if (cause instanceof JsonEOFException) {
            return new BadInputException("the JSON ends in the middle.", "Copy the file again, or close its brackets.");
        }
        String why =
                String.valueOf(cause.getMessage()).replaceFirst("(?s)(: enable `| \\((for|start marker) |\n).*", "");
        return new BadInputException("this is not JSON: " + Messages.printable(why) + ".", "Correct that line.");
    }

    /** A value for a setter, valid during that call. Its text is read only if asked for. The key is in lower case. */
    record Field(String key, JsonParser parser) {
        boolean isSingle() {
            return parser.currentToken().isScalarValue();
        }

        String text() throws IOException {
            if (!isSingle()) {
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
            String wanted = "a number from " + Messages.number(min) + " to " + Messages.number(max);
            return within(BigDecimal.valueOf(min), BigDecimal.valueOf(max), wanted)
                    .doubleValue();
        }

        long whole(long min, long max) throws IOException {
            String wanted = "a whole number from " + min + (max == Long.MAX_VALUE ? " up" : " to " + max);
            try {
                return within(BigDecimal.valueOf(min), BigDecimal.valueOf(max), wanted)
                        .longValueExact();
            } catch (ArithmeticException e) {
                throw wrong(wanted);
            }
        }

        private BigDecimal within(BigDecimal min, BigDecimal max, String wanted) throws IOException {
            try {
                BigDecimal value = new BigDecimal(text().length() > MAX_DIGITS ? "" : text().strip());
                if (value.compareTo(min) < 0 || value.compareTo(max) > 0) {
                    throw wrong(wanted);
                }
                return value;
            } catch (NumberFormatException e) {
                throw wrong(wanted);
            }
        }

        private BadInputException wrong(String wanted) throws IOException {
            String found = isSingle()
                    ? Messages.quote(parser.getText())
                    : parser.getText().matches("[{}]") ? "an object" : "a list";
            return new BadInputException(
                    Messages.printable(key) + " has " + found + " where SigMF has " + wanted + ".",
                    "Correct that value.");
        }
    }

    private static final class FieldReader extends JsonDeserializer<Field> {
        @Override
        public Field deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            return new Field(parser.currentName().strip().toLowerCase(Locale.ROOT), parser.skipChildren());
        }

        /** A null is passed on as a field that no setter knows. */
        @Override
        public Field getNullValue(DeserializationContext context) {
            return new Field("", context.getParser());
        }
    }

    private static final class BoundedList<T> extends ArrayList<T> {
        private static final long serialVersionUID = 1;

        @Override
        public boolean add(T item) {
            if (size() == MAX_ITEMS) {
                throw new BadInputException(
                        "this list has more than " + MAX_ITEMS + " items, the limit.", "Split the recording.");
            }
            return super.add(item);
        }
    }
}
