package org.smradio.testkit;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.List;
import java.util.Objects;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Plugin;
import org.smradio.api.Value;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.host.phy.plugin.ClassPathCatalog;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Stage;

/** Checks what a plugin says about itself. */
final class DeclarationChecks {
    private DeclarationChecks() {}

    /** Returns the plugin's kind. */
    static Kind<?> check(Plugin<?, ?> plugin) {
        List<Kind<?>> kinds = Kind.ALL.stream()
                .filter(kind -> kind.service().isInstance(plugin))
                .toList();
        Violation.unless(
                !kinds.isEmpty(),
                "is no kind of plugin",
                "Implement one of "
                        + Kind.ALL.stream()
                                .map(kind -> kind.service().getSimpleName())
                                .toList() + ".");
        Description description = plugin.describe();
        Violation.unless(description != null, "returns null from describe()", "Return Description.of(name, summary).");
        Violation.unless(
                description.name().equals(plugin.describe().name()),
                "changes its name from one describe() to the next",
                "Give it a fixed name.");
        Violation.unless(
                description.summary() != null && !description.summary().isBlank(),
                "has no summary",
                "Give Description.of one sentence. smradio plugins shows it.");
        description.params().forEach(DeclarationChecks::check);
        if (plugin instanceof ReceiverPlugin receiver) {
            Violation.unless(
                    receiver.views() != null
                            && !receiver.views().isEmpty()
                            && receiver.views().stream().allMatch(Objects::nonNull),
                    "lists no views, so no link can use it",
                    "Return the observations that it supports from views(), such as List.of(CellView.class).");
        }
        return kinds.get(0);
    }

    private static void check(Param<?> param) {
        Violation.unless(
                !param.help().isBlank(),
                "has no help for its parameter " + param.name(),
                "Add .help(\"One sentence.\") to the Param. smradio plugins and editors show it.");
        Violation.unless(
                param.min() <= param.max(),
                "gives its parameter " + param.name() + " an empty range",
                "Write .range(least, most).");
        param.defaultValue().ifPresent(value -> checkRange(param, value, "a default"));
    }

    /** Checks the settings that came out of {@link Plugin#complete}. */
    static void checkCompleted(Stage<?> stage) {
        List<Param<?>> params = stage.plugin().describe().params();
        stage.settings().values().forEach((name, value) -> {
            Param<?> param = params.stream()
                    .filter(each -> each.name().equals(name))
                    .findFirst()
                    .orElseThrow(() -> new Violation(
                            "sets " + name + " in complete(), but does not declare it",
                            "List that Param in describe()."));
            checkRange(param, value, "in complete() a value");
        });
    }

    private static void checkRange(Param<?> param, Value value, String what) {
        Violation.unless(
                numbers(value).stream().allMatch(number -> number >= param.min() && number <= param.max()),
                "gives its parameter " + param.name() + " " + what + " outside its range: " + value.text(),
                "Change the value or the range. Results record the value, and users must be able to type it.");
    }

    private static List<Double> numbers(Value value) {
        if (value instanceof Value.Whole whole) {
            return List.of((double) whole.value());
        }
        if (value instanceof Value.Real real) {
            return List.of(real.value());
        }
        if (value instanceof Value.Fraction fraction) {
            return List.of(fraction.value());
        }
        return value instanceof Value.Reals reals ? reals.values() : List.of();
    }

    /** A class that was built into a bundle must be one of its components. Any other, as in a notebook, cannot be. */
    static void checkRegistered(Plugin<?, ?> plugin, Kind<?> kind, ClassPathCatalog catalog) {
        Class<?> type = plugin.getClass();
        boolean couldBeComponent = type.getEnclosingClass() == null && isInBundle(type);
        Violation.unless(
                !couldBeComponent
                        || catalog.all()
                                .anyMatch(each -> each.plugin().getClass().equals(type)),
                "is not registered in its bundle, so smradio would not find it",
                "Put @Component(service = " + kind.service().getSimpleName()
                        + ".class) on the public class, and build again with Maven.");
    }

    private static boolean isInBundle(Class<?> type) {
        String file = type.getName().replace('.', '/') + ".class";
        String place = String.valueOf(type.getClassLoader().getResource(file));
        if (!place.endsWith(file)) {
            return false;
        }
        String root = place.substring(0, place.length() - file.length());
        try (InputStream in = URI.create(root + JarFile.MANIFEST_NAME).toURL().openStream()) {
            return new Manifest(in).getMainAttributes().getValue("Bundle-SymbolicName") != null;
        } catch (IOException | IllegalArgumentException noManifest) {
            return false;
        }
    }
}
