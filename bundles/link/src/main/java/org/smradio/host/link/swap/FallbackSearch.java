package org.smradio.host.link.swap;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.smradio.api.BadInputException;
import org.smradio.host.link.swap.LinkSettings.StageSettings;
import org.smradio.host.link.swap.StageFactory.Stages;
import org.smradio.host.loopback.SimulatedLink;
import org.smradio.host.modem.Frame;
import org.smradio.host.phy.plugin.PluginFault;

/**
 * Builds and tests the {@link Fallbacks} of the running stages in turn.
 *
 * @param rebuild the keys of stages that are rebuilt even if they do not change
 */
record FallbackSearch(StageFactory factory, Stages running, Set<String> rebuild, Optional<SimulatedLink> air) {
    /** When this many fallbacks have failed on one frame, the frame is blamed and not the plugins. */
    private static final int MOST_FAILURES_ON_A_FRAME = 2;

    /** The best candidate that works. Given a frame, it must keep the scheme and not fail on that frame. */
    Optional<Stages> best(Optional<Frame> frame) throws InterruptedException {
        // Candidates that differ only in their shadows fail for the same reason, so they count once.
        Set<List<StageSettings>> failed = new HashSet<>();
        for (List<String> candidate : factory.shared().catalog().candidates(running.setup(), frame.isPresent())) {
            Optional<Stages> stages = tryBuild(candidate);
            if (stages.isPresent() && (frame.isEmpty() || survives(stages.get(), frame.get()))) {
                return stages;
            }
            stages.map(each -> each.setup().config())
                    .ifPresent(config -> failed.add(
                            List.of(StageSettings.of(config.estimator()), StageSettings.of(config.receiver()))));
            if (failed.size() == MOST_FAILURES_ON_A_FRAME) {
                break;
            }
        }
        return Optional.empty();
    }

    Optional<Stages> tryBuild(List<String> assignments) throws InterruptedException {
        Setup old = running.setup();
        try {
            Setup next = factory.resolve(
                    old, old.reader().with(assignments), factory.shared().catalog());
            return Optional.of(factory.next(running, next, rebuild, air));
        } catch (PluginFault | BadInputException unfit) {
            return Optional.empty();
        }
    }

    private static boolean survives(Stages stages, Frame frame) throws InterruptedException {
        GuardedDecoder decoder = stages.decoder().orElseThrow();
        try {
            if (decoder.takes(frame)) {
                decoder.decode(frame);
            }
            return true;
        } catch (PluginFault fault) {
            stages.close();
            return false;
        }
    }
}
