package org.smradio.launcher;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.type.TypeReference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.smradio.host.json.JsonMapping;

/** JSON in the forms that AssertJ's checks of maps take. */
final class JsonText {
    private JsonText() {}

    /** The text of each value that is not null, by its JSON pointer, such as {@code /swap/frame}. */
    static Map<String, String> byPointer(byte[] document) throws IOException {
        Map<String, String> values = new HashMap<>();
        try (JsonParser parser = JsonMapping.MAPPER.createParser(document)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token.isScalarValue() && token != JsonToken.VALUE_NULL) {
                    values.put(parser.getParsingContext().pathAsPointer().toString(), parser.getText());
                }
            }
        }
        return values;
    }

    static Map<String, Object> map(String text) throws IOException {
        return JsonMapping.MAPPER.readValue(text, new TypeReference<>() {});
    }

    static Map<String, Object> map(Path file) throws IOException {
        return map(Files.readString(file));
    }
}
