package org.smradio.hw.standins;

import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Runs a class's tests, with their {@code @BeforeEach} and {@code @AfterEach} methods, in a child JVM inside a {@link
 * Namespace}, since a vendor's library can abort its process. Without the packages each test is skipped by name.
 *
 * <p>Both JVMs construct the class, so its fields' initialisers must call no native code. Tests may take parameters that
 * are serialisable, or a {@code @TempDir Path}. All classes with one stand-in share a child, until it crashes.
 */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Inherited
@ExtendWith(ChildJvmExtension.class)
public @interface WithStandIn {
    Class<? extends StandIn> value();
}
