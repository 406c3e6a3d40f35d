package org.smradio.hw.standins;

import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.stream.Stream;
import org.junit.platform.commons.support.ReflectionSupport;

/** Runs the test methods that its parent sends, until its input ends. */
final class ChildMain {
    /** Precedes true or false, for whether a call passed. The libraries print to the same stream. */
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
                boolean passed = child.run((Request) requests.readObject());
                System.out.println(VERDICT + passed);
            }
        } catch (EOFException done) {
            System.exit(0);
        }
    }

    private boolean run(Request request) throws ReflectiveOperationException {
        if (!request.test().equals(test)) {
            instance = ReflectionSupport.newInstance(request.testClass());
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
            return true;
        } catch (InvocationTargetException e) {
            e.getCause().printStackTrace(System.out);
            return false;
        }
    }
}
