package org.smradio.launcher;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All that code outside a type's package can rely on, as facts for a {@link Baseline}. */
final class JavaSignatures {
    private JavaSignatures() {}

    /** Nested types are not included. */
    static List<String> of(Class<?> type) {
        List<String> facts = new ArrayList<>();
        facts.add(declaration(type));
        Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .filter(parent -> !parent.equals(Object.class))
                .forEach(parent -> facts.add("is a " + parent.getTypeName()));
        visible(type.getDeclaredFields()).forEach(field -> facts.add(field(field)));
        visible(type.getDeclaredConstructors()).forEach(constructor -> facts.add(signature(constructor)));
        visible(type.getDeclaredMethods()).forEach(method -> facts.add(signature(method)));
        if (isOpen(type)) {
            facts.add("can be extended");
            // The inherited ones too: a new superinterface can bring a duty.
            Stream.concat(Stream.of(type.getMethods()), visible(type.getDeclaredMethods()))
                    .filter(method -> !Modifier.isStatic(method.getModifiers()))
                    .filter(method -> method.getDeclaringClass() != Object.class)
                    .forEach(method -> {
                        if (Modifier.isAbstract(method.getModifiers())) {
                            facts.add(Baseline.DUTY + call(method));
                        } else if (!type.isInterface() && !Modifier.isFinal(method.getModifiers())) {
                            facts.add("lets subclasses override " + call(method));
                        }
                    });
        }
        return facts;
    }

    static boolean isVisible(Class<?> type) {
        return isVisible(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static <T extends Member> Stream<T> visible(T[] members) {
        return Stream.of(members).filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic());
    }

    private static boolean isOpen(Class<?> type) {
        return !type.isSealed()
                && !Modifier.isFinal(type.getModifiers())
                && (type.isInterface()
                        || visible(type.getDeclaredConstructors()).findAny().isPresent());
    }

    private static String declaration(Class<?> type) {
        String sort = type.isInterface() ? "interface" : type.isEnum() ? "enum" : type.isRecord() ? "record" : "class";
        boolean isAbstract = sort.equals("class") && Modifier.isAbstract(type.getModifiers());
        return (isAbstract ? "abstract " : "") + sort + variables(type.getTypeParameters());
    }

    /** The compiler copies a constant into its users, so its value is promised too. */
    private static String field(Field field) {
        String text = Modifier.toString(field.getModifiers()) + " "
                + field.getGenericType().getTypeName() + " " + field.getName();
        try {
            boolean copied = field.getType().isPrimitive() || field.getType() == String.class;
            return copied && Modifier.isStatic(field.getModifiers()) ? text + " = " + field.get(null) : text;
        } catch (IllegalAccessException e) {
            return text;
        }
    }

    /** Without the modifiers that callers cannot notice. */
    private static String signature(Executable member) {
        int modifiers = member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC);
        return Modifier.toString(modifiers) + variables(member.getTypeParameters()) + " "
                + (member instanceof Method method
                        ? method.getGenericReturnType().getTypeName() + " "
                        : "")
                + call(member)
                + (member.getExceptionTypes().length == 0 ? "" : " throws " + names(member.getExceptionTypes()));
    }

    private static String call(Executable member) {
        return (member instanceof Method ? member.getName() : "new") + "(" + names(member.getGenericParameterTypes())
                + (member.isVarArgs() ? "..." : "") + ")";
    }

    private static String variables(TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : Stream.of(variables)
                        .map(each -> each.getName() + " extends " + names(each.getBounds()))
                        .collect(Collectors.joining(", ", " <", ">"));
    }

    private static String names(Type[] types) {
        return Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(", "));
    }
}
