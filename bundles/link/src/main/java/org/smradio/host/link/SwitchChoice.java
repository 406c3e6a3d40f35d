package org.smradio.host.link;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.smradio.api.BadInputException;
import org.smradio.api.Support;
import org.smradio.api.radio.RfSwitch;
import org.smradio.api.radio.SwitchContext;
import org.smradio.api.radio.SwitchPlugin;
import org.smradio.api.stage.SwitchSchedule;
import org.smradio.host.experiment.LinkReader;
import org.smradio.host.experiment.SwitchConfig;
import org.smradio.host.link.radio.RadioSpec;
import org.smradio.host.link.radio.SwitchCheck;
import org.smradio.host.modem.Modem;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.config.Scheme;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Stage;

/** Finds the RF switch for a radio that radiates, and refuses one that cannot do what the link asks. */
record SwitchChoice(LinkReader reader, Catalog catalog, LinkConfig link, LinkContext shared) {
    private static final String SIMULATED = "simulated";

    /** Empty if each antenna has a transmit chain of its own. */
    Optional<RfSwitch> forDevice(RadioSpec radio) {
        Optional<SwitchSchedule> schedule = shared.modem().schedule();
        Optional<String> named = reader.switchName(catalog);
        if (named.isEmpty() && schedule.isPresent()) {
            throw new BadInputException(
                            "the waveform %s needs an RF switch on a real radio, and none is named."
                                    .formatted(waveformName()),
                            fitting(radio))
                    .at(reader.placeOf(Kind.WAVEFORM.key()));
        }
        if (named.isEmpty() || named.get().equals(SIMULATED)) {
            return Optional.empty();
        }
        SwitchContext context = new SwitchContext(schedule.orElseGet(SwitchChoice::anyCycle), link.sampleRate());
        SwitchConfig plan = reader.rfSwitch(catalog, context, shared.log()::warn);
        Support support = judge(plan.stage(), radio);
        if (support.verdict() == Support.Verdict.IMPOSSIBLE) {
            throw plan.refusal(support);
        }
        return Optional.of(plan.stage().plugin().create(context, plan.stage().settings()));
    }

    private Support judge(Stage<SwitchPlugin> stage, RadioSpec radio) {
        Optional<String> driver = stage.plugin().radio();
        if (driver.isPresent() && !driver.get().equals(radio.name())) {
            return Support.no(
                    "is driven by the radio %s, and this link transmits on %s".formatted(driver.get(), radio.name()),
                    fitting(radio));
        }
        SwitchCheck check =
                new SwitchCheck(stage.plugin().limits(stage.settings(), link.sampleRate()), link.sampleRate());
        Modem modem = shared.modem();
        Scheme transmit = link.scheme();
        if (modem.schedule().isPresent()) {
            return check.judge(
                    modem.schedule().get(),
                    shared.antennas().tx(),
                    transmit.waveform().settings());
        }
        return modem.switchFollowsData()
                ? check.judgeDataPattern(
                        transmit.build().waveform().numerology().sampleRate())
                : SwitchCheck.nothingToSwitch(waveformName());
    }

    private String fitting(RadioSpec radio) {
        String names = catalog.plugins(Kind.SWITCH).stream()
                .filter(installed -> !installed.name().equals(SIMULATED))
                .filter(installed ->
                        installed.plugin().radio().orElse(radio.name()).equals(radio.name()))
                .map(Installed::name)
                .distinct()
                .collect(Collectors.joining(" or "));
        return (names.isEmpty() ? "No switch is installed for " + radio.name() + "." : "Set switch to " + names + ".")
                + " If the radio has a transmit chain for each antenna, set switch to simulated.";
    }

    private String waveformName() {
        return link.scheme().waveform().installed().name();
    }

    /** Only to get at the limits of a switch that is about to be refused. */
    private static SwitchSchedule anyCycle() {
        int dwell = 1 << 20;
        return new SwitchSchedule(
                List.of(new SwitchSchedule.Dwell(dwell, List.of(0)), new SwitchSchedule.Dwell(dwell, List.of(1))));
    }
}
