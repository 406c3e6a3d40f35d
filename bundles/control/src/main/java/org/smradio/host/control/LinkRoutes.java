package org.smradio.host.control;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.smradio.api.BadInputException;
import org.smradio.api.stage.SwitchSchedule;
import org.smradio.host.json.JsonMapping;
import org.smradio.host.link.LinkControl;
import org.smradio.host.link.LinkJson;
import org.smradio.host.link.LinkStatus;
import org.smradio.host.link.swap.ReceiverSpeed;
import org.smradio.host.link.swap.Swap;
import org.smradio.host.phy.config.FrontEndKeys;

/** The routes that read and change a link. A request that comes while the link is starting waits for it. */
public final class LinkRoutes {
    private static final long STOP_TIMEOUT_SECONDS = 60;

    private final Runnable stop;
    private final CountDownLatch settled = new CountDownLatch(1);
    private final CountDownLatch ended = new CountDownLatch(1);
    private final LongPoll endPoll = new LongPoll(Duration.ofSeconds(Limits.WAIT_SECONDS));
    private volatile LinkControl link;
    private volatile List<String> problems = List.of();

    /** {@code stop} ends the link, whether or not it has started. */
    public LinkRoutes(Runnable stop) {
        this.stop = stop;
    }

    public void started(LinkControl control) {
        link = control;
        settled.countDown();
    }

    /** The link has closed its radios and written its files, or has failed to start. Any problem means that it failed. */
    public void ended(List<String> why) {
        problems = why;
        settled.countDown();
        ended.countDown();
        endPoll.end();
    }

    /** Waits for the link to start. */
    public LinkControl link() throws InterruptedException {
        settled.await();
        if (link == null) {
            throw new InterruptedException("The link did not start");
        }
        return link;
    }

    Route.Action onceStarted(Route.Action action) {
        return call -> {
            link();
            return action.answer(call);
        };
    }

    public List<Route> routes() {
        return List.of(
                Route.get("/api/status", call -> status()),
                Route.get("/api/wait", onceStarted(call -> endPoll.await(this::status))),
                Route.get("/api/controls", call -> controls(link())),
                Route.post("/api/set", this::set),
                Route.post("/api/check", this::check),
                new Route(
                        "GET",
                        "/api/experiment",
                        Route.Access.QUEUED,
                        call -> Reply.text("application/yaml", link().experiment())),
                Route.post("/api/recording/start", this::startRecording),
                Route.post("/api/recording/stop", call -> flag("stopped", link().stopRecording())),
                new Route("POST", "/api/stop", Route.Access.PROMPT, call -> stop()));
    }

    static ObjectNode fields(Swap swap) {
        return JsonMapping.fieldsOf(swap).put("summary", swap.summary());
    }

    /** Which keys can change, the file's curves, and how the RF switch moves under the present waveform. */
    private static Reply controls(LinkControl link) {
        return Reply.of(JsonMapping.object()
                .putPOJO("keys", link.liveKeys())
                .putPOJO("curves", link.curves())
                .put("curve", link.curve().orElse(null))
                .putPOJO(FrontEndKeys.SECTION, PluginRoutes.fields(FrontEndKeys.ALL))
                .put("switch_follows_data", link.modem().switchFollowsData())
                .putPOJO(
                        "switch_cycle",
                        link.modem().schedule().map(SwitchSchedule::dwells).orElse(List.of())));
    }

    /**
     * A stopped link is reported only once its outcome is known, so that a client cannot mistake a failed run for a
     * good one.
     */
    private Reply status() throws IOException, InterruptedException {
        LinkStatus status = link().status();
        if (!status.running()) {
            awaitOutcome();
            status = link.status();
        }
        return Reply.json(LinkJson.of(status, problems));
    }

    private void awaitOutcome() throws IOException, InterruptedException {
        if (!ended.await(STOP_TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
            throw new IOException(
                    "The link is stopping, but has not ended after %d s.".formatted(STOP_TIMEOUT_SECONDS));
        }
    }

    private Reply set(Call call) throws IOException, InterruptedException {
        String seen = call.query("swap_count").orElse(Long.toString(LinkControl.ANY_SWAP));
        if (call.query("swap_count").isPresent() && !seen.matches("\\d{1,18}")) {
            throw new BadInputException(
                    "swap_count is not a count.", "Give the swap_count of the last status that you read.");
        }
        return Reply.of(fields(link().set(assignments(call), Long.parseLong(seen))));
    }

    /** A refused change is a valid answer here, so it has status 200. */
    private Reply check(Call call) throws IOException, InterruptedException {
        List<String> assignments = assignments(call);
        try {
            link().check(assignments);
            return flag("ok", true);
        } catch (BadInputException refusal) {
            return Reply.of(JsonMapping.object()
                    .put("ok", false)
                    .put("error", refusal.problem())
                    .put("fix", refusal.fix())
                    .put("too_slow", ReceiverSpeed.caused(refusal)));
        }
    }

    private Reply startRecording(Call call) throws IOException, InterruptedException {
        return Reply.of(Map.of("recording", link().startRecording(call.only("recording"))));
    }

    private Reply stop() throws IOException, InterruptedException {
        stop.run();
        awaitOutcome();
        return link == null ? flag("running", false) : status();
    }

    private static List<String> assignments(Call call) throws IOException {
        return call.fields().stream()
                .map(field -> field.name() + "=" + field.text())
                .toList();
    }

    private static Reply flag(String name, boolean value) {
        return Reply.of(Map.of(name, value));
    }
}
