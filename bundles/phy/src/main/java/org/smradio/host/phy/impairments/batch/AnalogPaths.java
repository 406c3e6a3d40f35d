package org.smradio.host.phy.impairments.batch;

import java.util.Optional;
import org.smradio.api.Settings;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.SwitchSchedule;
import org.smradio.api.stage.SwitchedWaveform;
import org.smradio.api.stage.Waveform;
import org.smradio.host.phy.config.FrameKeys;
import org.smradio.host.phy.config.FrontEnd;
import org.smradio.host.phy.config.FrontEndKeys;
import org.smradio.host.phy.config.SlotShape;
import org.smradio.host.phy.impairments.DataSwitchControl;
import org.smradio.host.phy.impairments.ScheduledSwitchControl;
import org.smradio.host.phy.impairments.SwitchControl;

/** Builds the paths that a waveform takes through a front end. */
record AnalogPaths(FrontEnd frontEnd, Waveform waveform, int tx) {
    /** The fine rate over the signal's bandwidth. No product below the ninth order then folds back into the band. */
    private static final int OVERSAMPLING = 4;

    /** Fine samples for each sample of the radio, under a time-limited pulse. */
    private static final int PULSE_DETAIL = 4;

    /** What leaves the waveform: a stream for each amplifier if it is switched, and else for each antenna. */
    int streams() {
        return waveform instanceof SwitchedWaveform switched
                ? switched.schedule().amplifiers()
                : tx;
    }

    /**
     * For the cells of a symbol. What grows outside them is orthogonal to them, and is dropped.
     *
     * @param load the mean power of an antenna that sends, over an equal share of all antennas' power
     */
    AnalogPath amplifierOfCells(CellWaveform cells, double load) {
        int fine = powerOfTwo(OVERSAMPLING
                * SlotShape.occupancy(waveform)
                * waveform.numerology().body());
        return new AnalogPath(Shaping.ofCells(cells, fine, tx), amplifier(), Optional.empty(), load, rate());
    }

    /** For the samples of a symbol. It leaves the streams as streams. */
    AnalogPath amplifierOfSamples(double load) {
        int length = waveform.numerology().samples();
        double band = Math.max(1, frontEnd.signalBandwidthHz(waveform) / rate());
        Shaping.Filter filter = SlotShape.isSingleCarrier(waveform) ? pulse() : Shaping.Filter.wholeBand();
        Shaping shaping =
                Shaping.ofFilter(filter, length, powerOfTwo(OVERSAMPLING * band * length), streams(), streams());
        return new AnalogPath(shaping, amplifier(), Optional.empty(), load * power(), rate());
    }

    /** For the samples of a symbol, at their own rate, and without the leak. */
    AnalogPath switchOfSamples(SwitchSchedule schedule) {
        Shaping copy = Shaping.ofPulses(waveform.numerology().samples(), 1, 1, streams(), tx);
        SwitchControl control = new ScheduledSwitchControl(schedule);
        return new AnalogPath(copy, withTiming(Settings.NONE, 1, 0), Optional.of(control), power(), rate());
    }

    /** Time-limited pulses through one amplifier and its switch, with at least so many fine samples in a use. */
    AnalogPath oneChain(int length, double leastOversampling, boolean leaks) {
        int radio = (int) Math.round(frontEnd.radioRate().orElseThrow() / rate());
        int period = radio * Math.max(PULSE_DETAIL, powerOfTwo(leastOversampling / radio));
        Shaping pulses =
                Shaping.ofPulses(length, period, (int) Math.round(period * frontEnd.pulseShare(waveform)), tx, tx);
        Settings impairments = withTiming(leaks ? frontEnd.impairments() : amplifier(), period, 0);
        return new AnalogPath(pulses, impairments, Optional.of(new DataSwitchControl(true)), power(), rate());
    }

    /** Many symbols in a row, through the transmitter's filter, its amplifiers and any switch. */
    AnalogPath filtered(int length, int oversampling) {
        Shaping.Filter filter = SlotShape.isSingleCarrier(waveform) ? pulse() : channelFilter();
        Shaping shaping = Shaping.ofFilter(filter, length, Math.multiplyExact(length, oversampling), streams(), tx);
        Optional<SwitchControl> control = waveform instanceof SwitchedWaveform switched
                ? Optional.of(new ScheduledSwitchControl(stretched(switched.schedule(), oversampling)))
                : Optional.empty();
        // A switch on time moves half-way between two of the waveform's samples.
        Settings impairments = withTiming(frontEnd.impairments(), oversampling, -(oversampling - 1) / 2.0);
        return new AnalogPath(shaping, impairments, control, power(), rate());
    }

    /** An even number of subcarriers has one more below the carrier than above it. */
    double middleHz() {
        return waveform.estimate().probes().stream()
                .mapToDouble(probe -> probe instanceof Probe.Tone tone ? tone.hz() : 0)
                .average()
                .orElse(0);
    }

    /** The least one that is at least the value. */
    static int powerOfTwo(double least) {
        return least <= 1 + 1e-9 ? 1 : Math.multiplyExact(2, Integer.highestOneBit((int) Math.ceil(least - 1e-9) - 1));
    }

    private Shaping.Filter pulse() {
        return Shaping.Filter.rootRaisedCosine(frontEnd.frame().get(FrameKeys.ROLLOFF));
    }

    private Shaping.Filter channelFilter() {
        double band = SlotShape.occupancy(waveform);
        return Shaping.Filter.channel(middleHz() / rate(), band, band / FrontEnd.OCCUPANCY);
    }

    private Settings amplifier() {
        Settings impairments = frontEnd.impairments();
        return impairments
                .find(FrontEndKeys.PA_BACKOFF_DB)
                .map(db -> Settings.NONE
                        .with(FrontEndKeys.PA_BACKOFF_DB, db)
                        .with(FrontEndKeys.PA_SMOOTHNESS, impairments.get(FrontEndKeys.PA_SMOOTHNESS)))
                .orElse(Settings.NONE);
    }

    private Settings withTiming(Settings others, int oversampling, double shift) {
        Settings impairments = frontEnd.impairments();
        double perRadioSample = oversampling * rate() / frontEnd.radioRate().orElse(rate());
        return others.with(
                        FrontEndKeys.SWITCH_OFFSET_SAMPLES,
                        impairments.get(FrontEndKeys.SWITCH_OFFSET_SAMPLES) * perRadioSample + shift)
                .with(FrontEndKeys.SWITCH_SETTLING_NS, impairments.get(FrontEndKeys.SWITCH_SETTLING_NS));
    }

    private static SwitchSchedule stretched(SwitchSchedule schedule, int factor) {
        return new SwitchSchedule(schedule.dwells().stream()
                .map(dwell -> new SwitchSchedule.Dwell(dwell.samples() * factor, dwell.antennas()))
                .toList());
    }

    private double power() {
        return (double) waveform.numerology().uses() / waveform.numerology().body();
    }

    private double rate() {
        return waveform.numerology().sampleRate();
    }
}
