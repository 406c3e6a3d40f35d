package org.smradio.host.link;

import java.util.Optional;
import org.smradio.api.BadInputException;
import org.smradio.api.radio.Samples;
import org.smradio.host.link.radio.Radios;
import org.smradio.host.link.radio.Recorder;
import org.smradio.host.link.swap.EventLog;
import org.smradio.host.link.swap.Swap;

/** The recording beside a link, which may start and stop while it runs. For any thread. */
public final class Recording {
    private static final long CLOSE_MILLIS = 5000;

    private final EventLog log;
    private final LinkFiles files;
    private final boolean realTime;
    private volatile Optional<Recorder> recorder = Optional.empty();
    private volatile Optional<String> failure = Optional.empty();
    private boolean ended;

    Recording(EventLog log, LinkFiles files, boolean realTime) {
        this.log = log;
        this.files = files;
        this.realTime = realTime;
    }

    synchronized void start(Radios.Chosen chosen) {
        if (ended) {
            throw new BadInputException("The link has ended.", "Start it again, with --record.");
        }
        if (running().isPresent()) {
            throw new BadInputException("The recording " + running().get() + " is running.", "Stop it first.");
        }
        files.checkFree(chosen.spec().option(), chosen.spec().files());
        recorder = Optional.of(new Recorder(chosen, realTime, this::fail));
    }

    synchronized boolean stop() throws InterruptedException {
        Optional<Recorder> last = recorder;
        recorder = Optional.empty();
        long gaps = last.isPresent() ? last.get().close(CLOSE_MILLIS) : 0;
        if (gaps > 0) {
            log.warn(
                    "The recording %s has %d gap(s), where its disk was too slow. Use a faster disk, or a smaller type."
                            .formatted(last.get().spec(), gaps));
        }
        return last.isPresent();
    }

    synchronized void end() throws InterruptedException {
        ended = true;
        stop();
    }

    Optional<String> running() {
        return recorder.filter(Recorder::running).map(Recorder::spec);
    }

    /** Why one ended early. */
    Optional<String> failure() {
        return failure;
    }

    public void put(Samples samples) throws InterruptedException {
        Optional<Recorder> now = recorder;
        if (now.isPresent()) {
            now.get().put(samples);
        }
    }

    void mark(Swap swap) {
        recorder.ifPresent(running -> running.mark("swap " + swap.number(), swap.summary()));
    }

    private void fail(String why) {
        failure = Optional.of(why);
        log.warn(why);
    }
}
