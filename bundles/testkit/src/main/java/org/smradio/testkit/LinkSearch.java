package org.smradio.testkit;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.api.Param;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.ExperimentReader;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.experiment.stages.FeedbackLimits;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.Kind;

/** Finds the links on which a plugin says that it works, by the same rules as a run. */
final class LinkSearch {
    /** A partner that is tried early works on most links. */
    private static final List<String> FIRST_RECEIVERS = List.of("mmse", "ml");

    /** The later test links add views, which only a receiver can tell apart, so only a receiver is run on them all. */
    private static final int MAX_LINKS = 5;

    /** A link without any warning, and its text for messages. */
    record Found(String text, Measurement.Errors link) {}

    private final PluginUnderTest subject;
    private final List<String> settings;
    private final Set<String> refusals = new LinkedHashSet<>();

    LinkSearch(PluginUnderTest subject, List<String> settings) {
        this.subject = subject;
        this.settings = settings;
    }

    /** The distinct links that the plugin supports; at least one. */
    List<Found> find() {
        Map<Measurement.Errors, Found> found = new LinkedHashMap<>();
        for (TestLink link : TestLink.ALL) {
            // A precoder that selects antennas needs more than it uses. Other stages may assume that rx ≥ tx, as linear
            // receivers do.
            boolean suits = link.rx() >= link.tx() || subject.kind().equals(Kind.PRECODER);
            if (suits && (found.size() < MAX_LINKS || subject.kind().equals(Kind.RECEIVER))) {
                withAnyReceiver(link.text(subject)).ifPresent(each -> found.putIfAbsent(each.link(), each));
            }
        }
        if (found.isEmpty()) {
            String key = subject.kind().key();
            throw new Violation(
                    "supports none of the kit's links without a warning",
                    "Give what it needs, as in PluginContract.check(plugin, \"tx=8\", \"rx=8\", \"" + key
                            + ".PARAMETER=VALUE\"). The reasons were:\n"
                            + refusals.stream()
                                    .limit(TestLink.ALL.size())
                                    .map(reason -> "- " + reason)
                                    .collect(Collectors.joining("\n")));
        }
        return List.copyOf(found.values());
    }

    private Optional<Found> withAnyReceiver(String keys) {
        if (subject.kind().equals(Kind.RECEIVER)) {
            return read(keys);
        }
        List<String> receivers = Stream.concat(
                        FIRST_RECEIVERS.stream(),
                        subject.plugins(Kind.RECEIVER).stream()
                                .map(Installed::name)
                                .sorted())
                .distinct()
                .toList();
        List<String> before = List.copyOf(refusals);
        String first = keys + ", receiver: " + receivers.get(0);
        Optional<Found> found = read(first);
        // Another receiver helps only if the rest of the link is valid, which is all that a PAPR measurement needs.
        // A precoder with feedback has no such measurement.
        if (found.isPresent() || !(FeedbackLimits.isDeclaredBy(subject.plugin()) || canSend(first))) {
            return found;
        }
        List<String> reasons = List.copyOf(refusals);
        for (int i = 1; i < receivers.size() && found.isEmpty(); i++) {
            found = read(keys + ", receiver: " + receivers.get(i));
        }
        refusals.retainAll(found.isPresent() ? before : reasons);
        return found;
    }

    private boolean canSend(String keys) {
        try {
            parse(keys + ", measure: papr");
            return true;
        } catch (BadInputException refused) {
            return false;
        }
    }

    private Optional<Found> read(String keys) {
        String text = "{" + keys + "}"
                + settings.stream().map(each -> " --set " + each).collect(Collectors.joining());
        try {
            Experiment experiment = parse(keys);
            if (!experiment.warnings().isEmpty()) {
                return refuse(experiment.warnings().get(0));
            }
            if (experiment.curves().get(0).points().get(0).measurement() instanceof Measurement.Errors link
                    && subject.stageIn(link).isPresent()) {
                return Optional.of(new Found(text, link));
            }
            return refuse("The settings take the plugin out of the link.");
        } catch (BadInputException refused) {
            return refuse(refused.getMessage());
        } catch (RuntimeException | LinkageError thrown) {
            throw Violation.of(thrown).on(text);
        }
    }

    private Experiment parse(String keys) {
        return ExperimentReader.parse("{snr_db: 0, " + keys + "}", Path.of("link"), settings, subject);
    }

    private Optional<Found> refuse(String reason) {
        refusals.add(reason.replaceFirst("^link:1: ", "").replace('\n', ' '));
        return Optional.empty();
    }

    /**
     * A small link of built-in plugins, in which the plugin under test takes the place of its kind.
     *
     * @param size channel uses in a block
     */
    private record TestLink(
            int tx, int rx, String modulation, String precoder, String waveform, int size, String channel) {
        private static final String TWO_TAPS = "{type: rayleigh, taps: 2}";

        /** Every view that is built in, and sizes that are odd, a power of two, and larger than a batch. */
        static final List<TestLink> ALL = List.of(
                new TestLink(1, 2, "qpsk", "none", "flat", 1, "rayleigh"),
                new TestLink(2, 4, "qpsk", "lpsm", "sc-fdma", 4, "epa"),
                new TestLink(2, 3, "16qam", "sm", "ofdm", 19, "etu"),
                new TestLink(4, 6, "bpsk", "sm", "zp-sc", 3, TWO_TAPS),
                new TestLink(1, 2, "16qam", "none", "ofdm", 12, "etu"),
                new TestLink(2, 4, "qpsk", "vblast", "cp-sc", 3, TWO_TAPS),
                new TestLink(4, 8, "qpsk", "{type: glpsm, streams: 2}", "ofdm", 8, "epa"),
                new TestLink(4, 8, "qpsk", "{type: glpsm, streams: 2}", "sc-fdma", 2, "epa"),
                new TestLink(2, 2, "qpsk", "stbc", "ofdm", 2, "epa"),
                new TestLink(2, 2, "qpsk", "sfbc", "sc-fdma", 4, "rayleigh"),
                new TestLink(2, 3, "qpsk", "stbc", "zp-sc", 2, TWO_TAPS),
                new TestLink(1, 4, "bpsk", "{type: prpp, size: 10}", "flat", 1, "{type: rayleigh, coherence: use}"),
                new TestLink(2, 6, "qpsk", "{type: prpp-sm, size: 3}", "flat", 1, "{type: rayleigh, coherence: use}"),
                new TestLink(2, 4, "qpsk", "sm", "half-symbol", 8, "rayleigh"),
                new TestLink(1, 2, "qpsk", "{type: ofdm-im, group: 3, interleave: true}", "ofdm", 6, "etu"),
                new TestLink(4, 2, "qpsk", "sm", "ofdm", 6, "epa"));

        private static final int GUARD_SAMPLES = 2;

        /** As an experiment file of one line. The receiver is left out unless it is the subject. */
        String text(PluginUnderTest subject) {
            Map<String, String> keys = new LinkedHashMap<>();
            keys.put("tx", Integer.toString(tx));
            keys.put("rx", Integer.toString(rx));
            keys.put("modulation", modulation);
            keys.put("precoder", precoder);
            keys.put("channel", channel);
            keys.put(subject.kind().key(), subject.name());
            keys.put("waveform", sized(keys.getOrDefault("waveform", waveform), subject));
            return keys.entrySet().stream()
                    .map(key -> key.getKey() + ": " + key.getValue())
                    .collect(Collectors.joining(", "));
        }

        /** Gives a waveform those of the usual sizes that it declares. */
        private String sized(String name, PluginUnderTest subject) {
            Map<String, Integer> usual =
                    Map.of("subcarriers", size, "symbols", size, "uses", size, "guard", GUARD_SAMPLES);
            String sizes = subject.plugins(Kind.WAVEFORM).stream()
                    .filter(each -> each.name().equals(name))
                    .flatMap(each -> each.plugin().describe().params().stream())
                    .filter(param -> param.type() == Param.Type.INTEGER && usual.containsKey(param.name()))
                    .map(param -> ", " + param.name() + ": "
                            + (int) Math.min(Math.max(usual.get(param.name()), param.min()), param.max()))
                    .distinct()
                    .collect(Collectors.joining());
            return sizes.isEmpty() ? name : "{type: " + name + sizes + "}";
        }
    }
}
