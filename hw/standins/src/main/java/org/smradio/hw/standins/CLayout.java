package org.smradio.hw.standins;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Holds what bindings assume against the installed headers, by compiling and running a small program. */
public final class CLayout {
    /** Prints a function's result and parameters as {@link #kind} does. Only C++ can take a function's type apart. */
    private static final String SIGNATURE = """
            template <class T> void kind() { printf("i%d ", (int) sizeof(T)); }
            template <> void kind<void>() { printf("void "); }
            template <> void kind<float>() { printf("float "); }
            template <> void kind<double>() { printf("double "); }
            template <class R, class... A> void signature(R (*)(A...)) { kind<R>(); (kind<A>(), ...); puts(""); }
            """;

    /** The C statement prints one line, which should be the expected one. */
    private record Assumption(String subject, String statement, String expected) {}

    private final String includes;
    private final List<Assumption> assumptions = new ArrayList<>();

    public CLayout(String... headers) {
        includes = Stream.concat(Stream.of("stddef.h", "stdio.h"), Stream.of(headers))
                .map(header -> "#include <" + header + ">\n")
                .collect(Collectors.joining());
    }

    public CLayout size(String type, long bytes) {
        return constant("sizeof(" + type + ")", bytes);
    }

    /** A struct's field: where it is, and how wide. */
    public CLayout field(String type, String field, long offset, long bytes) {
        return constant("offsetof(%s, %s)".formatted(type, field), offset)
                .size("((%s *) 0)->%s".formatted(type, field), bytes);
    }

    /** Any C expression with a whole value. */
    public CLayout constant(String expression, long value) {
        String statement = "printf(\"%lld\\n\", (long long) (" + expression + "));";
        assumptions.add(new Assumption(expression, statement, Long.toString(value)));
        return this;
    }

    /** Every static field whose name starts with the prefix, against the C constant of the same name. */
    public CLayout constants(Class<?> bindings, String prefix) throws IllegalAccessException {
        for (Field field : bindings.getDeclaredFields()) {
            if (field.getName().startsWith(prefix)) {
                field.setAccessible(true);
                constant(field.getName(), field.getLong(null));
            }
        }
        return this;
    }

    /** Every native method: the number, widths and kinds of its parameters and its result. */
    public CLayout functions(Class<?> bindings, UnaryOperator<String> symbols) {
        for (Method method : bindings.getDeclaredMethods()) {
            if (Modifier.isNative(method.getModifiers())) {
                String symbol = symbols.apply(method.getName());
                String kinds = Stream.concat(Stream.of(method.getReturnType()), Stream.of(method.getParameterTypes()))
                        .map(CLayout::kind)
                        .collect(Collectors.joining(" "));
                assumptions.add(new Assumption(symbol, "signature((decltype(&" + symbol + ")) 0);", kinds));
            }
        }
        return this;
    }

    /** One line for each assumption that is wrong. The program is built in the folder {@code scratch}. */
    public List<String> mismatches(Path scratch) throws IOException {
        String body = assumptions.stream().map(Assumption::statement).collect(Collectors.joining("\n"));
        Path source = Files.writeString(
                scratch.resolve("layout.cpp"), includes + SIGNATURE + "int main() {\n" + body + "\n}\n");
        Path program = scratch.resolve("layout").toAbsolutePath();
        NativeBuild.compile(source, program, List.of());
        Iterator<String> lines =
                Commands.output(List.of(program.toString())).lines().iterator();
        List<String> wrong = new ArrayList<>();
        for (Assumption assumption : assumptions) {
            String found = lines.next().strip();
            if (!found.equals(assumption.expected)) {
                wrong.add("%s is %s, not %s".formatted(assumption.subject, found, assumption.expected));
            }
        }
        return wrong;
    }

    /** JNA passes a boolean as an int, and any object as a pointer. */
    private static String kind(Class<?> type) {
        return switch (type.getName()) {
            case "void", "float", "double" -> type.getName();
            case "byte" -> "i1";
            case "short" -> "i2";
            case "int", "boolean" -> "i4";
            default -> "i" + Long.BYTES * (isByValue(type) ? type.getDeclaredFields().length : 1);
        };
    }

    /** A struct that is passed whole. Its fields are taken to be 8 bytes each. */
    private static boolean isByValue(Class<?> type) {
        return Stream.of(type.getInterfaces())
                .anyMatch(each -> each.getSimpleName().equals("ByValue"));
    }
}
