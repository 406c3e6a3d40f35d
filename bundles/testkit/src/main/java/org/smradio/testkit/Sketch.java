package org.smradio.testkit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.smradio.api.Param;
import org.smradio.host.phy.plugin.Kind;

/**
 * A small link of built-in plugins, in which the plugin under test takes the place of its kind.
 *
 * @param size channel uses in a block
 */
record Sketch(int tx, int rx, String modulation, String precoder, String waveform, int size, String channel) {
    private static final String ECHO = "{type: rayleigh, taps: 2}";

    /** Every view that is built in, and sizes that are odd, a power of two, and larger than a batch. */
    static final List<Sketch> ALL = List.of(
            new Sketch(1, 2, "qpsk", "none", "flat", 1, "rayleigh"),
            new Sketch(2, 4, "qpsk", "lpsm", "sc-fdma", 4, "epa"),
            new Sketch(2, 3, "16qam", "sm", "ofdm", 19, "etu"),
            new Sketch(4, 6, "bpsk", "sm", "zp-sc", 3, ECHO),
            new Sketch(1, 2, "16qam", "none", "ofdm", 12, "etu"),
            new Sketch(2, 4, "qpsk", "vblast", "cp-sc", 3, ECHO),
            new Sketch(4, 8, "qpsk", "{type: glpsm, streams: 2}", "ofdm", 8, "epa"),
            new Sketch(4, 8, "qpsk", "{type: glpsm, streams: 2}", "sc-fdma", 2, "epa"),
            new Sketch(2, 2, "qpsk", "stbc", "ofdm", 2, "epa"),
            new Sketch(2, 2, "qpsk", "sfbc", "sc-fdma", 4, "rayleigh"),
            new Sketch(2, 3, "qpsk", "stbc", "zp-sc", 2, ECHO),
            new Sketch(1, 4, "bpsk", "{type: prpp, size: 10}", "flat", 1, "{type: rayleigh, coherence: use}"),
            new Sketch(2, 6, "qpsk", "{type: prpp-sm, size: 3}", "flat", 1, "{type: rayleigh, coherence: use}"),
            new Sketch(2, 4, "qpsk", "sm", "half-symbol", 8, "rayleigh"));

    private static final int GUARD_SAMPLES = 2;

    /** As an experiment file of one line. The receiver is left out unless it is the subject. */
    String text(Subject subject) {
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
    private String sized(String name, Subject subject) {
        Map<String, Integer> usual = Map.of("subcarriers", size, "symbols", size, "uses", size, "guard", GUARD_SAMPLES);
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
