package org.smradio.host.modem;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.zip.CRC32;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.stage.SwitchSchedule;
import org.smradio.host.modem.decode.PayloadDecoder;
import org.smradio.host.modem.decode.SymbolInspector;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.Header;
import org.smradio.host.modem.format.PayloadLayout;
import org.smradio.host.modem.send.FrameAssembler;
import org.smradio.host.modem.send.PayloadEncoder;
import org.smradio.host.modem.sync.ReceivedFrame;
import org.smradio.host.modem.sync.StreamSynchroniser;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.config.Modulator;
import org.smradio.host.phy.config.ReceiverContexts;
import org.smradio.host.phy.plugin.Stage;

/** The modem of one plan. It keeps only numbers and tables, so it holds no plugin's bundle alive. */
final class LinkModem implements Modem {
    private final AirFormat format;
    private final List<Double> tonesHz;

    LinkModem(LinkConfig plan) {
        Modulator modulator = plan.scheme().build();
        format = AirFormat.of(plan, modulator.waveform());
        tonesHz = ReceiverContexts.liveTraining(format.slot(), modulator)
                .training()
                .tonesHz();
    }

    @Override
    public Antennas antennas() {
        return format.antennas();
    }

    @Override
    public boolean sameFormat(Modem other) {
        return other instanceof LinkModem modem && modem.format.id().equals(format.id());
    }

    @Override
    public boolean owns(Frame frame) {
        return ((ReceivedFrame) frame).format().id().equals(format.id());
    }

    @Override
    public int txChannels() {
        return format.ports().channels();
    }

    @Override
    public Optional<SwitchSchedule> schedule() {
        return format.ports()
                .schedule()
                .map(schedule -> new SwitchSchedule(schedule.dwells().stream()
                        .map(dwell ->
                                new SwitchSchedule.Dwell(dwell.samples() * format.oversampling(), dwell.antennas()))
                        .toList()));
    }

    @Override
    public boolean switchFollowsData() {
        return format.pulse().isTimeLimited();
    }

    @Override
    public double noiseAtZeroDb() {
        return (double) format.amplitude() * format.amplitude() * format.oversampling();
    }

    @Override
    public List<Double> tonesHz() {
        return tonesHz;
    }

    @Override
    public int longestFrame() {
        return format.layout().longest() * format.oversampling();
    }

    @Override
    public int schemeId(String text) {
        CRC32 crc = new CRC32();
        crc.update(text.getBytes(StandardCharsets.UTF_8));
        return (int) crc.getValue() & Header.SCHEME_MASK;
    }

    @Override
    public FrameWriter newWriter(LinkConfig link) {
        return new FrameAssembler(format, link, schemeId(link));
    }

    @Override
    public FrameWriter newControlWriter(int schemeId) {
        return new FrameAssembler(format, schemeId);
    }

    @Override
    public FrameSynchroniser newSynchroniser() {
        return new StreamSynchroniser(format);
    }

    @Override
    public Frame newFrame() {
        return new ReceivedFrame(format);
    }

    @Override
    public FrameDecoder newDecoder(LinkConfig link, Stage<ReceiverPlugin> receiver) {
        ByVersion<FrameDecoder> decoders =
                new ByVersion<>(layout -> new PayloadDecoder(format, layout, link, receiver));
        return new FrameDecoder() {
            @Override
            public int capacity() {
                return decoders.current.capacity();
            }

            @Override
            public boolean lacksLlrs() {
                return decoders.current.lacksLlrs();
            }

            @Override
            public boolean decode(Frame frame, byte[] payload) {
                return decoders.of(frame).decode(frame, payload);
            }
        };
    }

    @Override
    public FrameInspector newInspector(LinkConfig link, Stage<ReceiverPlugin> receiver) {
        ByVersion<FrameInspector> inspectors = new ByVersion<>(layout -> new SymbolInspector(
                new PayloadDecoder(format, layout, link, receiver), new PayloadEncoder(layout, link), schemeId(link)));
        return (frame, payload) -> inspectors.of(frame).inspect(frame, payload);
    }

    /** One reader for each version of the air format. That of version 1 is built only if such a frame comes. */
    private final class ByVersion<T> {
        private final Function<PayloadLayout, T> build;
        private final T current;
        private T first;

        ByVersion(Function<PayloadLayout, T> build) {
            this.build = build;
            current = build.apply(format.layout().payload());
        }

        T of(Frame frame) {
            if (((ReceivedFrame) frame).header().version() == Header.VERSION) {
                return current;
            }
            if (first == null) {
                first = build.apply(format.layout().payload(1));
            }
            return first;
        }
    }
}
