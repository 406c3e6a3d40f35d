package org.smradio.host.dashboard;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.smradio.api.stage.Antennas;
import org.smradio.host.control.Reply;
import org.smradio.host.json.JsonMapping;
import org.smradio.host.link.LinkControl;
import org.smradio.host.link.swap.LinkSettings;
import org.smradio.host.modem.Frame;

/**
 * Looks at a link's signal when a client asks, on that request's thread. Until the first request it costs nothing, and
 * many clients cost little more than one, since they share the views.
 */
final class Scope {
    private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(200);
    private static final long PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    /** A slow receiver is run again only after this many times as long as it took. */
    private static final int REST_FACTOR = 30;

    private final Lock looking = new ReentrantLock();
    private final Map<String, Dated> views = new ConcurrentSkipListMap<>();
    private SampleTap samples;
    private FrameTap frames;
    private Spectrum spectrum;
    private Antennas antennas;
    private long nextLook = System.nanoTime();
    private long nextInspection = System.nanoTime();
    private long lastInspectionNanos;
    private long inspectedSwaps = -1;

    private record Dated(View view, long takenAt) {}

    /** While another request is looking, this one gets the views as they are. */
    Reply look(LinkControl link) throws IOException, InterruptedException {
        if (looking.tryLock()) {
            try {
                if (System.nanoTime() - nextLook >= 0) {
                    nextLook = System.nanoTime() + PAUSE_NANOS;
                    refresh(link);
                }
            } finally {
                looking.unlock();
            }
        }
        ObjectNode json = JsonMapping.object();
        views.forEach((name, dated) -> json.set(
                name,
                JsonMapping.fieldsOf(dated.view())
                        .put("age_seconds", TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - dated.takenAt()) / 1e3)));
        return Reply.json(JsonMapping.MAPPER.writeValueAsBytes(json));
    }

    private void refresh(LinkControl link) throws InterruptedException {
        if (samples == null) {
            attach(link);
        }
        samples.handover().request();
        frames.handover().request();
        long deadline = System.nanoTime() + PATIENCE_NANOS;
        if (samples.handover().take(deadline)) {
            show("spectrum", spectrum.measure(samples.copy()), samples.handover());
        }
        if (frames.handover().take(deadline)) {
            show("response", Response.of(frames.copy(), antennas, link.modem().tonesHz()), frames.handover());
            inspect(link, frames.copy());
        }
    }

    private void attach(LinkControl link) {
        LinkSettings settings = link.status().settings();
        antennas = settings.antennas();
        spectrum = new Spectrum(settings.sampleRate());
        frames = new FrameTap(link.modem().newFrame());
        samples = new SampleTap(Math.min(View.MOST_ANTENNAS, antennas.rx()), Spectrum.SAMPLES);
        link.addObserver(frames);
        link.addObserver(samples);
    }

    /** After a swap the receiver is built anew, which earns it no rest. Nor does one pause of the whole machine. */
    private void inspect(LinkControl link, Frame frame) throws InterruptedException {
        long swaps = link.status().swapCount();
        long start = System.nanoTime();
        if (swaps == inspectedSwaps && start - nextInspection < 0) {
            return;
        }
        link.inspect(frame, frames.sent())
                .map(symbols -> Decisions.of(Integer.toUnsignedLong(frame.sequence()), symbols))
                .ifPresent(decisions -> show("symbols", decisions, frames.handover()));
        long took = System.nanoTime() - start;
        nextInspection = start + (swaps == inspectedSwaps ? REST_FACTOR * Math.min(took, lastInspectionNanos) : 0);
        lastInspectionNanos = took;
        inspectedSwaps = swaps;
    }

    private void show(String name, View view, Handover source) {
        views.put(name, new Dated(view, source.filledAt()));
    }
}
