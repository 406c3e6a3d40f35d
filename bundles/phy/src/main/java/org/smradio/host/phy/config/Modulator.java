package org.smradio.host.phy.config;

import org.smradio.api.precoding.AdaptivePrecoder;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.ChannelContext;
import org.smradio.api.stage.Code;
import org.smradio.api.stage.CodeContext;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.Waveform;
import org.smradio.api.view.Observation;
import org.smradio.dsp.SampledChannel;
import org.smradio.host.phy.channel.grid.GriddedChannel;

/** The precoder and the waveform of a {@link Scheme}, built for one thread. The same objects also demodulate. */
public record Modulator(Antennas antennas, Precoder precoder, Waveform waveform) {
    /** Channel uses in each lane. */
    public int uses() {
        return waveform.numerology().uses() * precoder.span();
    }

    /** The labels of one stream in each lane: one for each channel use, or for each group of the alphabet. */
    public int labels() {
        return uses() / precoder.alphabet().group();
    }

    public LabelBatch newLabels() {
        return new LabelBatch(labels(), precoder.alphabet().streams());
    }

    /** Samples in each lane. */
    public int samples() {
        return waveform.numerology().samples() * precoder.span();
    }

    /** Coded bits in each lane. */
    public int bits() {
        return labels() * precoder.alphabet().bitsPerUse();
    }

    /** Information bits in one channel use. */
    public double bitsPerUse(Code code) {
        return (double) bits() / uses() * ((double) code.informationBits() / code.codedBits());
    }

    public CodeContext codeContext() {
        return new CodeContext(bits());
    }

    /** For a draw of the channel that lasts this many lanes. */
    public ChannelContext channelContext(int lanes) {
        return channelContext(antennas, lanes);
    }

    /** The same for a radio that has more antennas than this scheme uses. */
    public ChannelContext channelContext(Antennas ofRadio, int lanes) {
        // A draw must also cover the time from its feedback to its use.
        double delay = precoder instanceof AdaptivePrecoder adaptive
                ? adaptive.feedback().delaySeconds()
                : 0;
        return new ChannelContext(
                ofRadio,
                waveform.numerology(),
                waveform.estimate().probes(),
                waveform.numerology().seconds() * precoder.span() * lanes + delay,
                waveform.observation().getClass());
    }

    /**
     * The channel with fixed rays, for a draw that lasts this many lanes. A sum of tones can be delayed by any time. Any
     * other waveform sees the channel at its own samples.
     */
    public Channel sampled(Channel channel, int lanes) {
        if (channel instanceof Channel.RandomRays random) {
            return sampled(
                    new GriddedChannel(
                            random, waveform, antennas, channelContext(lanes).seconds()),
                    lanes);
        }
        return channel instanceof Channel.Multipath multipath && !(waveform instanceof CellWaveform)
                ? SampledChannel.of(multipath, waveform.numerology().sampleRate(), antennas)
                : channel;
    }

    /** What the receiver gets, once the waveform has demodulated a batch. */
    public Observation observe() {
        return precoder.observe(waveform.observation());
    }

    /** Whether the precoder hands receivers the waveform's own observation, as one without a block code does. */
    @SuppressWarnings("ReferenceEquality") // Such a precoder returns the very object.
    public boolean keepsObservation() {
        return observe() == waveform.observation();
    }
}
