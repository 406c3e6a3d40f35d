package org.smradio.host.dashboard;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.smradio.host.control.Reply;
import org.smradio.host.json.JsonMapping;
import org.smradio.host.link.LinkControl;
import org.smradio.host.link.swap.LinkSettings;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.Modem;

/**
 * Computes the plots of a link's signal when a client asks, on that request's thread. Until the first request it costs
 * nothing, and many clients cost little more than one, since they share the views.
 */
final class SignalMonitor {
    private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(200);
    private static final long TIMEOUT_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    /** A slow receiver is run again only after this many times as long as it took. */
    private static final int BACKOFF_FACTOR = 30;

    private final Lock refreshing = new ReentrantLock();
    private final Map<String, Dated> views = new ConcurrentSkipListMap<>();
    private SampleTap samples;
    private FrameTap frames;
    private Spectrum spectrum;
    private long nextRefresh = System.nanoTime();
    private long nextInspection = System.nanoTime();
    private long lastInspectionNanos;
    private long inspectedSwaps = -1;

    private record Dated(View view, long takenAt) {}

    /** While another request is refreshing the views, this one gets them as they are. */
    Reply poll(LinkControl link) throws IOException, InterruptedException {
        if (refreshing.tryLock()) {
            try {
                if (System.nanoTime() - nextRefresh >= 0) {
                    nextRefresh = System.nanoTime() + PAUSE_NANOS;
                    refresh(link);
                }
            } finally {
                refreshing.unlock();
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
        Modem modem = link.modem();
        if (frames == null || !frames.modem().sameFormat(modem)) {
            link.removeObserver(frames);
            frames = new FrameTap(modem);
            link.addObserver(frames);
        }
        samples.request();
        frames.request();
        long deadline = System.nanoTime() + TIMEOUT_NANOS;
        if (samples.take(deadline)) {
            show("spectrum", spectrum.measure(samples.copy()), samples);
        }
        if (frames.take(deadline)) {
            show("response", ChannelResponse.of(frames.copy(), modem.antennas(), modem.tonesHz()), frames);
            inspect(link, frames.copy());
        }
    }

    private void attach(LinkControl link) {
        LinkSettings settings = link.status().settings();
        spectrum = new Spectrum(settings.sampleRate());
        samples = new SampleTap(Math.min(View.MAX_ANTENNAS, settings.antennas().rx()), Spectrum.SAMPLES);
        link.addObserver(samples);
    }

    /** The back-off ignores the first run after a swap, which builds the receiver, and any single slow run. */
    private void inspect(LinkControl link, Frame frame) throws InterruptedException {
        long swaps = link.status().swapCount();
        long start = System.nanoTime();
        if (swaps == inspectedSwaps && start - nextInspection < 0) {
            return;
        }
        link.inspect(frame, frames.sent())
                .map(symbols -> Decisions.of(Integer.toUnsignedLong(frame.sequence()), symbols))
                .ifPresent(decisions -> show("symbols", decisions, frames));
        long took = System.nanoTime() - start;
        nextInspection = start + (swaps == inspectedSwaps ? BACKOFF_FACTOR * Math.min(took, lastInspectionNanos) : 0);
        lastInspectionNanos = took;
        inspectedSwaps = swaps;
    }

    private void show(String name, View view, Snapshot source) {
        views.put(name, new Dated(view, source.filledAt()));
    }
}
