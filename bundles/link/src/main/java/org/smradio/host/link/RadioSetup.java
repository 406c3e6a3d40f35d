package org.smradio.host.link;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.smradio.api.radio.RfSwitch;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.SwitchSchedule;
import org.smradio.host.experiment.LinkReader;
import org.smradio.host.link.radio.RadioSpec;
import org.smradio.host.link.radio.Radios;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.plugin.Catalog;

/** The radios of one command: checked first, without touching any, and then opened. */
final class RadioSetup {
    private static final String RADIO = "--radio";

    private final LinkOptions options;
    private final boolean decodes;
    private final RadioSpec spec;
    private final Radios.Type type;
    private final Optional<RadioSpec> rxSpec;

    /**
     * What to open.
     *
     * @param radios the one that transmits comes first
     * @param routed whether the host does the switch's work
     * @param rfSwitch present if a real one follows the stream
     */
    record Plan(
            List<Radios.Chosen> radios,
            Optional<Radios.Chosen> recording,
            boolean routed,
            int shift,
            Optional<RfSwitch> rfSwitch) {}

    RadioSetup(LinkOptions options, Catalog catalog, boolean decodes) {
        this.options = options;
        this.decodes = decodes;
        spec = RadioSpec.parse(RADIO, options.ends().radio());
        type = Radios.typeOf(spec, catalog);
        rxSpec = options.ends().rxRadio().map(text -> RadioSpec.parse("--rx-radio", text));
        checkRole();
        rxSpec.ifPresent(second -> checkSecond(second, Radios.typeOf(second, catalog)));
    }

    Radios.Type type() {
        return type;
    }

    /** Whether samples flow whether or not this side keeps up. */
    boolean live() {
        return type == Radios.Type.STREAM || type == Radios.Type.DEVICE;
    }

    LinkReader.Needs needs() {
        return new LinkReader.Needs(
                decodes && options.role().receives(),
                spec.isLoopback() || options.ends().throughChannel());
    }

    Plan plan(LinkReader reader, Catalog catalog, LinkConfig link, LinkContext shared) {
        Radios radios = new Radios(reader, catalog, link, shared.log()::warn);
        Optional<SwitchSchedule> schedule = shared.modem().schedule();
        boolean transmits = options.role().transmits();
        Optional<RfSwitch> rfSwitch = transmits && type == Radios.Type.DEVICE
                ? new SwitchChoice(reader, catalog, link, shared).forDevice(spec)
                : Optional.empty();
        boolean simulated = needs().simulatedAir();
        boolean routed = schedule.isPresent() && rfSwitch.isEmpty() && !simulated;
        int shift = schedule.isEmpty() || routed
                ? 0
                : Math.floorMod(
                        reader.switchOffsetSamples(catalog), schedule.get().period());

        Antennas antennas = shared.antennas();
        int sent = simulated
                ? antennas.rx()
                : routed ? antennas.tx() : shared.modem().txChannels();
        List<Radios.Chosen> chosen = new ArrayList<>();
        if (!spec.isLoopback()) {
            boolean receives = options.role().receives() && rxSpec.isEmpty();
            chosen.add(radios.choose(spec, transmits ? sent : 0, receives ? antennas.rx() : 0));
        }
        rxSpec.ifPresent(second -> chosen.add(radios.choose(second, 0, antennas.rx())));
        Optional<Radios.Chosen> recording = options.ends()
                .record()
                .map(text -> radios.chooseRecording(RadioSpec.parse("--record", text), antennas.rx()));
        return new Plan(chosen, recording, routed, shift, rfSwitch);
    }

    private void checkRole() {
        LinkOptions.Role role = options.role();
        if (role != LinkOptions.Role.LINK && spec.isLoopback()) {
            throw spec.refusal(
                    "joins both ends in one process",
                    "Use smradio link, or name a radio or a recording such as sigmf:PATH.");
        }
        if (role == LinkOptions.Role.LINK && type == Radios.Type.RECORDING) {
            throw spec.refusal(
                    "is a recording, which cannot send and receive at once",
                    "Write it with smradio tx, replay it with smradio rx, or record a link with --record.");
        }
        if (options.ends().throughChannel() && type == Radios.Type.DEVICE) {
            throw spec.refusal(
                    "would radiate the simulated noise of --through-channel", "Leave that out, or write a recording.");
        }
        boolean endless = options.seconds().isEmpty()
                && (options.transfer().send().isEmpty() || options.transfer().loop());
        if (role == LinkOptions.Role.TX && type == Radios.Type.RECORDING && endless && !spec.isPiped()) {
            throw spec.refusal("would grow until the disk is full", "Give --seconds, or --send FILE without --loop.");
        }
    }

    private void checkSecond(RadioSpec second, Radios.Type secondType) {
        if (spec.isLoopback()) {
            throw second.refusal("has no transmitter to hear", "Name the one that transmits with --radio.");
        }
        if (secondType == Radios.Type.LOOPBACK || secondType == Radios.Type.RECORDING) {
            throw second.refusal("cannot hear a radio", "Name a device. To replay a recording, use smradio rx.");
        }
    }
}
