package org.smradio.hw.common.transceiver;

import static org.smradio.api.radio.RadioPlugin.FREQUENCY_HZ;
import static org.smradio.api.radio.RadioPlugin.LO_OFFSET_HZ;
import static org.smradio.hw.common.transceiver.DeviceSetup.plain;
import static org.smradio.hw.common.transceiver.TransceiverPlugin.BANDWIDTH_HZ;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.smradio.api.BadInputException;
import org.smradio.api.Settings;
import org.smradio.api.radio.RadioContext;
import org.smradio.hw.common.transceiver.RfChain.Quantity;

/** The channels of one direction. Each setting is read back, and then used or refused. */
final class FrontEnd {
    /** Less than two free-running crystals differ by. */
    private static final double RATE_TOLERANCE = 1e-6;

    /** A synthesiser's step. The receiver corrects it like any other carrier frequency offset. */
    private static final double FREQUENCY_TOLERANCE_HZ = 100;

    /** The share of the sample rate that a waveform commonly fills. */
    private static final double OCCUPIED = 0.75;

    final Direction direction;

    /** The link's channels, and then any spare one. */
    final List<Integer> channels;

    private final Transceiver device;

    private final RadioContext context;

    private final List<RfChain> chains;

    /** Those that carry the link. A spare channel stays at its lowest gain. */
    private final List<RfChain> used;

    /** Chooses the channels, and sets their sample rate. */
    FrontEnd(Transceiver device, Direction direction, RadioContext context, Settings settings) throws IOException {
        this.device = device;
        this.direction = direction;
        this.context = context;
        channels = new ArrayList<>(direction.chosenChannels(context, settings));
        int present = device.channels(direction);
        if (channels.stream().anyMatch(channel -> channel >= present)) {
            throw new BadInputException(
                    "The link needs the %s channels %s, but the radio has %d."
                            .formatted(direction.verb, channels, present),
                    "Use fewer antennas or more boards, or change radio.%s.".formatted(direction.channels.name()));
        }
        addSpareChannel(present);
        chains = channels.stream().map(each -> device.chain(direction, each)).toList();
        used = chains.subList(0, direction.streams(context));
        setAll(chains, Quantity.RATE, context.sampleRate());
    }

    /**
     * A B210 refuses three channels in all (UHD's b200_impl.cpp). So does a bladeRF, whose directions would differ in their
     * time stamps (libbladeRF's bladerf2/common.c). The fourth channel sends zeros, or its samples are dropped.
     */
    private void addSpareChannel(int present) throws IOException {
        boolean three = context.txChannels() + context.rxChannels() == 3;
        if (three && channels.size() == 1 && List.of("B210", "bladerf2").contains(device.model())) {
            if (present < 2) {
                throw new BadInputException(
                        "With two channels in one direction, this radio needs both of its %s channels too."
                                .formatted(direction.verb),
                        "Leave the subdev setting out, and choose the link's channel with radio.%s."
                                .formatted(direction.channels.name()));
            }
            channels.add(1 - channels.get(0));
        }
    }

    private static void setAll(List<RfChain> chains, Quantity quantity, double value) throws IOException {
        for (RfChain chain : chains) {
            chain.set(quantity, value);
        }
    }

    /** To be read once both directions are set: they may share a master clock. */
    double checkedRate() throws IOException {
        double rate = 0;
        for (RfChain chain : chains) {
            rate = chain.get(Quantity.RATE);
            if (!(Math.abs(rate / context.sampleRate() - 1) <= RATE_TOLERANCE)) {
                throw new BadInputException(
                        "The radio cannot %s at %s samples/s; it chose %s."
                                .formatted(direction.verb, plain(context.sampleRate()), plain(rate)),
                        "Set radio.sample_rate to a whole multiple of the waveform's rate that the radio offers, or"
                                + " change the waveform's rate. A USRP offers its master_clock_rate, which is part of"
                                + " its address, divided by a whole number.");
            }
        }
        return rate;
    }

    /** Opening a stream may turn the transmitter on, so by then its gain is low and it is on the user's frequency. */
    void prepare(Settings settings) throws IOException {
        Optional<String> port = settings.find(direction.antenna);
        for (RfChain chain : chains) {
            // A device may keep the last program's gain, and its oscillator leaks as soon as it is tuned.
            chain.set(Quantity.GAIN, chain.gainRange().min());
            if (port.isPresent() && used.contains(chain)) {
                chain.setAntenna(DeviceSetup.oneOf(chain.antennas(), direction.antenna, port.get()));
            }
        }
        for (RfChain chain : chains) {
            chain.tune(settings.get(FREQUENCY_HZ), settings.get(LO_OFFSET_HZ));
        }
    }

    /** Sets the oscillators and filters for good, and returns the settings as the device took them. */
    Settings tune(Settings settings) throws IOException {
        double carrier = settings.get(FREQUENCY_HZ);
        double offset = settings.get(LO_OFFSET_HZ);
        List<Double> oscillators = new ArrayList<>();
        for (RfChain chain : chains) {
            oscillators.add(chain.tune(carrier, offset));
        }
        device.alignPhases(direction, channels, carrier, offset);
        for (int i = 0; i < chains.size(); i++) {
            checkTuning(chains.get(i), carrier, offset, oscillators.get(i));
            if (!DeviceSetup.await(TransceiverPlugin.timeout(settings), chains.get(i)::isOscillatorLocked)) {
                throw new BadInputException(
                        "The oscillator of %s channel %d does not lock at %s Hz."
                                .formatted(direction.verb, channels.get(i), plain(carrier + offset)),
                        "Check the reference, or try another frequency.");
            }
        }
        return filter(settings).with(FREQUENCY_HZ, chains.get(0).frequency());
    }

    private void checkTuning(RfChain chain, double carrier, double offset, double oscillator) throws IOException {
        double chosen = chain.frequency();
        if (!(Math.abs(chosen - carrier) <= FREQUENCY_TOLERANCE_HZ)) {
            throw new BadInputException(
                    "The radio cannot %s at %s Hz; it chose %s Hz."
                            .formatted(direction.verb, plain(carrier), plain(chosen)),
                    "Set radio.frequency_hz within the radio's range"
                            + (offset == 0 ? "." : ", or make radio.lo_offset_hz smaller."));
        }
        if (offset != 0 && !(Math.abs(oscillator - carrier - offset) <= Math.abs(offset) / 2)) {
            throw new BadInputException(
                    "The radio cannot put its oscillator %s Hz from the carrier; it chose %s Hz."
                            .formatted(plain(offset), plain(oscillator - carrier)),
                    "Leave radio.lo_offset_hz out, or choose another.");
        }
    }

    private Settings filter(Settings settings) throws IOException {
        Optional<Double> wanted = settings.find(BANDWIDTH_HZ);
        if (wanted.isPresent()) {
            setAll(chains, Quantity.BANDWIDTH, wanted.get());
        }
        double width = chains.get(0).get(Quantity.BANDWIDTH);
        double needed = OCCUPIED * context.sampleRate() + 2 * Math.abs(settings.get(LO_OFFSET_HZ));
        if (width > 0 && width < needed) {
            context.warnings()
                    .accept("The radio's %s filter is %s Hz wide, and may cut the signal. Set radio.bandwidth_hz to %s."
                            .formatted(direction.verb, plain(width), plain(needed)));
        }
        return wanted.isPresent() && width > 0 ? settings.with(BANDWIDTH_HZ, width) : settings;
    }

    /** The gain that the settings ask for. One outside the range is refused, since the device would clip it. */
    double wantedGain(Settings settings) throws IOException {
        Optional<Double> given = settings.find(direction.gain);
        RfChain.Range first = chains.get(0).gainRange();
        double gain = direction == Direction.TX
                ? given.orElseThrow(() -> new BadInputException("A transmitter needs a gain.", "Set radio.tx_gain_db."))
                : given.orElse((first.min() + first.max()) / 2);
        for (RfChain chain : chains) {
            RfChain.Range range = chain.gainRange();
            if (gain < range.min() || gain > range.max()) {
                throw new BadInputException(
                        "The radio has no %s gain of %s dB.".formatted(direction.verb, plain(gain)),
                        "Set radio.%s from %s to %s."
                                .formatted(direction.gain.name(), plain(range.min()), plain(range.max())));
            }
        }
        return gain;
    }

    /** Returns the step that the device chose. */
    double setGain(double db) throws IOException {
        double step = direction == Direction.TX ? TransmitGain.setAtMost(used.get(0), db) : db;
        setAll(direction == Direction.TX ? used.subList(1, used.size()) : used, Quantity.GAIN, step);
        return used.get(0).get(Quantity.GAIN);
    }
}
