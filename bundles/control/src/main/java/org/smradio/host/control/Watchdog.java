package org.smradio.host.control;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.smradio.api.BadInputException;

/** Ends a link whose controlling client has stopped sending requests, so that a transmitter is not left on by a broken tunnel. */
public final class Watchdog {
    private static final int MOST_SECONDS = 3600;

    private final Consumer<String> stop;
    private CompletableFuture<Void> pending = new CompletableFuture<>();

    /** {@code stop} gets the reason, in whole sentences, and must return at once. */
    public Watchdog(Consumer<String> stop) {
        this.stop = stop;
    }

    /** It is served also while a change is under way. */
    public List<Route> routes() {
        return List.of(new Route("POST", "/api/watchdog", Route.Access.PROMPT, this::renew));
    }

    private Reply renew(Call call) throws IOException {
        String text = call.only("seconds");
        int seconds = text.matches("\\d{1,4}") ? Integer.parseInt(text) : -1;
        if (seconds < 1 || seconds > MOST_SECONDS) {
            throw new BadInputException(
                    "seconds is not a whole number from 1 to %d.".formatted(MOST_SECONDS), "Send {\"seconds\": 15}.");
        }
        restart(Duration.ofSeconds(seconds));
        return Reply.of(Map.of("seconds", seconds));
    }

    synchronized void restart(Duration timeout) {
        // A task whose future is complete does not run.
        pending.cancel(false);
        String reason = "The controlling program has not renewed the watchdog for %d s, so the link stops."
                .formatted(timeout.toSeconds());
        pending = CompletableFuture.runAsync(
                () -> stop.accept(reason),
                CompletableFuture.delayedExecutor(timeout.toMillis(), TimeUnit.MILLISECONDS));
    }
}
