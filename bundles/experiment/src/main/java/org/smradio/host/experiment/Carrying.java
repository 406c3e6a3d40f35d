package org.smradio.host.experiment;

import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.ChannelContext;
import org.smradio.api.stage.ChannelPlugin;
import org.smradio.api.stage.Code;
import org.smradio.api.stage.CodeContext;
import org.smradio.api.stage.CodePlugin;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.api.stage.EstimatorPlugin;
import org.smradio.api.stage.Link;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Stage;

/**
 * The checked stages that a simulation of errors needs between the transmitter and the receiver.
 *
 * @param frame as in {@link Measurement.Errors}
 * @param bitsPerUse information bits
 */
record Carrying(
        Stage<CodePlugin> code,
        Stage<ChannelPlugin> channel,
        Stage<EstimatorPlugin> estimator,
        Settings frame,
        Link link,
        double bitsPerUse) {
    static Carrying choose(Sending sending, Settings frameKeys, StageChooser stages) {
        Antennas antennas = sending.plan().antennas();
        Transmitter transmitter = sending.transmitter();
        CodeContext room = Scheme.codeContext(transmitter);
        Stage<CodePlugin> code = stages.choose(Kind.CODE, room);
        Code coder = stages.create(code, room);

        ChannelContext context = Measurement.Errors.channelContext(
                antennas, transmitter, CodeLayout.of(coder, transmitter).lanes());
        Stage<ChannelPlugin> channel = stages.choose(Kind.CHANNEL, context);
        Channel air = sending.judge(stages.create(channel, context), stages);

        Settings frame = Framing.complete(frameKeys, antennas, transmitter);
        EstimatorContext training = Framing.estimatorContext(frame, antennas, transmitter.waveform(), true);
        Stage<EstimatorPlugin> estimator = stages.choose(Kind.ESTIMATOR, training);
        boolean known = stages.create(estimator, training).knowsTheChannel();
        if (!known && air.coherence() == Coherence.USE) {
            stages.accept(
                    Kind.ESTIMATOR,
                    Support.no(
                                    "cannot learn a channel that is drawn anew for each use",
                                    "Set channel.coherence to block or frame, or use the estimator perfect.")
                            .about("channel.coherence"));
        }

        Link link = stages.guarded(Kind.PRECODER, () -> Measurement.Errors.link(antennas, transmitter, air, known));
        sending.judge(link, stages);
        return new Carrying(code, channel, estimator, known ? Settings.NONE : frame, link, sending.bitsPerUse(coder));
    }
}
