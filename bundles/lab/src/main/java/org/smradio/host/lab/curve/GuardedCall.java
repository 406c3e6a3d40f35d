package org.smradio.host.lab.curve;

import java.io.IOException;
import java.util.function.Supplier;
import org.smradio.api.BadInputException;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.plugin.PluginFault;
import org.smradio.host.phy.plugin.Worker;
import org.smradio.host.simulation.Testbed;

/** A call of a link's plugins, for a measurement, in which no other plugin may stand in for one that fails. */
public final class GuardedCall {

    private GuardedCall() {}

    /** Runs it under the worker's time limit, and names the plugin that fails. */
    public static <T> T run(Worker worker, LinkConfig link, Supplier<T> job) throws IOException, InterruptedException {
        try {
            return worker.callDirectly(job);
        } catch (BadInputException e) {
            throw e;
        } catch (RuntimeException | LinkageError e) {
            throw new Testbed.Failure("The run failed: " + PluginFault.explain(e, link.stages()) + ".", e);
        }
    }
}
