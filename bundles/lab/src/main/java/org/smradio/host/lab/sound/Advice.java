package org.smradio.host.lab.sound;

import static org.smradio.host.lab.sound.SoundText.fixed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.smradio.host.lab.channels.Band;
import org.smradio.host.link.diagnosis.Causes;
import org.smradio.host.link.diagnosis.StreamSurvey;

/** Diagnoses a sounding: what is wrong, and what to do about it. */
final class Advice {
    private static final double CLIPPED_SHARE = 1e-4;
    private static final double WEAK_SNR_DB = 10;
    /** Above this SNR, no scheme suffers from what limits it. */
    private static final double AMPLE_SNR_DB = 30;
    /** A cause is named if it makes up half of the noise. */
    private static final double HALF_DB = 3;

    private static final double LEAST_SPUR_DB = -10;

    private static final double LOST_SHARE = 0.01;
    private static final double FAINT_DBFS = -50;
    private static final double DEAD_BELOW_BEST_DB = 20;
    private static final double LATE_SHARE = 3e-3;
    private static final double ILL_CONDITIONED = 10;
    /** In samples of the waveform. */
    private static final double MOST_SKEW = 1;

    private static final double MOST_SKEW_ON_ONE_TAP = 0.1;

    private final Sounding sounding;
    private final List<String> lines = new ArrayList<>();

    private Advice(Sounding sounding) {
        this.sounding = sounding;
    }

    /** Whole sentences, with the most basic problem first. */
    static List<String> on(Sounding sounding) {
        Advice advice = new Advice(sounding);
        if (sounding.samples() > 0) {
            IntStream.range(0, sounding.inputs().size()).forEach(advice::input);
        }
        // The switch is timed on the preamble, over which the channel must hold still.
        if (sounding.air().filter(air -> air.causes().spoilsHeaders()).isEmpty()) {
            sounding.rfSwitch().ifPresent(advice::rfSwitch);
        }
        sounding.air().ifPresentOrElse(advice::air, advice::noFrame);
        return advice.lines;
    }

    private void input(int rx) {
        Sounding.Input input = sounding.inputs().get(rx);
        double bestSnrDb = sounding.inputs().stream()
                .mapToDouble(Sounding.Input::snrDb)
                .max()
                .orElseThrow();
        String name = "Receive antenna " + rx;
        if (input.broken() > 0) {
            lines.add(name + " has NaN or infinite samples. Check the recording's sample type.");
        }
        if (input.clippedShare() > CLIPPED_SHARE) {
            lines.add(name + " clips in " + fixed(100 * input.clippedShare(), 2)
                    + " % of its samples. Lower radio.rx_gain_db or radio.tx_gain_db, or add an attenuator.");
        }
        if (input.levelDbfs() == Double.NEGATIVE_INFINITY
                || input.snrDb() < Math.min(WEAK_SNR_DB, bestSnrDb - DEAD_BELOW_BEST_DB)) {
            lines.add(name + " seems dead. Check its cable, its port and its gain.");
        } else if (isQuantised(input)) {
            lines.add(name + " is limited by quantisation noise: at " + fixed(input.levelDbfs(), 0)
                    + " dBFS it uses too few of the ADC's bits, and its SNR is " + fixed(input.snrDb(), 1)
                    + " dB. Raise radio.rx_gain_db, or record with more bits.");
        } else if (input.levelDbfs() < FAINT_DBFS) {
            lines.add(name + " has a low level of " + fixed(input.levelDbfs(), 0)
                    + " dBFS, which uses few of the ADC's bits. Raise radio.rx_gain_db.");
        }
        if (input.dcDb() > input.levelDbfs() && input.dcDb() > FAINT_DBFS) {
            lines.add(name
                    + " has a DC offset that is stronger than the signal. Set radio.lo_offset_hz, or raise a gain.");
        }
    }

    private static boolean isQuantised(Sounding.Input input) {
        return input.snrDb() < AMPLE_SNR_DB && input.quantisationDbfs() > input.noiseDbfs() - HALF_DB;
    }

    /** Whether most of the noise comes and goes with the signal, and the ADC does not explain it. */
    private static boolean isDistorted(Sounding.Input input) {
        return input.snrDb() < AMPLE_SNR_DB
                && input.silenceDbfs() < input.noiseDbfs() - HALF_DB
                && !isQuantised(input)
                && input.clippedShare() <= CLIPPED_SHARE;
    }

    private void rfSwitch(Sounding.Switch rfSwitch) {
        long late = rfSwitch.lateSamples().orElse(0);
        if (late != 0) {
            lines.add("The switch moves " + Math.abs(late) + " sample(s) " + (late > 0 ? "late" : "early")
                    + ". To correct it, set " + rfSwitch.advisedSetting()
                    + (sounding.transmitted() ? "" : " at the transmitter") + ", and run smradio sound again.");
        } else if (rfSwitch.lateSamples().isEmpty() && sounding.frames() > 0 && !rfSwitch.moves()) {
            lines.add(
                    "The switch's transitions were not detected: either it does not move, or its antennas have the same channel. Check its control lines; on cables, attenuate one port by 6 dB.");
        }
    }

    private void noFrame() {
        StreamSurvey.Result search = sounding.search().orElseThrow();
        if (sounding.samples() == 0) {
            lines.add(
                    "No frame was found, because no samples arrived. Check that the source is running and is not empty.");
        } else if (search.proven()) {
            lines.add("No frame was found, although the transmitter's signal is present.");
        } else if (sounding.switchIsOffset()) {
            lines.add("No frame was found, although preambles were detected. Correct the switch's offset first.");
            return;
        } else if (search.preambles()) {
            lines.add(
                    "No frame was found: preambles are detected, but their headers cannot be decoded. Check that both ends have the same tx, waveform, frame and sample rate.");
        } else {
            lines.add(
                    "No frame was found. Check that the transmitter is on, on this frequency and strong enough, and that both ends have the same tx, waveform, frame and sample rate.");
        }
        lines.addAll(search.causes());
    }

    private void air(Sounding.Air air) {
        List<String> causes = air.causes().sentences(LEAST_SPUR_DB);
        if (sounding.framesLost() > LOST_SHARE * sounding.frames()) {
            lines.add(sounding.framesLost() + " of " + (sounding.framesLost() + sounding.frames())
                    + " frames were not found, and are not included in these figures."
                    + (causes.isEmpty() ? " Look for fades, interference and lost samples." : ""));
        }
        lines.addAll(causes);
        boolean distorted = sounding.inputs().stream().anyMatch(Advice::isDistorted);
        boolean late = air.multipath().pastGuardShare() > LATE_SHARE;
        if (distorted && !sounding.switchIsOffset() && !late) {
            distortion(air);
        }
        if (air.snrDb() < WEAK_SNR_DB
                && !distorted
                && sounding.inputs().stream()
                        .noneMatch(input -> isQuantised(input) || input.clippedShare() > CLIPPED_SHARE)) {
            lines.add(Causes.weakSignal(air.snrDb()));
        }
        List<AntennaBalance.Antenna> senders = air.tx().antennas();
        double strongest = senders.stream()
                .mapToDouble(AntennaBalance.Antenna::gainDb)
                .max()
                .orElseThrow();
        IntStream.range(0, senders.size())
                .filter(tx -> senders.get(tx).gainDb() < strongest + AntennaBalance.FAINT_DB)
                .forEach(tx ->
                        lines.add("Transmit antenna " + tx + " seems dead. Check its cable, its port and its gain."));
        if (!air.causes().outrunsThePilots()) {
            skews("Receive", air.rx());
            skews("Transmit", air.tx());
        }
        if (late) {
            lines.add(
                    "Multipath past the guard interval carries "
                            + fixed(100 * air.multipath().pastGuardShare(), 1)
                            + " % of the power, and acts as noise. Lengthen the waveform's cp or guard, and frame.taps if it is set, or lower the sample rate.");
        }
        if (air.conditioning().median() > ILL_CONDITIONED) {
            lines.add(
                    "The channel is ill-conditioned, so a receiver can hardly separate the transmit antennas. Increase their spacing, or rotate them; on cables, give each its own path.");
        }
    }

    private void distortion(Sounding.Air air) {
        Sounding.Input best = sounding.inputs().stream()
                .max(Comparator.comparingDouble(Sounding.Input::snrDb))
                .orElseThrow();
        double share =
                Math.pow(10, -best.snrDb() / 10) * (1 - Math.pow(10, (best.silenceDbfs() - best.noiseDbfs()) / 10));
        // What is left of a cancelled spur is missing in the silence too.
        boolean spur = air.causes().measured().spurs().stream().anyMatch(each -> each.levelDb() >= LEAST_SPUR_DB);
        if (!spur && !air.causes().outrunsThePilots()) {
            lines.add(
                    air.causes()
                            .interCarrierInterference(share, air.snrDb())
                            .orElse(
                                    "Distortion limits the SNR to " + fixed(air.snrDb(), 1)
                                            + " dB: most of the noise is present only while the signal is on. If a lower gain helps, an amplifier is in compression. Otherwise look for I/Q imbalance, or an ADC with few bits in use."));
        }
    }

    private void skews(String end, AntennaBalance balance) {
        Band band = sounding.band();
        double most = (band.taps() == 1 ? MOST_SKEW_ON_ONE_TAP : MOST_SKEW) * band.radioRate() / band.sampleRate();
        for (int antenna = 0; antenna < balance.antennas().size(); antenna++) {
            double skew = balance.antennas().get(antenna).skewSamples();
            if (Math.abs(skew) > most) {
                lines.add(
                        end + " antenna " + antenna + " is skewed by " + fixed(skew, 1)
                                + " samples, which uses up part of the guard interval. Check that the devices share a clock and a start time.");
            }
        }
    }
}
