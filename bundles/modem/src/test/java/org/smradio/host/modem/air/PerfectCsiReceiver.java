package org.smradio.host.modem.air;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.ChannelEstimate;
import org.smradio.api.stage.Code;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.SoftReceiver;
import org.smradio.host.modem.Bench;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.Bits;
import org.smradio.host.modem.format.PayloadMap;
import org.smradio.host.modem.format.Scrambler;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.config.Modulator;
import org.smradio.host.phy.config.ReceiverContexts;

/**
 * Decodes the modem's own frames with the link's detector, interleaver and code, but is told the timing, the noise
 * variance and the true channel at the middle of each symbol. It reads no preamble, header or pilot. It is for OFDM and
 * SC-FDMA at the waveform's rate, without a carrier offset or phase noise.
 */
final class PerfectCsiReceiver {
    private final Modulator modulator;
    private final AirFormat format;
    private final Code code;
    private final PayloadMap map;
    private final SoftReceiver detector;
    private final LlrBatch llrs;
    private final Samples frame;

    PerfectCsiReceiver(LinkConfig plan) {
        modulator = plan.scheme().build();
        format = AirFormat.of(plan, modulator.waveform());
        code = plan.buildCode(modulator);
        map = new PayloadMap(format.layout().payload(), modulator, code);
        map.select(map.capacity());
        Link link = ReceiverContexts.liveLink(plan.frame(), modulator);
        detector = (SoftReceiver)
                plan.receiver().plugin().create(link, plan.receiver().settings());
        llrs = link.newLlrs();
        frame = new Samples(format.rx(), format.layout().fullLength());
    }

    /** Says whether the first frame that crossed this air, with this sequence number, decodes to the bytes sent. */
    Thresholds.Trial through(Air air, int sequence) {
        // The DFT starts one to two samples ahead of the first path, so that the cyclic prefix covers all of ETU.
        int start = (int) air.delay - 1;
        List<ComplexBatch> responses = IntStream.range(0, map.batches())
                .mapToObj(batch -> response(air, start, batch))
                .toList();
        return (heard, noiseVariance) -> {
            for (int rx = 0; rx < heard.antennas(); rx++) {
                System.arraycopy(heard.re[rx], start, frame.re(rx), 0, frame.capacity());
                System.arraycopy(heard.im[rx], start, frame.im(rx), 0, frame.capacity());
            }
            byte[] sent = Bench.bytes(sequence, map.capacity());
            return Arrays.equals(decode(detect(responses, (float) noiseVariance), sequence), sent);
        };
    }

    /** {@code [subcarrier][rx][tx]}, with a symbol in each lane. */
    private ComplexBatch response(Air air, int start, int batch) {
        ChannelEstimate estimate = modulator.waveform().estimate();
        ComplexBatch response = estimate.gains().newLike();
        Multipath channel = air.channel;
        List<Probe> tones = estimate.probes();
        int[] laneStarts = map.laneStarts(batch, 0);
        for (int path = 0; path < channel.delays.length; path++) {
            double delay = channel.delays[path] + (air.delay - start) / format.sampleRate();
            double[] phases = tones.stream()
                    .mapToDouble(tone -> -Air.TURN * ((Probe.Tone) tone).hz() * delay)
                    .toArray();
            double[] cos = Arrays.stream(phases).map(Math::cos).toArray();
            double[] sin = Arrays.stream(phases).map(Math::sin).toArray();
            for (int lane = 0; lane < LANES; lane++) {
                double seconds = (start + laneStarts[lane]) / format.sampleRate()
                        + tones.get(0).seconds();
                for (int pair = 0; pair < channel.rx * channel.tx; pair++) {
                    double[] gain = channel.gain(pair / channel.tx, pair % channel.tx, path, seconds);
                    for (int tone = 0, at = pair * LANES + lane; tone < cos.length; tone++, at += response.stride()) {
                        response.re()[at] += (float) (format.amplitude() * (gain[0] * cos[tone] - gain[1] * sin[tone]));
                        response.im()[at] += (float) (format.amplitude() * (gain[0] * sin[tone] + gain[1] * cos[tone]));
                    }
                }
            }
        }
        return response;
    }

    private float[] detect(List<ComplexBatch> responses, float noiseVariance) {
        ChannelEstimate estimate = modulator.waveform().estimate();
        ComplexBatch samples = new ComplexBatch(modulator.samples(), format.rx());
        int size = llrs.values().length;
        float[] all = new float[map.batches() * size];
        for (int batch = 0; batch < map.batches(); batch++) {
            estimate.gains().copyFrom(responses.get(batch));
            Arrays.fill(estimate.noiseVariance(), noiseVariance);
            map.gather(frame, batch, samples);
            modulator.waveform().demodulate(samples);
            detector.weigh(modulator.observe(), llrs);
            System.arraycopy(llrs.values(), 0, all, batch * size, size);
        }
        return all;
    }

    private byte[] decode(float[] frameLlrs, int sequence) {
        LlrBatch codewords = new LlrBatch(code.codedBits());
        BitBatch information = new BitBatch(code.informationBits());
        byte[] bytes = new byte[map.mostBytes()];
        for (int group = 0; group < map.groups(); group++) {
            map.deinterleave(group, frameLlrs, codewords);
            code.decode(codewords, information);
            Bits.pack(
                    information,
                    map.codewords(group),
                    new byte[information.bits().length],
                    bytes,
                    group * LANES * information.length());
        }
        Scrambler scrambler = new Scrambler();
        scrambler.start(sequence);
        scrambler.apply(bytes, map.capacity());
        return Arrays.copyOf(bytes, map.capacity());
    }
}
