package org.smradio.host.modem.sync;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.smradio.api.radio.Samples;
import org.smradio.host.modem.Content;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.FrameWriter;
import org.smradio.host.modem.Variation;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.Header;
import org.smradio.host.modem.format.Layout;
import org.smradio.host.modem.format.WordCode;

/** The synchroniser's {@link Frame}. Each antenna is scaled to a power of about 1, whatever the radio's level. */
public final class ReceivedFrame implements Frame {
    /** The SNR that a dead antenna reports. */
    private static final double LEAST_SNR = 1e-3;

    /** Samples of the waveform for which the interference is resolved. */
    private static final int SPAN = 16;

    private final AirFormat format;
    private final Header header = new Header();
    private final Samples waveform;
    private final Samples responses;
    private final double[] noiseGains;
    private final double[] noise;
    private final double[] quantisationNoise;
    private final double[] noiseInSilence;
    private final double[] snr;

    /** The variance that bursts add, for each {@link #SPAN} of the waveform. */
    private final float[] bursts;

    private double burstShare;
    private long firstSample;
    private double carrierOffsetHz;
    private double clockSkew;

    /** The frames of one synchroniser share a sounder. It is absent while one of them uses it, so that none has to wait. */
    private AtomicReference<ChannelSounder> spareSounder = new AtomicReference<>();

    private boolean sounded;

    // The steps of the synchroniser write these.
    final byte[] control = new byte[WordCode.wordsFor(FrameWriter.MAX_CONTROL_BYTES) * WordCode.BYTES];
    final float[] gains;
    final double[] levels;
    final boolean[] usablePilots;
    final double[] spursHz = new double[ToneCanceller.MAX_SPURS];
    final double[] spurLevels = new double[ToneCanceller.MAX_SPURS];
    final float[] toneInterference;
    int spurs;
    boolean coloured;
    boolean controlCrcOk;
    double phaseWalk;

    public ReceivedFrame(AirFormat format) {
        this.format = format;
        waveform = new Samples(format.rx(), format.layout().fullLength());
        responses =
                new Samples(format.rx() * format.antennas().tx(), format.slot().tones());
        gains = new float[format.rx()];
        noiseGains = new double[format.rx()];
        noise = new double[format.rx()];
        quantisationNoise = new double[format.rx()];
        noiseInSilence = new double[format.rx()];
        levels = new double[format.rx()];
        snr = new double[format.rx()];
        Layout layout = format.layout();
        usablePilots = new boolean
                [Math.max(
                        layout.payload(1).pilots(layout.mostSymbols()),
                        layout.payload().pilots(layout.mostSymbols()))];
        bursts = new float[layout.longest() / SPAN + 1];
        toneInterference = new float[format.slot().tones()];
    }

    void set(Header found, SyncState sync, long start, double offsetHz) {
        System.arraycopy(found.bytes(), 0, header.bytes(), 0, WordCode.BYTES);
        firstSample = start;
        carrierOffsetHz = offsetHz;
        clockSkew = sync.clockSkew;
        for (int rx = 0; rx < gains.length; rx++) {
            gains[rx] = sync.power[rx] > 0 ? (float) Math.sqrt(format.oversampling() / sync.power[rx]) : 0;
            noiseInSilence[rx] = sync.noise[rx];
        }
    }

    /** Leaves the responses to be measured when they are first asked for. */
    void deferSounding(AtomicReference<ChannelSounder> sounder) {
        spareSounder = sounder;
        sounded = false;
    }

    private synchronized void sound() {
        if (!sounded) {
            ChannelSounder sounder = borrowSounder();
            sounder.measure(this, responses, noiseGains);
            spareSounder.set(sounder);
            sounded = true;
        }
    }

    private ChannelSounder borrowSounder() {
        ChannelSounder spare = spareSounder.getAndSet(null);
        return spare == null ? new ChannelSounder(format) : spare;
    }

    void setBursts(BurstDetector found) {
        burstShare = found.share();
        for (int span = 0; found.any() && span < bursts.length; span++) {
            bursts[span] = found.varianceAt(span * SPAN, SPAN);
        }
    }

    /** The mean variance that bursts add to some samples of the {@link #waveform}. */
    public float burstVariance(int place, int count) {
        int first = place / SPAN;
        int end = Math.min(bursts.length, (place + count - 1) / SPAN + 1);
        float sum = 0;
        for (int span = first; burstShare > 0 && span < end; span++) {
            sum += bursts[span] / (end - first);
        }
        return sum;
    }

    /** If the noise {@link #isColoured}: its variance in the {@link #waveform} at a frequency, above the white part. */
    public float excessNoise(double hz) {
        int tone = (int) Math.round(hz * format.slot().body() / format.sampleRate()) + toneInterference.length / 2;
        return toneInterference[Math.max(0, Math.min(toneInterference.length - 1, tone))];
    }

    /** Whether the noise is significantly not white. */
    public boolean isColoured() {
        return coloured;
    }

    /** Converts a variance on a tone of the {@link #waveform} to the variance of the radio's samples. */
    double varianceUnit(int rx) {
        return gains[rx] > 0 ? format.oversampling() / Statistics.square(gains[rx]) : 0;
    }

    /** All in the unit of {@link #noise}. */
    void setPowers(int rx, double signal, double total, double quantisation) {
        noise[rx] = total;
        quantisationNoise[rx] = quantisation;
        snr[rx] = Math.max(LEAST_SNR, total > 0 ? signal / total : 0);
    }

    public AirFormat format() {
        return format;
    }

    public Header header() {
        return header;
    }

    /** {@code [antenna][place in the frame]}, at the waveform's rate, from the training on. */
    public Samples waveform() {
        return waveform;
    }

    /** {@code [rx·transmit antennas + tx][tone]}, in the unit of {@link #waveform}. */
    public Samples responses() {
        sound();
        return responses;
    }

    /** In version 1: the noise variance of one of the {@link #responses}, over that of one sample. */
    public double noiseGain() {
        sound();
        return noiseGains[0];
    }

    /** Whether nothing has spoilt a pilot. */
    public boolean isUsable(int pilot) {
        return usablePilots[pilot];
    }

    /** The variance that phase noise adds in one sample of the waveform, in square radians. */
    public double phaseWalk() {
        return phaseWalk;
    }

    /** An antenna's noise variance in the unit of {@link #waveform}. */
    public float sampleNoise(int rx) {
        return (float) (gains[rx] > 0 ? noise[rx] / varianceUnit(rx) : 1);
    }

    /** In the same unit, the noise on a tone of the training or a pilot, without the distortion that they all repeat. */
    double trainingNoise(int rx) {
        return gains[rx] > 0 ? Math.max(noiseInSilence[rx], quantisationNoise[rx]) / varianceUnit(rx) : 1;
    }

    /** The noise over the signal, at the best antenna. */
    public double leastRelativeNoise() {
        double best = LEAST_SNR;
        for (double each : snr) {
            best = Math.max(best, each);
        }
        return 1 / best;
    }

    @Override
    public Content content() {
        return header.content();
    }

    @Override
    public int schemeId() {
        return header.schemeId();
    }

    @Override
    public int sequence() {
        return header.sequence();
    }

    @Override
    public int length() {
        return header.length();
    }

    @Override
    public long firstSample() {
        return firstSample;
    }

    @Override
    public int samples() {
        return (int) Math.round(format.layout().length(header) * format.oversampling() * (1 + clockSkew));
    }

    @Override
    public double carrierOffsetHz() {
        return carrierOffsetHz;
    }

    @Override
    public double clockOffsetPpm() {
        return 1e6 * (1 / (1 + clockSkew) - 1);
    }

    @Override
    public double snrDb() {
        double sum = 0;
        for (int rx = 0; rx < gains.length; rx++) {
            sum += snr[rx];
        }
        return 10 * Math.log10(sum / gains.length);
    }

    @Override
    public double snrDb(int rx) {
        return 10 * Math.log10(snr[rx]);
    }

    @Override
    public double level(int rx) {
        return levels[rx];
    }

    @Override
    public double noise(int rx) {
        return noise[rx];
    }

    @Override
    public double noiseInSilence(int rx) {
        return noiseInSilence[rx];
    }

    @Override
    public double quantisationNoise(int rx) {
        return quantisationNoise[rx];
    }

    @Override
    public List<Double> spursHz() {
        return Arrays.stream(spursHz, 0, spurs).boxed().toList();
    }

    @Override
    public List<Double> spursDb() {
        return Arrays.stream(spurLevels, 0, spurs)
                .mapToObj(level -> 10 * Math.log10(level))
                .toList();
    }

    @Override
    public Optional<Variation> variation() {
        ChannelSounder sounder = borrowSounder();
        Variation variation = sounder.measureVariation(this);
        spareSounder.set(sounder);
        return Optional.of(variation);
    }

    @Override
    public double burstShare() {
        return burstShare;
    }

    @Override
    public double responseNoise(int rx) {
        sound();
        // Unless noise dithers it, every pilot has the same rounding error, which their mean keeps.
        double undithered = Math.max(0, quantisationNoise[rx] - noiseInSilence[rx]);
        return (noiseInSilence[rx] * noiseGains[rx] + undithered)
                / (format.oversampling() * Statistics.square(format.amplitude()));
    }

    @Override
    public void readResponse(int rx, int tx, float[] re, float[] im) {
        sound();
        int row = rx * format.antennas().tx() + tx;
        float scale = gains[rx] > 0 ? 1 / (gains[rx] * format.amplitude()) : 0;
        for (int tone = 0; tone < responses.capacity(); tone++) {
            re[tone] = responses.re(row)[tone] * scale;
            im[tone] = responses.im(row)[tone] * scale;
        }
    }

    @Override
    public boolean readControlBytes(byte[] into) {
        if (content() != Content.CONTROL) {
            return false;
        }
        System.arraycopy(control, 0, into, 0, length());
        return controlCrcOk;
    }

    @Override
    public void copyFrom(Frame any) {
        ReceivedFrame other = (ReceivedFrame) any;
        System.arraycopy(other.header.bytes(), 0, header.bytes(), 0, WordCode.BYTES);
        waveform.copyFrom(other.waveform, 0, 0, waveform.capacity());
        deferSounding(other.spareSounder);
        System.arraycopy(other.control, 0, control, 0, control.length);
        System.arraycopy(other.gains, 0, gains, 0, gains.length);
        System.arraycopy(other.noise, 0, noise, 0, noise.length);
        System.arraycopy(other.noiseInSilence, 0, noiseInSilence, 0, noise.length);
        System.arraycopy(other.quantisationNoise, 0, quantisationNoise, 0, noise.length);
        System.arraycopy(other.snr, 0, snr, 0, snr.length);
        System.arraycopy(other.levels, 0, levels, 0, levels.length);
        System.arraycopy(other.usablePilots, 0, usablePilots, 0, usablePilots.length);
        phaseWalk = other.phaseWalk;
        System.arraycopy(other.bursts, 0, bursts, 0, bursts.length);
        System.arraycopy(other.toneInterference, 0, toneInterference, 0, toneInterference.length);
        System.arraycopy(other.spursHz, 0, spursHz, 0, spursHz.length);
        System.arraycopy(other.spurLevels, 0, spurLevels, 0, spurLevels.length);
        spurs = other.spurs;
        coloured = other.coloured;
        burstShare = other.burstShare;
        controlCrcOk = other.controlCrcOk;
        firstSample = other.firstSample;
        carrierOffsetHz = other.carrierOffsetHz;
        clockSkew = other.clockSkew;
    }
}
