package org.smradio.host.link;

import java.util.List;
import java.util.Optional;
import org.smradio.api.BadInputException;
import org.smradio.host.modem.Frame;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.PluginFault;

/** Builds the {@link Fallbacks} in turn, until one works. */
record StandIns(Fallbacks fallbacks, Workshop workshop, Swapper swapper, Catalog catalog) {
    /** Stand-ins that may fail on a frame before the frame itself is blamed. */
    private static final int MOST_WITNESSES = 2;

    /** The best set-up that can be built, and does not fail on the frame. */
    Optional<Workshop.Built> find(boolean keepScheme, Workshop.Anew anew, Optional<Frame> frame)
            throws InterruptedException {
        int witnesses = 0;
        for (List<String> assignments : fallbacks.candidates(swapper.setup(), keepScheme)) {
            Optional<Workshop.Built> built = tryBuild(assignments, anew);
            if (built.isPresent() && (frame.isEmpty() || survives(built.get(), frame.get()))) {
                return built;
            }
            if (built.isPresent() && ++witnesses == MOST_WITNESSES) {
                break;
            }
        }
        return Optional.empty();
    }

    Optional<Workshop.Built> tryBuild(List<String> assignments, Workshop.Anew anew) throws InterruptedException {
        try {
            return Optional.of(
                    swapper.build(workshop.resolve(swapper.setup().reader().with(assignments), catalog), anew));
        } catch (PluginFault | BadInputException unfit) {
            return Optional.empty();
        }
    }

    private static boolean survives(Workshop.Built built, Frame frame) throws InterruptedException {
        Lineup lineup = built.lineup().orElseThrow();
        try {
            if (lineup.takes(frame)) {
                lineup.primary().decode(frame);
            }
            return true;
        } catch (PluginFault fault) {
            built.discard();
            return false;
        }
    }
}
