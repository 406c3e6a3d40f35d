package org.smradio.host.link.rx;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.smradio.api.Plugin;
import org.smradio.host.link.LinkStatus;
import org.smradio.host.link.swap.LinkSettings;
import org.smradio.host.modem.Frame;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.plugin.Stage;

/** What the receiving side has counted and measured. For any thread. */
public final class RxStatistics {
    /** The receivers that were swapped out longest ago are forgotten beyond this. */
    private static final int MOST_RECEIVERS = 64;

    private final Map<ReceiverTally.Identity, ReceiverTally> tallies = new LinkedHashMap<>(16, 0.75f, true);

    /** Each build of a bundle brings new instances of its plugins, whatever its version says. */
    private final Map<Plugin<?, ?>, Integer> buildNumbers = new WeakHashMap<>();

    private final Map<String, Integer> buildsByName = new HashMap<>();
    private final Mean snr = new Mean();
    private final Mean carrierOffset = new Mean();
    private final Mean clockOffset = new Mean();
    private List<ReceiverTally> active = List.of();
    private long lastId;
    private long swaps;
    private long found;
    private long dropped;
    private long ok;
    private long bad;
    private long bytes;
    private long bits;
    private long bitErrors;

    private static final class Mean {
        private double sum;
        private long count;
        private double latest = Double.NaN;

        void add(double value) {
            if (Double.isFinite(value)) {
                latest = value;
                sum += value;
                count++;
            }
        }

        double mean() {
            return sum / count;
        }
    }

    /** One for each receiver of a link. A receiver that comes back goes on with its old counts. */
    synchronized List<ReceiverTally> talliesOf(LinkConfig config) {
        List<ReceiverTally.Build> receivers =
                config.receivers().stream().map(this::build).toList();
        List<ReceiverTally> chosen = new ArrayList<>();
        for (ReceiverTally.Build receiver : receivers) {
            int copy = 1 + Collections.frequency(receivers.subList(0, chosen.size()), receiver);
            chosen.add(tallies.computeIfAbsent(
                    new ReceiverTally.Identity(receiver, build(config.estimator()), config.turbo(), copy),
                    identity -> new ReceiverTally(++lastId, identity)));
        }
        return chosen;
    }

    synchronized void activate(List<ReceiverTally> receivers) {
        active = receivers;
        for (ReceiverTally tally : receivers) {
            tally.used = true;
            tallies.put(tally.identity, tally);
        }
        while (tallies.size() > MOST_RECEIVERS) {
            tallies.remove(tallies.keySet().iterator().next());
        }
    }

    /** A swap has reached the decoder. Returns the number under which the frames from here on are counted. */
    synchronized long swapped() {
        return ++swaps;
    }

    synchronized void found(Frame frame) {
        found++;
        snr.add(Math.pow(10, frame.snrDb() / 10));
        carrierOffset.add(frame.carrierOffsetHz());
        clockOffset.add(frame.clockOffsetPpm());
    }

    synchronized void dropped() {
        dropped++;
    }

    synchronized long droppedFrames() {
        return dropped;
    }

    synchronized void decoded(boolean good, int length, int knownBits, int errors) {
        ok += good ? 1 : 0;
        bad += good ? 0 : 1;
        bytes += good ? length : 0;
        bits += knownBits;
        bitErrors += errors;
    }

    /**
     * The counts of frames.
     *
     * @param missed frames that the synchroniser is known to have missed
     * @param ended whether frames that have not been decoded never will be
     */
    public synchronized LinkStatus.Frames frames(OptionalLong sent, long missed, boolean ended) {
        long lost = ended ? sent.orElse(found + missed) - ok - bad : missed + dropped;
        return new LinkStatus.Frames(sent, ok, bad, lost, dropped);
    }

    public synchronized LinkStatus.Payload payload() {
        return new LinkStatus.Payload(bytes, bits, bitErrors);
    }

    public synchronized LinkStatus.Measures mean() {
        return new LinkStatus.Measures(10 * Math.log10(snr.mean()), carrierOffset.mean(), clockOffset.mean());
    }

    public synchronized LinkStatus.Measures latest() {
        return new LinkStatus.Measures(10 * Math.log10(snr.latest), carrierOffset.latest, clockOffset.latest);
    }

    public synchronized List<LinkStatus.ReceiverStatus> receivers() {
        List<ReceiverTally> rows = Stream.concat(
                        active.stream(), tallies.values().stream().filter(tally -> tally.used))
                .distinct()
                .toList();
        List<ReceiverTally.Identity> identities =
                rows.stream().map(tally -> tally.identity).toList();
        return rows.stream()
                .map(tally -> tally.status(duty(tally), swaps, identities))
                .toList();
    }

    private LinkStatus.Duty duty(ReceiverTally tally) {
        return switch (active.indexOf(tally)) {
            case -1 -> LinkStatus.Duty.RETIRED;
            case 0 -> LinkStatus.Duty.PRIMARY;
            default -> LinkStatus.Duty.SHADOW;
        };
    }

    private ReceiverTally.Build build(Stage<?> stage) {
        LinkSettings.StageSettings settings = LinkSettings.StageSettings.of(stage);
        int number = buildNumbers.computeIfAbsent(
                stage.plugin(), plugin -> buildsByName.merge(settings.key() + " " + settings.name(), 1, Integer::sum));
        return new ReceiverTally.Build(settings, number);
    }
}
