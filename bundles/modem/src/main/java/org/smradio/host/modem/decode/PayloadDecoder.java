package org.smradio.host.modem.decode;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.Optional;
import org.smradio.api.pilots.PilotGrid;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Code;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.stage.SoftReceiver;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.FrameDecoder;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.Bits;
import org.smradio.host.modem.format.Checksum;
import org.smradio.host.modem.format.PayloadLayout;
import org.smradio.host.modem.format.PayloadMap;
import org.smradio.host.modem.format.Scrambler;
import org.smradio.host.modem.send.PayloadEncoder;
import org.smradio.host.modem.sync.ReceivedFrame;
import org.smradio.host.phy.FramePerLane;
import org.smradio.host.phy.RxChain;
import org.smradio.host.phy.RxSignal;
import org.smradio.host.phy.StageClock;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.config.Modulator;
import org.smradio.host.phy.config.ReceiverContexts;
import org.smradio.host.phy.plugin.Stage;
import org.smradio.host.phy.plugin.Worker;

/** Presents a synchronised frame to the {@link RxChain}, and takes its bits through the descrambler and the CRC. */
public final class PayloadDecoder implements FrameDecoder, RxSignal, RxChain.Listener {
    /** Phase noise below this share of the noise is not worth a noise variance for each symbol. */
    private static final double NEGLIGIBLE = 0.1;

    /** Above this share, a frame that fails is decoded again with a {@link PhaseRefiner}. */
    private static final double HARMFUL = 0.5;

    private final LinkConfig link;
    private final PayloadLayout layout;
    private final double sampleRate;

    /** The number of samples from which a lane is decoded. A waveform that looks ahead reads the next symbol too. */
    private final int laneSamples;

    private final PilotReader pilots;
    private final PayloadMap map;
    private final RxChain chain;
    private final ComplexBatch samples;
    private final byte[] bytes;
    private final byte[] packed;
    private final Scrambler scrambler = new Scrambler();
    private final Checksum checksum = new Checksum();
    private ReceivedFrame frame;
    private int[] laneStarts;

    /** Built when a frame first needs it. */
    private PhaseRefiner refiner;

    private boolean refined;

    private RxChain.Listener watcher = (group, information) -> {};

    /** For the frames that have this layout. */
    public PayloadDecoder(AirFormat format, PayloadLayout layout, LinkConfig link, Stage<ReceiverPlugin> receiver) {
        this.link = link;
        this.layout = layout;
        sampleRate = format.sampleRate();
        pilots = new PilotReader(format, layout);
        Modulator modulator = link.scheme().build();
        Code code = link.buildCode(modulator);
        map = new PayloadMap(layout, modulator, code);
        RxChain.Pilots grid =
                new RxChain.Pilots(ReceiverContexts.liveTraining(layout.pilotSlot(), modulator), pilots.mostPilots());
        chain = new RxChain(link, receiver, modulator, code, map, grid, Optional.empty(), new StageClock());
        samples = new ComplexBatch(modulator.samples(), format.rx());
        laneSamples = samples.count() * (1 + modulator.waveform().lookAhead());
        bytes = new byte[map.mostBytes()];
        packed = new byte[code.informationBits() * LANES / Byte.SIZE];
    }

    /** Passes each frame's LLRs and codewords on. */
    public void watch(RxChain.Listener listener) {
        watcher = listener;
    }

    @Override
    public int capacity() {
        return map.capacity();
    }

    @Override
    public boolean lacksLlrs() {
        return !FramePerLane.isUncoded(chain.code()) && !(chain.receiver() instanceof SoftReceiver);
    }

    @Override
    public boolean decode(Frame any, byte[] payload) {
        int length = any.length();
        if (!open((ReceivedFrame) any)) {
            Arrays.fill(payload, 0, Math.min(length, payload.length), (byte) 0);
            return false;
        }
        if (receive(payload)) {
            return true;
        }
        if (phaseOverNoise() < HARMFUL) {
            return false;
        }
        refinePhases(payload);
        return receive(payload);
    }

    private boolean receive(byte[] payload) {
        chain.receive(this, this);
        scrambler.start(frame.sequence());
        scrambler.apply(bytes, frame.length() + Checksum.BYTES);
        System.arraycopy(bytes, 0, payload, 0, frame.length());
        return checksum.holds(bytes, frame.length(), 0);
    }

    private void refinePhases(byte[] decoded) {
        if (refiner == null) {
            refiner = new PhaseRefiner(
                    new PayloadEncoder(layout, link), chain.modulator().waveform(), map);
        }
        refiner.load(frame.sequence(), decoded, frame.length());
        for (int batch = 0; batch < map.batches(); batch++) {
            chain.observe(this, batch);
            refiner.measure(batch, samples);
        }
        refined = true;
    }

    /** Selects the frame as the chain's signal. False if its length and symbols do not fit this scheme. */
    public boolean open(ReceivedFrame next) {
        frame = next;
        refined = false;
        map.select(Math.min(frame.length(), capacity()));
        return frame.length() <= capacity() && map.symbols() == frame.header().symbols();
    }

    public RxChain chain() {
        return chain;
    }

    /** Of the open frame. */
    public PayloadMap map() {
        return map;
    }

    /** The frame's pilots serve all of its batches. */
    @Override
    public int advance(int batch) {
        Worker.endIfAbandoned();
        laneStarts = map.gather(frame.waveform(), batch, samples);
        if (refined) {
            refiner.correct(batch, samples);
        }
        return batch == 0 ? map.batches() : 0;
    }

    @Override
    public double readPilots(PilotGrid grid, float[] trueVariances) {
        for (int at = 0; at < trueVariances.length; at++) {
            trueVariances[at] = frame.sampleNoise(at / LANES);
        }
        return pilots.read(frame, grid);
    }

    @Override
    public void readLaneSeconds(double[] seconds) {
        for (int lane = 0; lane < LANES; lane++) {
            seconds[lane] = laneStarts[lane] / sampleRate;
        }
    }

    @Override
    public boolean hasInterference() {
        return hasPhaseNoise() || frame.burstShare() > 0;
    }

    @Override
    public void addInterference(float[] variances) {
        if (hasPhaseNoise()) {
            addPhaseNoise(variances);
        }
        for (int lane = 0; lane < LANES && frame.burstShare() > 0; lane++) {
            variances[lane] += frame.burstVariance(laneStarts[lane], laneSamples) * laneSamples / samples.count();
        }
    }

    @Override
    public boolean isColoured() {
        return frame.isColoured();
    }

    @Override
    public float excessNoise(double hz) {
        return frame.excessNoise(hz);
    }

    private boolean hasPhaseNoise() {
        return phaseOverNoise() > NEGLIGIBLE;
    }

    /** The variance of the phase error midway between two pilots, over that of the noise. */
    private double phaseOverNoise() {
        return frame.phaseWalk() * layout.pilotPeriod() / 4 / frame.leastRelativeNoise();
    }

    /**
     * The phase is a random walk. At a time t after a pilot, with pilots T apart, the error of its linear interpolation has
     * the variance walk·t·(T − t)/T (a Brownian bridge). That is the noise it adds to a signal of power 1.
     */
    private void addPhaseNoise(float[] variances) {
        double period = layout.pilotPeriod();
        double fromPilot = samples.count() / 2.0 - layout.centre(0, layout.mostSymbols());
        for (int lane = 0; lane < LANES; lane++) {
            double share = (laneStarts[lane] + fromPilot) / period;
            share -= Math.floor(share);
            variances[lane] += (float) (frame.phaseWalk() * period * share * (1 - share));
        }
    }

    @Override
    public ComplexBatch received() {
        return samples;
    }

    @Override
    public boolean detected(int batch, LlrBatch llrs) {
        return watcher.detected(batch, llrs);
    }

    @Override
    public void decoded(int group, BitBatch information) {
        watcher.decoded(group, information);
        Bits.pack(information, map.codewords(group), packed, bytes, group * LANES * information.length());
    }
}
