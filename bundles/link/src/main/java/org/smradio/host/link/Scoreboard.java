package org.smradio.host.link;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.smradio.host.modem.Frame;

/** What the receiving side has counted and measured. For any thread. */
final class Scoreboard {
    /** The receivers that were swapped out longest ago are forgotten beyond this. */
    private static final int MOST_RECEIVERS = 64;

    private final Map<ReceiverTally.Name, ReceiverTally> tallies = new LinkedHashMap<>(16, 0.75f, true);
    private final Mean snr = new Mean();
    private final Mean carrierOffset = new Mean();
    private final Mean clockOffset = new Mean();
    private List<ReceiverTally> onDuty = List.of();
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

    /** One for each receiver of a list. A receiver that comes back goes on with its old counts. */
    synchronized List<ReceiverTally> talliesOf(List<LinkSettings.StageSettings> receivers) {
        List<ReceiverTally> chosen = new ArrayList<>();
        for (LinkSettings.StageSettings receiver : receivers) {
            long copy = receivers.stream()
                    .limit(chosen.size())
                    .filter(receiver::equals)
                    .count();
            chosen.add(tallies.getOrDefault(name(receiver, copy), new ReceiverTally(name(receiver, copy))));
        }
        return chosen;
    }

    synchronized void putOnDuty(List<ReceiverTally> receivers) {
        onDuty = receivers;
        receivers.forEach(tally -> tallies.put(tally.name(), tally));
        while (tallies.size() > MOST_RECEIVERS) {
            tallies.remove(tallies.keySet().iterator().next());
        }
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
     * @param missed frames that the finder is known to have missed
     * @param ended whether frames that have not been decoded never will be
     */
    synchronized LinkStatus.Frames frames(OptionalLong sent, long missed, boolean ended) {
        long lost = ended ? sent.orElse(found + missed) - ok - bad : missed + dropped;
        return new LinkStatus.Frames(sent, ok, bad, lost, dropped);
    }

    synchronized LinkStatus.Payload payload() {
        return new LinkStatus.Payload(bytes, bits, bitErrors);
    }

    synchronized LinkStatus.Signal signal() {
        return new LinkStatus.Signal(
                new LinkStatus.Measures(10 * Math.log10(snr.mean()), carrierOffset.mean(), clockOffset.mean()),
                new LinkStatus.Measures(10 * Math.log10(snr.latest), carrierOffset.latest, clockOffset.latest));
    }

    synchronized List<LinkStatus.ReceiverStatus> receivers() {
        List<LinkStatus.ReceiverStatus> all = new ArrayList<>();
        onDuty.forEach(
                tally -> all.add(tally.status(all.isEmpty() ? LinkStatus.Duty.PRIMARY : LinkStatus.Duty.SHADOW)));
        tallies.values().stream()
                .filter(tally -> !onDuty.contains(tally))
                .forEach(tally -> all.add(tally.status(LinkStatus.Duty.RETIRED)));
        return List.copyOf(all);
    }

    private static ReceiverTally.Name name(LinkSettings.StageSettings receiver, long copy) {
        return new ReceiverTally.Name(receiver.text(), receiver.bundle(), receiver.version(), copy);
    }
}
