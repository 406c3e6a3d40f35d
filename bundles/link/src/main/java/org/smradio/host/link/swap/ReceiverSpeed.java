package org.smradio.host.link.swap;

import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import org.smradio.api.BadInputException;
import org.smradio.api.Plugin;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.host.link.LinkContext;
import org.smradio.host.phy.config.FrameKeys;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.config.Modulator;
import org.smradio.host.phy.config.ReceiverContexts;
import org.smradio.host.phy.plugin.PluginFault;
import org.smradio.host.phy.plugin.Stage;
import org.smradio.host.phy.plugin.Worker;

/**
 * Refuses a receiver that is far too slow for a link. It checks by the cost that the plugin declares, and by processor
 * time. Neither depends on how busy the machine is, though {@link #requireRealTime} does.
 */
public record ReceiverSpeed(LinkContext shared) {
    /** Complex multiplications for each second: more than any of the built-in receivers gets from a fast core. */
    private static final double FASTEST_CORE = 1e10;

    /** A radio does not wait, so a receiver this many times slower than the air would drop nearly every frame. */
    private static final double HOPELESS = 100;

    /** A first frame also pays for loading and interpreting the plugin's code. */
    private static final double LEAST_TEST_SECONDS = 3;

    private static final double TEST_SHARE_OF_HANG = 0.3;

    /** One slow decoding of the test frame may be due to the scheduler or a garbage collector. */
    private static final int REAL_TIME_TRIES = 3;

    /** Whether a change was refused because a receiver is far too slow. */
    public static boolean caused(BadInputException refusal) {
        return refusal.getCause() instanceof TimeoutException;
    }

    /** The refusal, if a declared cost is too high. A shadow may skip frames, so only {@code --hang-seconds} limits it. */
    Optional<BadInputException> check(LinkConfig config) {
        if (config.receivers().isEmpty()) {
            return Optional.empty();
        }
        Modulator modulator = config.scheme().build();
        Link link = ReceiverContexts.liveLink(config.frame(), modulator);
        double lanes = (double) config.frame().get(FrameKeys.SYMBOLS)
                / modulator.precoder().span();
        double airSeconds =
                lanes * modulator.samples() / modulator.waveform().numerology().sampleRate();
        for (int i = 0; i < config.receivers().size(); i++) {
            Stage<ReceiverPlugin> receiver = config.receivers().get(i);
            double seconds = lanes * receiver.plugin().multiplications(link, receiver.settings()) / FASTEST_CORE;
            boolean dropsAll = i == 0 && shared.live() && seconds > HOPELESS * airSeconds;
            if (dropsAll || seconds > shared.options().hangSeconds()) {
                return Optional.of(
                        refusal(receiver, "would need at least %s for a frame", seconds, airSeconds, !dropsAll));
            }
        }
        return Optional.empty();
    }

    /** Tests a receiver that is to take over a running link, as {@link GuardedDecoder#test}. */
    boolean test(LinkConfig config, GuardedDecoder decoder, TestFrame frame, boolean expected)
            throws PluginFault, InterruptedException {
        double budget = Math.max(
                Math.max(LEAST_TEST_SECONDS, HOPELESS * frame.airSeconds()),
                shared.live() ? 0 : TEST_SHARE_OF_HANG * shared.options().hangSeconds());
        decoder.limitProcessorTime(budget);
        try {
            return decoder.test(expected);
        } catch (Worker.OverBudget slow) {
            throw refusal(
                    config.receiver(), "computed for %s without finishing a frame", budget, frame.airSeconds(), true);
        } finally {
            decoder.limitProcessorTime(Double.POSITIVE_INFINITY);
        }
    }

    /** Refuses stages whose primary receiver, on one thread, is slower than real time, if it or the estimator must keep up. */
    public void requireRealTime(StageFactory.Stages stages, Predicate<Plugin<?, ?>> mustKeepUp)
            throws PluginFault, InterruptedException {
        LinkConfig config = stages.setup().config();
        if (stages.decoder().isEmpty()
                || !(mustKeepUp.test(config.receiver().plugin())
                        || mustKeepUp.test(config.estimator().plugin()))) {
            return;
        }
        GuardedDecoder decoder = stages.decoder().orElseThrow();
        double airSeconds = stages.testFrame().airSeconds();
        double seconds = 1e-9 * decoder.nanos();
        for (int tries = 1; tries < REAL_TIME_TRIES && seconds > airSeconds; tries++) {
            decoder.test(false);
            seconds = Math.min(seconds, 1e-9 * decoder.nanos());
        }
        if (seconds > airSeconds) {
            throw new BadInputException(
                    "The receiver %s would lose frames: it needs %s for one that lasts %s on the air."
                            .formatted(config.receiver().installed().name(), time(seconds), time(airSeconds)),
                    "Run it as a shadow or on a recording, or lower the sample rate."
                            + " To accept the loss, start the link with allow_drops=True.");
        }
    }

    private BadInputException refusal(
            Stage<ReceiverPlugin> receiver, String what, double seconds, double airSeconds, boolean byHangSeconds) {
        BadInputException refusal = new BadInputException(
                "The receiver %s is far too slow for this link: it %s that lasts %s on the air."
                        .formatted(receiver.installed().name(), what.replace("%s", time(seconds)), time(airSeconds)),
                "Choose a faster receiver, or a link with smaller blocks."
                        + (byHangSeconds && !shared.live() ? " To wait for it anyway, raise --hang-seconds." : ""));
        refusal.initCause(new TimeoutException());
        return refusal;
    }

    private static String time(double seconds) {
        return seconds < 1
                ? String.format(Locale.ROOT, "%.1f ms", 1e3 * seconds)
                : String.format(Locale.ROOT, "%.0f s", seconds);
    }
}
