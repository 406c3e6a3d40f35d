package org.smradio.host.control.client;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.smradio.api.Value;

/** The little JSON that a client needs, on the streaming parser alone, which loads quickly. */
public final class FlatJson {
    private static final JsonFactory JSON = new JsonFactory();

    private FlatJson() {}

    /** The text of each value that is not null, by its JSON pointer, such as {@code /swap/frame}. */
    public static Map<String, String> read(byte[] document) throws IOException {
        Map<String, String> values = new HashMap<>();
        try (JsonParser parser = JSON.createParser(document)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token.isScalarValue() && token != JsonToken.VALUE_NULL) {
                    values.put(parser.getParsingContext().pathAsPointer().toString(), parser.getText());
                }
            }
        }
        return values;
    }

    /** An object of whole numbers and strings. */
    public static byte[] write(List<Map.Entry<String, Value>> fields) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator json = JSON.createGenerator(bytes)) {
            json.writeStartObject();
            for (Map.Entry<String, Value> field : fields) {
                if (field.getValue() instanceof Value.Whole whole) {
                    json.writeNumberField(field.getKey(), whole.value());
                } else {
                    json.writeStringField(field.getKey(), field.getValue().text());
                }
            }
            json.writeEndObject();
        }
        return bytes.toByteArray();
    }
}
