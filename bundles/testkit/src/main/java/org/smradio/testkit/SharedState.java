package org.smradio.testkit;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.smradio.api.Plugin;

/**
 * Finds memory that two stages can both reach, and that a batch writes. Running threads side by side shows such a
 * fault only by luck; this shows it always, and names the field.
 */
final class SharedState {
    static final String FIX = "The plugin and its static fields serve all threads. Make buffers inside create(), and"
            + " return a new stage from each call.";

    /** What each object is called in a message: the field through which it was first reached. */
    private final IdentityHashMap<Object, String> reached = new IdentityHashMap<>();

    private final Deque<Object> unvisited = new ArrayDeque<>();

    private SharedState(Object... roots) {
        for (Object root : roots) {
            reach(root, "");
        }
        while (!unvisited.isEmpty()) {
            visit(unvisited.remove());
        }
    }

    /** The fixture has run the batch {@code last} already, so tables that are filled on first use are not reported. */
    static void check(Plugin<?, ?> plugin, Fixture fixture, Object twin, long last, long next) {
        IdentityHashMap<Object, String> shared = new SharedState(fixture.stage(), plugin).reached;
        shared.keySet().retainAll(new SharedState(twin, plugin).reached.keySet());
        fixture.run(next);
        Map<String, Long> before = contents(shared);
        fixture.run(last);
        contents(shared)
                .forEach((field, content) -> Violation.unless(
                        content.equals(before.get(field)),
                        "shares state between threads: two stages reach " + field + ", and each batch writes it",
                        FIX));
    }

    /** A hash of the numbers in each named field. */
    private static Map<String, Long> contents(IdentityHashMap<Object, String> objects) {
        Map<String, Long> hashes = new TreeMap<>();
        objects.forEach((object, name) -> {
            if (object.getClass().isArray()
                    && object.getClass().getComponentType().isPrimitive()) {
                hashes.merge(name, (long) Arrays.deepHashCode(new Object[] {object}), Long::sum);
            }
            for (Field field : fields(object)) {
                if (field.getType().isPrimitive()) {
                    hashes.merge(
                            name.isEmpty() ? name(field) : name,
                            (long) read(field, object).hashCode(),
                            Long::sum);
                }
            }
        });
        return hashes;
    }

    private void visit(Object object) {
        String name = reached.get(object);
        if (object instanceof Object[] array) {
            Arrays.stream(array).forEach(each -> reach(each, name));
        } else if (object instanceof Collection<?> collection) {
            collection.forEach(each -> reach(each, name));
        } else if (object instanceof Map<?, ?> map) {
            map.values().forEach(each -> reach(each, name));
        } else if (object instanceof Optional<?> optional) {
            reach(optional.orElse(null), name);
        } else if (!(object instanceof Class<?>)) {
            // A class stands for its static fields. Those of a lambda are in the class that wrote it.
            for (Class<?> type = object.getClass(); type != null; type = type.getSuperclass()) {
                reach(type, "");
                reach(type.getNestHost(), "");
            }
        }
        for (Field field : fields(object)) {
            if (!field.getType().isPrimitive()) {
                reach(read(field, object), name.isEmpty() || isOwn(field) ? name(field) : name);
            }
        }
    }

    private void reach(Object object, String name) {
        if (object != null && reached.putIfAbsent(object, name) == null) {
            unvisited.add(object);
        }
    }

    /** Whether a field says more than the one that leads to it: "scratch" does, and ComplexBatch's "re" does not. */
    private static boolean isOwn(Field field) {
        return !field.getDeclaringClass().getName().matches("org\\.(smradio\\.(api|dsp)|ejml|jtransforms)\\..*");
    }

    private static String name(Field field) {
        Class<?> owner = field.getDeclaringClass();
        return owner.isHidden()
                ? "a " + field.getType().getSimpleName() + " that a lambda of "
                        + owner.getNestHost().getSimpleName() + " holds"
                : "the field " + owner.getSimpleName() + "." + field.getName();
    }

    /** Those that can be read: a class's static fields, or any other object's own. A coverage tool's are left out. */
    private static List<Field> fields(Object object) {
        boolean statics = object instanceof Class<?>;
        List<Field> fields = new ArrayList<>();
        Class<?> type = statics ? (Class<?>) object : object.getClass();
        for (; type != null && !type.getModule().isNamed(); type = statics ? null : type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (Modifier.isStatic(field.getModifiers()) == statics
                        && !(statics && field.isSynthetic())
                        && field.trySetAccessible()) {
                    fields.add(field);
                }
            }
        }
        return fields;
    }

    private static Object read(Field field, Object owner) {
        try {
            return field.get(owner);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException("The field was made accessible", e);
        }
    }
}
