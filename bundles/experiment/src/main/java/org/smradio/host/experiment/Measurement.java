package org.smradio.host.experiment;

import java.util.List;
import java.util.Optional;
import org.smradio.api.Settings;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.ChannelContext;
import org.smradio.api.stage.ChannelPlugin;
import org.smradio.api.stage.Code;
import org.smradio.api.stage.CodePlugin;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.api.stage.EstimatorPlugin;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.Ray;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.stage.Waveform;
import org.smradio.api.view.Observation;
import org.smradio.dsp.SampledChannel;
import org.smradio.host.phy.plugin.Stage;

/** What is measured at a point, with the checked stages that it needs. Equal measurements give equal counts. */
public sealed interface Measurement {
    long seed();

    TransmitPlan transmit();

    /** In the order in which the data meets them. */
    List<Stage<?>> stages();

    default FrontEnd frontEnd() {
        return FrontEnd.IDEAL;
    }

    /**
     * Error rates through a channel and a receiver.
     *
     * @param frame the values of {@link FrameKeys}; none where the estimator knows the channel
     */
    record Errors(
            long seed,
            Stage<CodePlugin> code,
            TransmitPlan transmit,
            Stage<ChannelPlugin> channel,
            Stage<EstimatorPlugin> estimator,
            Settings frame,
            Stage<ReceiverPlugin> receiver,
            FrontEnd frontEnd)
            implements Measurement {
        /** With ideal radios. */
        public Errors(
                long seed,
                Stage<CodePlugin> code,
                TransmitPlan transmit,
                Stage<ChannelPlugin> channel,
                Stage<EstimatorPlugin> estimator,
                Settings frame,
                Stage<ReceiverPlugin> receiver) {
            this(seed, code, transmit, channel, estimator, frame, receiver, FrontEnd.IDEAL);
        }

        @Override
        public List<Stage<?>> stages() {
            return List.of(
                    code,
                    transmit.modulation(),
                    transmit.precoder(),
                    transmit.waveform(),
                    channel,
                    estimator,
                    receiver);
        }

        public Chain build() {
            Antennas antennas = transmit.antennas();
            Transmitter transmitter = transmit.build();
            Code coder = code.plugin().create(Scheme.codeContext(transmitter), code.settings());
            ChannelContext context = channelContext(
                    antennas, transmitter, CodeLayout.of(coder, transmitter).lanes());
            Channel air =
                    asSeenBy(transmitter.waveform(), antennas, channel.plugin().create(context, channel.settings()));
            Optional<Chain.Estimation> estimation = estimation(transmitter);
            Link link = link(antennas, transmitter, air, estimation.isEmpty());
            return new Chain(
                    coder, transmitter, air, estimation, link, receiver.plugin().create(link, receiver.settings()));
        }

        private Optional<Chain.Estimation> estimation(Transmitter transmitter) {
            Antennas antennas = transmit.antennas();
            EstimatorContext context = Framing.estimatorContext(
                    Framing.complete(frame, antennas, transmitter), antennas, transmitter.waveform(), true);
            return Optional.of(estimator.plugin().create(context, estimator.settings()))
                    .filter(built -> !built.knowsTheChannel())
                    .map(built -> new Chain.Estimation(built, context.training()));
        }

        /** For a draw that lasts one lane. */
        public static ChannelContext channelContext(Antennas antennas, Transmitter transmitter) {
            return channelContext(antennas, transmitter, 1);
        }

        static ChannelContext channelContext(Antennas antennas, Transmitter transmitter, int lanes) {
            Waveform waveform = transmitter.waveform();
            double seconds =
                    waveform.numerology().seconds() * transmitter.precoder().span() * lanes;
            return new ChannelContext(
                    antennas,
                    waveform.numerology(),
                    waveform.estimate().probes(),
                    seconds,
                    waveform.observation().getClass());
        }

        /** A sum of tones can be delayed by any time. Any other waveform sees the channel at its own samples. */
        public static Channel asSeenBy(Waveform waveform, Antennas antennas, Channel channel) {
            return channel instanceof Channel.Multipath multipath && !(waveform instanceof CellWaveform)
                    ? SampledChannel.of(multipath, waveform.numerology().sampleRate(), antennas)
                    : channel;
        }

        /** A receiver learns the channel's delays only if it is told the true channel. */
        static Link link(Antennas antennas, Transmitter transmitter, Channel channel, boolean known) {
            Precoder precoder = transmitter.precoder();
            int rank = Math.min(channel.maxRank(), Math.min(antennas.tx(), antennas.rx()));
            List<Integer> delays =
                    known ? delays(channel, transmitter.waveform().numerology().sampleRate()) : List.of();
            Observation observation = precoder.observe(transmitter.waveform().observation());
            return new Link(antennas, precoder.alphabet(), transmitter.uses(), rank, delays, observation);
        }

        private static List<Integer> delays(Channel channel, double sampleRate) {
            List<Ray> rays = channel instanceof Channel.Multipath multipath ? multipath.rays() : List.of();
            return rays.stream()
                    .map(ray -> (int) Math.ceil(SampledChannel.inSamples(ray, sampleRate)))
                    .distinct()
                    .sorted()
                    .toList();
        }
    }

    /**
     * The power spectrum of all antennas together, with ACLR and EVM.
     *
     * @param bandwidthHz in which a channel's power is measured
     * @param spacingHz from the middle of one channel to that of the next
     */
    record Spectrum(long seed, TransmitPlan transmit, FrontEnd frontEnd, double bandwidthHz, double spacingHz)
            implements Measurement {
        /** The share of its channel that a signal usually fills, as in LTE. */
        public static final double OCCUPANCY = 0.9;

        @Override
        public List<Stage<?>> stages() {
            return List.of(transmit.modulation(), transmit.precoder(), transmit.waveform());
        }
    }

    /**
     * Error rates on a recording, whose channel is whatever the antennas met.
     *
     * @param link with one receiver
     * @param recording as the user named it
     */
    record Recorded(LinkPlan link, String recording) implements Measurement {
        @Override
        public long seed() {
            return link.seed();
        }

        @Override
        public TransmitPlan transmit() {
            return link.scheme().transmit();
        }

        @Override
        public List<Stage<?>> stages() {
            return List.of(
                    link.scheme().code(),
                    transmit().modulation(),
                    transmit().precoder(),
                    transmit().waveform(),
                    link.estimator(),
                    link.receivers().get(0));
        }
    }

    /** The distribution of the peak-to-average power ratio on one antenna, counted from 0. */
    record Papr(long seed, TransmitPlan transmit, int oversampling, int antenna) implements Measurement {
        @Override
        public List<Stage<?>> stages() {
            return List.of(transmit.modulation(), transmit.precoder(), transmit.waveform());
        }
    }
}
