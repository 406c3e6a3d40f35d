package org.smradio.host.experiment;

import java.util.List;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.ChannelContext;
import org.smradio.api.stage.ChannelPlugin;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.Ray;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.stage.Waveform;
import org.smradio.api.view.Observation;
import org.smradio.dsp.SampledChannel;

/** What is measured at a point, with the checked stages that it needs. Equal measurements give equal counts. */
public sealed interface Measurement {
    long seed();

    TransmitPlan transmit();

    /** In the order in which the data meets them. */
    List<Stage<?>> stages();

    /** Error rates through a channel and a receiver. */
    record Errors(long seed, TransmitPlan transmit, Stage<ChannelPlugin> channel, Stage<ReceiverPlugin> receiver)
            implements Measurement {
        @Override
        public List<Stage<?>> stages() {
            return List.of(transmit.modulation(), transmit.precoder(), transmit.waveform(), channel, receiver);
        }

        public Chain build() {
            Antennas antennas = transmit.antennas();
            Transmitter transmitter = transmit.build();
            Channel exact = channel.plugin().create(channelContext(antennas, transmitter), channel.settings());
            Channel air = asSeenBy(transmitter.waveform(), antennas, exact);
            Link link = link(antennas, transmitter, air);
            return new Chain(transmitter, air, link, receiver.plugin().create(link, receiver.settings()));
        }

        public static ChannelContext channelContext(Antennas antennas, Transmitter transmitter) {
            Waveform waveform = transmitter.waveform();
            double seconds =
                    waveform.numerology().seconds() * transmitter.precoder().span();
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

        public static Link link(Antennas antennas, Transmitter transmitter, Channel channel) {
            Precoder precoder = transmitter.precoder();
            int rank = Math.min(channel.maxRank(), Math.min(antennas.tx(), antennas.rx()));
            List<Integer> delays =
                    delays(channel, transmitter.waveform().numerology().sampleRate());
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

    /** The distribution of the peak-to-average power ratio on one antenna, counted from 0. */
    record Papr(long seed, TransmitPlan transmit, int oversampling, int antenna) implements Measurement {
        @Override
        public List<Stage<?>> stages() {
            return List.of(transmit.modulation(), transmit.precoder(), transmit.waveform());
        }
    }
}
