package org.smradio.host.reports;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.smradio.api.Value;

/** Writes the fields of a JSON object, nested as the calls are. */
public final class JsonWriter {
    private static final JsonFactory FACTORY = new JsonFactory();

    /** Writes the fields of one object. */
    public interface Fields<T> {
        void write(JsonWriter json, T source) throws IOException;
    }

    private final JsonGenerator out;

    private JsonWriter(JsonGenerator out) {
        this.out = out;
    }

    /** In UTF-8, indented, with the same line ends on every system. */
    public static <T> byte[] document(T source, Fields<T> fields) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Separators separators = Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withObjectEmptySeparator("")
                .withArrayEmptySeparator("");
        try (JsonGenerator out = FACTORY.createGenerator(bytes)) {
            out.setPrettyPrinter(
                    new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n")));
            new JsonWriter(out).write(source, fields);
            out.writeRaw('\n');
        }
        return bytes.toByteArray();
    }

    public void text(String name, String text) throws IOException {
        out.writeStringField(name, text);
    }

    public void texts(String name, Collection<String> texts) throws IOException {
        out.writeArrayFieldStart(name);
        for (String text : texts) {
            out.writeString(text);
        }
        out.writeEndArray();
    }

    public void count(String name, long count) throws IOException {
        out.writeNumberField(name, count);
    }

    /** Null unless finite. */
    public void number(String name, double number) throws IOException {
        value(name, PointField.finite(number));
    }

    /** Rounded to a few decimals, on one line. What is not finite becomes null. */
    public void numbers(String name, double[] numbers, int decimals) throws IOException {
        double scale = Math.pow(10, decimals);
        StringJoiner text = new StringJoiner(",", "[", "]");
        for (double number : numbers) {
            text.add(
                    Double.isFinite(number)
                            ? BigDecimal.valueOf(Math.round(number * scale), decimals)
                                    .toPlainString()
                            : "null");
        }
        out.writeFieldName(name);
        out.writeRawValue(text.toString());
    }

    /** Null if empty. */
    public void value(String name, Optional<Value> value) throws IOException {
        out.writeFieldName(name);
        if (value.isPresent()) {
            write(value.get());
        } else {
            out.writeNull();
        }
    }

    public void values(Map<String, Value> values) throws IOException {
        for (Map.Entry<String, Value> entry : values.entrySet()) {
            value(entry.getKey(), Optional.of(entry.getValue()));
        }
    }

    public void valueList(String name, Collection<Value> values) throws IOException {
        out.writeArrayFieldStart(name);
        for (Value value : values) {
            write(value);
        }
        out.writeEndArray();
    }

    public <T> void object(String name, T source, Fields<T> fields) throws IOException {
        out.writeFieldName(name);
        write(source, fields);
    }

    public <T> void objects(String name, Collection<T> sources, Fields<T> fields) throws IOException {
        out.writeArrayFieldStart(name);
        for (T source : sources) {
            write(source, fields);
        }
        out.writeEndArray();
    }

    private <T> void write(T source, Fields<T> fields) throws IOException {
        out.writeStartObject();
        fields.write(this, source);
        out.writeEndObject();
    }

    private void write(Value value) throws IOException {
        if (value instanceof Value.Choice
                || value instanceof Value.File
                || value instanceof Value.Text
                || value instanceof Value.Fraction) {
            out.writeString(value.text());
        } else {
            // Numbers, lists of numbers and flags are typed just as JSON spells them.
            out.writeRawValue(value.text());
        }
    }
}
