package org.smradio.testkit;

import java.util.List;
import java.util.Objects;
import org.smradio.api.Plugin;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.api.radio.SwitchPlugin;
import org.smradio.host.phy.plugin.ClassPathCatalog;
import org.smradio.host.phy.plugin.Kind;

/**
 * Checks that a plugin keeps the contract of its kind. It needs no OSGi and no test framework, only the jars of
 * smradio on the class path.
 *
 * <pre>{@code
 * PluginContract.check(new MyReceiver());
 * PluginContract.check(new MyReceiver(), "receiver.iterations=3", "tx=4", "rx=8");
 * }</pre>
 */
public final class PluginContract {
    private PluginContract() {}

    /**
     * Checks the declaration, and then the plugin on each of a set of small links that it supports: a round trip
     * without noise, energy, determinism, batches and lanes, and that threads share no state. The link's other stages
     * come from the plugins on the class path.
     *
     * <p>A radio is opened only if it is a recording or the settings give its address, since it may radiate.
     *
     * @param settings overrides for every link, written as for {@code --set}: {@code "channel.file=h.npy"},
     *     {@code "tx=4"}. A radio takes {@code "radio.KEY=VALUE"}, {@code "address=…"}, {@code "tx=…"} and
     *     {@code "rx=…"} for its channels, and {@code "loop=true"} if it receives exactly what it sends
     * @return what was checked, one line for each link
     * @throws AssertionError at the first violation, with what is wrong, on which link, and how to fix it; also if the
     *     plugin supports none of the links
     */
    public static List<String> check(Plugin<?, ?> plugin, String... settings) {
        Objects.requireNonNull(plugin, "plugin");
        String who = plugin.getClass().getName();
        try {
            Kind<?> kind = DeclarationChecks.check(plugin);
            who = "The " + kind.key() + " " + plugin.describe().name();
            ClassPathCatalog catalog = new ClassPathCatalog(plugin.getClass().getClassLoader());
            DeclarationChecks.checkRegistered(plugin, kind, catalog);
            if (plugin instanceof RadioPlugin radio) {
                return new RadioChecks(radio, List.of(settings)).run();
            }
            if (plugin instanceof SwitchPlugin rfSwitch) {
                return SwitchChecks.run(rfSwitch, List.of(settings));
            }
            return LinkChecks.run(new PluginUnderTest(kind, plugin, catalog), List.of(settings));
        } catch (RuntimeException | LinkageError thrown) {
            Violation violation = Violation.of(thrown);
            throw new AssertionError(who + " " + violation.getMessage(), violation.getCause());
        }
    }
}
