package org.smradio.host.control;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.smradio.api.BadInputException;

/** A request that has passed the access checks, with its whole body. */
public final class Call {
    private static final int MAX_DEPTH = 16;
    private static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
            .build();

    /** A field of the body. A string stands as it is, and any other value as its JSON. */
    public record Field(String name, String text) {}

    private final String path;
    private final Map<String, String> query;
    private final Body body;

    Call(String path, Map<String, String> query, Body body) {
        this.path = path;
        this.query = query;
        this.body = body;
    }

    public String path() {
        return path;
    }

    public Optional<String> query(String name) {
        return Optional.ofNullable(query.get(name));
    }

    public InputStream body() throws IOException {
        return body.open();
    }

    /**
     * The fields of a body that is one JSON object, in their order.
     *
     * @throws BadInputException if it is anything else
     */
    public List<Field> fields() throws IOException {
        try (JsonParser parser = JSON.createParser(body())) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw notAnObject("it does not start with {");
            }
            List<Field> fields = new ArrayList<>();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                fields.add(new Field(parser.currentName(), nextValue(parser)));
            }
            if (parser.nextToken() != null) {
                throw notAnObject("more follows its end");
            }
            return fields;
        } catch (JsonProcessingException e) {
            throw notAnObject(e.getOriginalMessage());
        } catch (CharConversionException e) {
            throw notAnObject("it is not text");
        }
    }

    /** The value of a body that has this one field. */
    public String only(String name) throws IOException {
        List<Field> fields = fields();
        if (fields.size() != 1 || !fields.get(0).name().equals(name)) {
            throw new BadInputException(
                    "This request takes one field, %s.".formatted(name), "Send {\"%s\": \"...\"}.".formatted(name));
        }
        return fields.get(0).text();
    }

    private static String nextValue(JsonParser parser) throws IOException {
        if (parser.nextToken().isScalarValue()) {
            return parser.getText();
        }
        StringWriter text = new StringWriter();
        try (JsonGenerator copy = JSON.createGenerator(text)) {
            copy.copyCurrentStructure(parser);
        }
        return text.toString();
    }

    private static BadInputException notAnObject(String why) {
        return new BadInputException(
                "The body is not a JSON object: %s.".formatted(why), "Send one such as {\"receiver\": \"zf\"}.");
    }
}
