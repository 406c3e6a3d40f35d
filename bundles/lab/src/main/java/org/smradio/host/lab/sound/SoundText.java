package org.smradio.host.lab.sound;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.smradio.host.link.diagnosis.Impairments;

/** A sounding as text for a terminal. */
final class SoundText {
    private final List<String> lines = new ArrayList<>();

    private SoundText() {}

    static List<String> of(Sounding sounding) {
        SoundText text = new SoundText();
        text.fact(
                "Frames",
                sounding.frames() + " in "
                        + fixed(sounding.samples() / sounding.band().radioRate(), 3) + " s"
                        + (sounding.transmitted() ? "" : "; receive only"));
        sounding.air().ifPresent(text::facts);
        text.interference(sounding.impairments());
        sounding.rfSwitch().ifPresent(text::rfSwitch);
        text.inputs(sounding.inputs());
        sounding.air().ifPresent(air -> {
            text.balance("rx", air.rx());
            text.balance("tx", air.tx());
        });
        List<String> advice = Advice.on(sounding);
        text.lines.add("");
        text.lines.addAll(advice.isEmpty() ? List.of("No problem was found.") : advice);
        return text.lines;
    }

    private void facts(Sounding.Air air) {
        fact("SNR", fixed(air.snrDb(), 1) + " dB");
        fact("Carrier offset", fixed(air.cfoHz(), 0) + " Hz");
        fact("Clock offset", fixed(air.clockPpm(), 1) + " ppm");
        fact(
                "Delay spread",
                fixed(air.multipath().delaySpreadNs(), 0) + " ns RMS; "
                        + fixed(100 * air.multipath().pastGuardShare(), 1) + " % of the power is past the guard");
        if (!Double.isNaN(air.conditioning().median())) {
            fact(
                    "Condition",
                    "median " + fixed(air.conditioning().median(), 1) + ", worst "
                            + fixed(air.conditioning().worst(), 1) + " over the band");
        }
        Impairments measured = air.causes().measured();
        fact("Doppler spread", fixed(measured.dopplerHz(), measured.dopplerHz() < 10 ? 1 : 0) + " Hz");
        fact(
                "Phase noise",
                Double.isNaN(measured.linewidthHz())
                        ? "not measured"
                        : "linewidth " + air.causes().linewidth());
    }

    private void interference(Impairments measured) {
        String spurs = measured.spurs().stream()
                .map(spur -> fixed(spur.levelDb(), 0) + " dB at " + fixed(spur.frequencyHz() / 1e3, 1) + " kHz")
                .collect(Collectors.joining(", "));
        fact("Spurs", spurs.isEmpty() ? "none" : spurs);
        String bursts = measured.burstShare() > 0 ? fixed(100 * measured.burstShare(), 2) + " % of the time" : "none";
        fact("Bursts", Double.isNaN(measured.burstShare()) ? "not measured" : bursts);
    }

    private void rfSwitch(Sounding.Switch rfSwitch) {
        fact(
                "Switch offset",
                rfSwitch.lateSamples().isPresent()
                        ? rfSwitch.lateSamples().getAsLong() + " samples; the right setting is "
                                + rfSwitch.advisedSetting()
                        : "not measured");
    }

    private void inputs(List<Sounding.Input> inputs) {
        lines.add("");
        row("", "level dBFS", "peak dBFS", "clipped %", "DC dBFS", "noise dBFS", "SNR dB");
        for (int rx = 0; rx < inputs.size(); rx++) {
            Sounding.Input input = inputs.get(rx);
            row(
                    "rx " + rx,
                    fixed(input.levelDbfs(), 1),
                    fixed(input.peakDbfs(), 1),
                    fixed(100 * input.clippedShare(), 2),
                    fixed(input.dcDb(), 1),
                    fixed(input.noiseDbfs(), 1),
                    fixed(input.snrDb(), 1));
        }
    }

    private void balance(String end, AntennaBalance balance) {
        if (balance.antennas().size() > 1) {
            lines.add("");
            row("against " + end + " " + balance.reference(), "gain dB", "phase deg", "skew samples");
            for (int i = 0; i < balance.antennas().size(); i++) {
                AntennaBalance.Antenna antenna = balance.antennas().get(i);
                if (i != balance.reference()) {
                    row(
                            end + " " + i,
                            fixed(antenna.gainDb(), 1),
                            fixed(antenna.phaseDeg(), 0),
                            fixed(antenna.skewSamples(), 2));
                }
            }
        }
    }

    private void fact(String label, String text) {
        lines.add("%-15s %s".formatted(label, text));
    }

    private void row(String label, String... cells) {
        lines.add("%-13s".formatted(label)
                + Stream.of(cells).map(cell -> "%13s".formatted(cell)).collect(Collectors.joining()));
    }

    /** A figure as the user reads it, or a dash unless it is finite. */
    static String fixed(double value, int decimals) {
        return Double.isFinite(value)
                ? String.format(Locale.ROOT, "%." + decimals + "f", value).replaceFirst("^-(?=[0.]+$)", "")
                : "-";
    }
}
