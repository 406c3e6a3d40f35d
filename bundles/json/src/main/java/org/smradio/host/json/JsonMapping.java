package org.smradio.host.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.smradio.api.Value;

/**
 * How records become JSON and back. A component {@code bitErrors} is the field {@code bit_errors}, and an enum is its
 * name in lower case. An empty optional and a number that is not finite are null. A reader skips unknown fields.
 */
public final class JsonMapping {
    public static final ObjectMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    .addDecorator((factory, out) -> new PlainNumbers(out))
                    .build())
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .addModule(new Jdk8Module())
            .addModule(new SimpleModule().addSerializer(Value.class, new ValueSerializer()))
            .defaultPrettyPrinter(new DefaultPrettyPrinter(Separators.createDefaultInstance()
                            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                            .withObjectEmptySeparator("")
                            .withArrayEmptySeparator(""))
                    .withObjectIndenter(new DefaultIndenter("  ", "\n")))
            .build();

    private JsonMapping() {}

    /** Loads Jackson on another core while the caller starts up, since that takes a few tenths of a second. */
    public static final class Preloader {
        private Preloader() {}

        public static void start() {
            Thread thread = new Thread(() -> document(fieldsOf(object())), "json-preloader");
            thread.setDaemon(true);
            // A command that ends at once stops Felix under this thread. Any other fault shows again at the first use.
            thread.setUncaughtExceptionHandler((failed, thrown) -> {});
            thread.start();
        }
    }

    /** For a document whose fields depend on the case. */
    public static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    /** The fields of a record or a map, to which more can be added. */
    public static <T> ObjectNode fieldsOf(T source) {
        return MAPPER.valueToTree(source);
    }

    /** In UTF-8, indented, with the same line ends on every system. */
    public static <T> byte[] document(T source) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            MAPPER.writerWithDefaultPrettyPrinter().writeValue(bytes, source);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        bytes.write('\n');
        return bytes.toByteArray();
    }

    /** Writes 4 for 4.0, and null for what JSON has no number for. */
    private static final class PlainNumbers extends JsonGeneratorDelegate {
        PlainNumbers(JsonGenerator out) {
            super(out, false);
        }

        @Override
        public void writeNumber(double number) throws IOException {
            if (Double.isFinite(number)) {
                writeNumber(new Value.Real(number).text());
            } else {
                writeNull();
            }
        }
    }

    private static final class ValueSerializer extends JsonSerializer<Value> {
        @Override
        public void serialize(Value value, JsonGenerator out, SerializerProvider provider) throws IOException {
            if (value instanceof Value.Whole whole) {
                out.writeNumber(whole.value());
            } else if (value instanceof Value.Real real) {
                out.writeNumber(real.value());
            } else if (value instanceof Value.Reals reals) {
                provider.defaultSerializeValue(reals.values(), out);
            } else if (value instanceof Value.Flag flag) {
                out.writeBoolean(flag.value());
            } else {
                out.writeString(value.text());
            }
        }
    }
}
