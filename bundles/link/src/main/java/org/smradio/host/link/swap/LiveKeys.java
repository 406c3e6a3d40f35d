package org.smradio.host.link.swap;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.LinkReader;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.link.LinkContext;
import org.smradio.host.link.radio.Radios;
import org.smradio.host.phy.config.FrameKeys;
import org.smradio.host.phy.config.FrontEndKeys;
import org.smradio.host.phy.plugin.Kind;

/** Which keys of an experiment file can change in a running link. */
public record LiveKeys(LinkContext shared) {
    private static final List<String> RECEIVING = List.of(Kind.RECEIVER.key(), Kind.ESTIMATOR.key(), "turbo");
    private static final List<String> SCHEME = List.of(
            Kind.MODULATION.key(), Kind.PRECODER.key(), Kind.CODE.key(), Kind.WAVEFORM.key(), FrameKeys.SECTION, "tx");
    private static final List<String> AIR = List.of(Kind.CHANNEL.key(), "snr_db", "ebn0_db", FrontEndKeys.SECTION);

    /** The key that each assignment changes, as {@link #allowed} spells it. A curve changes those of all stages. */
    Set<String> check(List<String> assignments) {
        if (assignments.isEmpty()) {
            throw new BadInputException("There is nothing to set.", "Give KEY=VALUE, as in receiver=mmse.");
        }
        return assignments.stream()
                .map(this::keyOf)
                .flatMap(key -> key.equals(LinkReader.CURVE)
                        ? Stream.concat(SCHEME.stream(), RECEIVING.stream())
                        : Stream.of(key))
                .collect(Collectors.toSet());
    }

    private String keyOf(String assignment) {
        if (!assignment.contains("=")) {
            throw new BadInputException(
                    Words.quote(assignment) + " has no value.", "Give KEY=VALUE, as in receiver=mmse.");
        }
        String key = assignment.split("=", 2)[0].strip();
        String head = key.split("\\.", 2)[0];
        return Words.match(key, allowed())
                .or(() -> Words.match(head, allowed()))
                .orElseThrow(() -> new BadInputException(
                        Words.quote(key) + " cannot change " + why(head) + ".",
                        Words.suggestion(key, allowed()) + "These keys can change: " + String.join(", ", allowed())
                                + "."));
    }

    private String why(String head) {
        if (Words.match(head, SCHEME).isPresent() || Words.fold(head).equals(LinkReader.CURVE)) {
            return "here, since the receiver follows the transmitter";
        }
        return Words.match(head, AIR).isPresent() ? "here, since the channel is not simulated" : "while this link runs";
    }

    public List<String> allowed() {
        boolean receives = shared.options().role().receives();
        boolean device = shared.radioType() == Radios.Type.DEVICE;
        List<String> keys = new ArrayList<>();
        keys.addAll(receives ? RECEIVING : List.of());
        keys.addAll(shared.transmits() ? SCHEME : List.of());
        keys.addAll(shared.transmits() ? List.of(LinkReader.CURVE) : List.of());
        keys.addAll(shared.needs().simulatedAir() ? AIR : List.of());
        keys.addAll(device && shared.transmits() ? List.of(GainChange.TX) : List.of());
        keys.addAll(device && receives ? List.of(GainChange.RX) : List.of());
        return keys;
    }
}
