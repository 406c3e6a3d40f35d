package org.smradio.launcher.osgi;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.ComponentConstants;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.smradio.api.Description;
import org.smradio.api.Plugin;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.PluginFault;

/** Constructs plugins and has them describe themselves. This runs their code, with no time limit. */
record PluginLoader(BundleContext context) {
    private static final String CAUSE = "Caused by: ";
    private static final int LONGEST_MESSAGE = 300;

    /** A bundle's plugins of one kind. {@code onFailure} gets a component's name, and the rest of a sentence on it. */
    List<Revision.LoadedPlugin> loadAll(Bundle bundle, Kind<?> kind, BiConsumer<String, String> onFailure) {
        List<ServiceReference<?>> services = Stream.of(
                        Objects.requireNonNullElse(bundle.getRegisteredServices(), new ServiceReference<?>[0]))
                .filter(service -> List.of((String[]) service.getProperty(Constants.OBJECTCLASS))
                        .contains(kind.service().getName()))
                .sorted(Comparator.comparingLong(service -> (Long) service.getProperty(Constants.SERVICE_ID)))
                .toList();
        List<Revision.LoadedPlugin> plugins = new ArrayList<>();
        for (ServiceReference<?> service : services) {
            try {
                plugins.add(load(kind, service));
            } catch (PluginFault error) {
                onFailure.accept(kind.key() + " " + componentName(service), error.getMessage());
            }
        }
        return plugins;
    }

    private Revision.LoadedPlugin load(Kind<?> kind, ServiceReference<?> service) throws PluginFault {
        Object made = context.getService(service);
        if (!kind.service().isInstance(made)) {
            throw new PluginFault("failed to load or to construct"
                    + failure(service).map(cause -> " (" + cause + ")").orElse(""));
        }
        Plugin<?, ?> plugin = kind.service().cast(made);
        try {
            Description description = Objects.requireNonNull(plugin.describe(), "describe() returned null");
            if (plugin instanceof ReceiverPlugin receiver) {
                Objects.requireNonNull(receiver.views(), "views() returned null")
                        .forEach(view -> Objects.requireNonNull(view, "views() holds null"));
            }
            return new Revision.LoadedPlugin(kind, description.name(), plugin);
        } catch (Throwable thrown) {
            throw PluginFault.of(thrown);
        }
    }

    private static String componentName(ServiceReference<?> service) {
        return Objects.toString(service.getProperty(ComponentConstants.COMPONENT_NAME), "without a name");
    }

    /** Declarative Services swallows what a constructor throws, but keeps the text of its stack trace. */
    private Optional<String> failure(ServiceReference<?> service) {
        ServiceComponentRuntime runtime =
                context.getService(context.getServiceReference(ServiceComponentRuntime.class));
        return Optional.ofNullable(runtime.getComponentDescriptionDTO(service.getBundle(), componentName(service)))
                .stream()
                .flatMap(component -> runtime.getComponentConfigurationDTOs(component).stream())
                .map(configuration -> configuration.failure)
                .filter(trace -> trace != null && !trace.isBlank())
                .findFirst()
                .map(PluginLoader::rootCause);
    }

    private static String rootCause(String trace) {
        List<String> lines = trace.lines().toList();
        String cause = lines.stream()
                .filter(line -> line.startsWith(CAUSE))
                .reduce((outer, inner) -> inner)
                .map(line -> line.substring(CAUSE.length()))
                .orElse(lines.get(0));
        return Words.printable(cause, LONGEST_MESSAGE);
    }
}
