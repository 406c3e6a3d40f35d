package org.smradio.host.modem.format;

import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.smradio.api.Settings;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.SwitchSchedule;
import org.smradio.api.stage.SwitchedWaveform;
import org.smradio.api.stage.Waveform;
import org.smradio.host.phy.config.FrameKeys;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.config.SlotShape;

/**
 * The parameters of the air format that are fixed for one link. Immutable.
 *
 * @param sampleRate of the waveform, in Hz
 * @param id equal for two formats if each one's frames are the other's too
 * @param amplitude of the radio's samples, for a waveform's sample of 1
 */
public record AirFormat(
        Antennas antennas,
        double sampleRate,
        Layout layout,
        Ports ports,
        Pulse pulse,
        ReferenceSignals known,
        float amplitude,
        double maxCfoHz,
        String id) {
    public static AirFormat of(LinkConfig plan, Waveform waveform) {
        Antennas antennas = plan.antennas();
        Settings frame = plan.frame();
        double rate = waveform.numerology().sampleRate();
        SlotShape slot = SlotShape.of(frame, waveform);
        Optional<SwitchSchedule> schedule =
                waveform instanceof SwitchedWaveform switched ? Optional.of(switched.schedule()) : Optional.empty();
        Ports ports = new Ports(antennas.tx(), schedule);
        double power = Math.pow(10, -frame.get(FrameKeys.BACKOFF_DB) / 10);
        return new AirFormat(
                antennas,
                rate,
                new Layout(plan, slot, ports, waveform),
                ports,
                Pulse.of(frame, waveform, (int) Math.round(plan.sampleRate() / rate)),
                new ReferenceSignals(slot),
                (float) Math.sqrt(power / SlotShape.occupancy(waveform)),
                frame.get(FrameKeys.MAX_CFO_HZ),
                List.of(
                                antennas,
                                plan.sampleRate(),
                                new TreeMap<>(frame.values()),
                                waveform.numerology(),
                                waveform.lookAhead(),
                                SlotShape.isSingleCarrier(waveform),
                                SlotShape.occupancy(waveform),
                                slot,
                                schedule)
                        .toString());
    }

    public SlotShape slot() {
        return layout.slot();
    }

    public int rx() {
        return antennas.rx();
    }

    /** Samples of the radio for each of the waveform. */
    public int oversampling() {
        return pulse.oversampling();
    }

    /** In Hz. */
    public double radioRate() {
        return sampleRate * oversampling();
    }

    /** The occupied band over the radio's rate. */
    public double bandShare() {
        return (double) slot().tones() / (slot().body() * oversampling());
    }
}
