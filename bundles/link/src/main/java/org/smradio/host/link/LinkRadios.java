package org.smradio.host.link;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.smradio.api.radio.RfSwitch;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.SampleSource;
import org.smradio.api.stage.SwitchSchedule;
import org.smradio.host.link.radio.OpenRadio;
import org.smradio.host.link.radio.RadioSpec;
import org.smradio.host.link.radio.Radios;
import org.smradio.host.link.rx.SampleInput;
import org.smradio.host.link.swap.Setup;
import org.smradio.host.loopback.AntennaFeed;
import org.smradio.host.loopback.IdealSwitch;
import org.smradio.host.loopback.SimulatedLink;
import org.smradio.host.loopback.TxStreams;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.plugin.Catalog;

/** The radios of one command: checked first, without touching any, and then opened. */
final class LinkRadios {
    /** The one that transmits comes first. */
    final List<Radios.Chosen> chosen = new ArrayList<>();

    final List<OpenRadio> opened = new ArrayList<>();
    final Optional<Radios.Chosen> recording;

    /** Samples of silence before the first frame, by which the stream follows the switch's cycle. */
    final int shift;

    /** By which the stream follows the cycle of a simulated switch, which restarts with each frame format. */
    final int simulatedSwitchOffset;

    private final LinkContext shared;

    /** Present if a real switch follows the stream. */
    private final Optional<RfSwitch> rfSwitch;

    LinkRadios(LinkContext shared, Setup setup) {
        this.shared = shared;
        LinkOptions.Ends ends = shared.options().ends();
        RadioSpec spec = RadioSpec.parse("--radio", ends.radio());
        rfSwitch = shared.transmits() && shared.radioType() == Radios.Type.DEVICE
                ? new SwitchChoice(setup.reader(), shared.catalog(), setup.config(), shared).forDevice(spec)
                : Optional.empty();
        boolean simulated = shared.needs().simulatedAir();
        Optional<SwitchSchedule> schedule = shared.modem().schedule();
        boolean hostSwitches = rfSwitch.isEmpty() && !simulated;
        int offset = hostSwitches ? 0 : setup.reader().switchOffsetSamples(shared.catalog());
        shift = schedule.isEmpty() ? 0 : Math.floorMod(offset, schedule.get().period());
        simulatedSwitchOffset = simulated ? offset : 0;

        Radios radios = new Radios(setup.reader(), shared.catalog(), setup.config(), shared.log()::warn);
        int rx = shared.antennas().rx();
        int sent = simulated
                ? rx
                : hostSwitches ? shared.antennas().tx() : shared.modem().txChannels();
        if (!spec.isLoopback()) {
            boolean receives =
                    shared.options().role().receives() && ends.rxRadio().isEmpty();
            chosen.add(radios.choose(spec, shared.transmits() ? sent : 0, receives ? rx : 0));
        }
        ends.rxRadio().ifPresent(text -> chosen.add(radios.choose(RadioSpec.parse("--rx-radio", text), 0, rx)));
        recording = ends.record().map(text -> radios.chooseRecording(RadioSpec.parse("--record", text)));
    }

    /** Refuses radios that do not suit the command, and returns the type of {@code --radio}. */
    static Radios.Type check(LinkOptions options, Catalog catalog) {
        RadioSpec spec = RadioSpec.parse("--radio", options.ends().radio());
        Radios.Type type = Radios.typeOf(spec, catalog);
        LinkOptions.Role role = options.role();
        if (role != LinkOptions.Role.LINK && spec.isLoopback()) {
            throw spec.refusal(
                    "needs both ends in one process",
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
        if (options.ends().rxRadio().isPresent()) {
            RadioSpec second =
                    RadioSpec.parse("--rx-radio", options.ends().rxRadio().get());
            Radios.Type secondType = Radios.typeOf(second, catalog);
            if (spec.isLoopback()) {
                throw second.refusal(
                        "has no transmitting radio to receive from", "Name the one that transmits with --radio.");
            }
            if (secondType == Radios.Type.LOOPBACK || secondType == Radios.Type.RECORDING) {
                throw second.refusal(
                        "cannot receive from a radio", "Name a device. To replay a recording, use smradio rx.");
            }
        }
        return type;
    }

    void open() {
        chosen.forEach(radio -> opened.add(new OpenRadio(radio)));
    }

    Optional<SampleSource> source() {
        return opened.stream().flatMap(radio -> radio.radio().source().stream()).findFirst();
    }

    /** Where the transmitter's frames go. On loopback they end in the link's own input. */
    AntennaFeed feed(LinkConfig link, Optional<SampleInput> input) throws IOException {
        SampleSink sink = opened.isEmpty()
                ? input.orElseThrow()
                : opened.get(0).radio().sink().orElseThrow();
        if (rfSwitch.isPresent()) {
            rfSwitch.get().follow(opened.get(0).radio());
        }
        TxStreams streams = LinkContext.txStreams(shared.modem());
        return link.air().isPresent()
                ? new SimulatedLink(link, streams, sink)
                : new IdealSwitch(streams, chosen.get(0).context().txChannels(), rfSwitch.isEmpty(), sink);
    }

    /** A failure of one does not keep the other open. */
    void close() {
        opened.forEach(radio -> shared.threads().run(radio::close));
    }
}
