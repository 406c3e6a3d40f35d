package org.smradio.hw.standins;

import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.PrintWriter;
import java.io.Serializable;
import java.io.StringWriter;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.stream.Stream;

/** Runs the test methods that its parent sends, until its input ends. */
final class ChildMain {
    /** Precedes a stack trace in Base64, which is empty for a pass. The libraries print to the same stream. */
    static final String VERDICT = "smradio-verdict:";

    /**
     * One call.
     *
     * @param test calls for the same test share an instance
     * @param arguments with a {@link File} for a path
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Request(
            String test, Class<?> testClass, Class<?> declarer, String method, Class<?>[] types, Object[] arguments)
            implements Serializable {}

    private String test = "";
    private Object instance;

    private ChildMain() {}

    public static void main(String[] args) throws IOException, ReflectiveOperationException {
        ChildMain child = new ChildMain();
        try (ObjectInputStream requests = new ObjectInputStream(System.in)) {
            while (true) {
                byte[] failure = child.run((Request) requests.readObject()).getBytes(StandardCharsets.UTF_8);
                System.out.println(VERDICT + Base64.getEncoder().encodeToString(failure));
            }
        } catch (EOFException done) {
            System.exit(0);
        }
    }

    private String run(Request request) throws ReflectiveOperationException {
        if (!request.test().equals(test)) {
            Constructor<?> constructor = request.testClass().getDeclaredConstructor();
            constructor.setAccessible(true);
            instance = constructor.newInstance();
            test = request.test();
        }
        Method method = request.declarer().getDeclaredMethod(request.method(), request.types());
        method.setAccessible(true);
        try {
            method.invoke(
                    instance,
                    Stream.of(request.arguments())
                            .map(argument -> argument instanceof File file ? file.toPath() : argument)
                            .toArray());
            return "";
        } catch (InvocationTargetException e) {
            StringWriter trace = new StringWriter();
            e.getCause().printStackTrace(new PrintWriter(trace));
            return trace.toString();
        }
    }
}
