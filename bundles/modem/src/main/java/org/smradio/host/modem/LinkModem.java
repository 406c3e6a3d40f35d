package org.smradio.host.modem;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;
import org.smradio.api.Settings;
import org.smradio.api.stage.Code;
import org.smradio.api.stage.EstimatorPlugin;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.stage.SwitchSchedule;
import org.smradio.api.stage.Waveform;
import org.smradio.host.experiment.Framing;
import org.smradio.host.experiment.LinkPlan;
import org.smradio.host.experiment.Scheme;
import org.smradio.host.experiment.Transmitter;
import org.smradio.host.modem.decode.Decoder;
import org.smradio.host.modem.decode.Inspector;
import org.smradio.host.modem.find.Finder;
import org.smradio.host.modem.find.ReceivedFrame;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.Header;
import org.smradio.host.modem.send.PayloadWriter;
import org.smradio.host.modem.send.Sender;
import org.smradio.host.phy.plugin.Stage;

/** The modem of one plan. It keeps only numbers and tables, so it holds no plugin's bundle alive. */
final class LinkModem implements Modem {
    private final AirFormat format;
    private final Settings frame;
    private final List<Double> tonesHz;

    LinkModem(LinkPlan plan) {
        Waveform waveform = plan.scheme().transmit().build().waveform();
        format = AirFormat.of(plan, waveform);
        frame = plan.frame();
        tonesHz = Framing.estimatorContext(frame, format.antennas(), waveform, false)
                .training()
                .tonesHz();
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
    public int schemeId(Scheme scheme) {
        CRC32 crc = new CRC32();
        crc.update(scheme.text().getBytes(StandardCharsets.UTF_8));
        return (int) crc.getValue() & Header.SCHEME_MASK;
    }

    @Override
    public FrameWriter newWriter(Scheme scheme) {
        Transmitter transmitter = scheme.transmit().build();
        return new Sender(format, transmitter, code(scheme, transmitter), schemeId(scheme));
    }

    @Override
    public FrameFinder newFinder() {
        return new Finder(format);
    }

    @Override
    public Frame newFrame() {
        return new ReceivedFrame(format);
    }

    @Override
    public Decoder newDecoder(Scheme scheme, Stage<EstimatorPlugin> estimator, Stage<ReceiverPlugin> receiver) {
        Transmitter transmitter = scheme.transmit().build();
        return new Decoder(format, frame, transmitter, code(scheme, transmitter), estimator, receiver);
    }

    @Override
    public FrameInspector newInspector(
            Scheme scheme, Stage<EstimatorPlugin> estimator, Stage<ReceiverPlugin> receiver) {
        Transmitter transmitter = scheme.transmit().build();
        PayloadWriter writer = new PayloadWriter(format, transmitter, code(scheme, transmitter));
        return new Inspector(newDecoder(scheme, estimator, receiver), writer, schemeId(scheme));
    }

    private static Code code(Scheme scheme, Transmitter transmitter) {
        return scheme.code()
                .plugin()
                .create(Scheme.codeContext(transmitter), scheme.code().settings());
    }
}
