package org.smradio.hw.standins;

import java.lang.reflect.Method;
import java.nio.file.Path;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.platform.commons.support.ReflectionSupport;

/** Hands each of a test's methods to a {@link ChildJvm}. See {@link WithStandIn}. */
final class ChildJvmExtension implements BeforeEachCallback, InvocationInterceptor {
    @Override
    public void beforeEach(ExtensionContext context) {
        Prerequisites.assume(standIn(context));
    }

    @Override
    public void interceptBeforeEachMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context)
            throws Throwable {
        forward(invocation, call, context);
    }

    @Override
    public void interceptTestMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context)
            throws Throwable {
        forward(invocation, call, context);
    }

    @Override
    public void interceptTestTemplateMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context)
            throws Throwable {
        forward(invocation, call, context);
    }

    @Override
    public void interceptAfterEachMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context)
            throws Throwable {
        forward(invocation, call, context);
    }

    private static void forward(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context)
            throws Throwable {
        invocation.skip();
        StandIn standIn = standIn(context);
        ChildJvm child = context.getRoot()
                .getStore(ExtensionContext.Namespace.create(ChildJvmExtension.class))
                .getOrComputeIfAbsent(standIn.getClass(), type -> new ChildJvm(standIn), ChildJvm.class);
        Method method = call.getExecutable();
        child.run(new ChildMain.Request(
                context.getUniqueId(),
                context.getRequiredTestClass(),
                method.getDeclaringClass(),
                method.getName(),
                method.getParameterTypes(),
                call.getArguments().stream()
                        .map(argument -> argument instanceof Path path ? path.toFile() : argument)
                        .toArray()));
    }

    private static StandIn standIn(ExtensionContext context) {
        return ReflectionSupport.newInstance(
                context.getRequiredTestClass().getAnnotation(WithStandIn.class).value());
    }
}
