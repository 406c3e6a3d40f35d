package org.smradio.plugins.halfsymbol;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Waveform;
import org.smradio.api.stage.WaveformContext;
import org.smradio.api.stage.WaveformPlugin;

/** The waveform {@code half-symbol}. */
@Component
public final class HalfSymbolPlugin implements WaveformPlugin {
    private static final int LARGEST_FFT = 32768;

    private static final Param<Integer> SUBCARRIERS =
            Param.integer("subcarriers", 128).range(2, LARGEST_FFT).help("Number of subcarriers, K. It must be even.");
    private static final Param<Integer> FFT = Param.integer("fft")
            .unlessGiven("subcarriers")
            .range(2, LARGEST_FFT)
            .unit("samples")
            .help("Length of both halves together. A value above subcarriers leaves guard bands.");
    private static final Param<Integer> CP = Param.integer("cp")
            .unlessGiven("a quarter of fft")
            .range(0, LARGEST_FFT / 2)
            .unit("samples")
            .help("Length of the prefix, which repeats the end of the first half.");
    private static final Param<Double> ALPHA = Param.number("alpha")
            .unlessGiven("the angle that maximises the minimum distance between pairs: π/6 for qpsk")
            .range(-2 * Math.PI, 2 * Math.PI)
            .unit("rad")
            .help("Rotation of each odd subcarrier before it is added to the even one.");
    private static final Param<Double> SAMPLE_RATE =
            Param.number("sample_rate", 1e7).range(1e-3, 1e12).unit("Hz").help("Samples per second.");

    @Override
    public Description describe() {
        return Description.of(
                "half-symbol",
                "SM-OFDM in which one amplifier feeds two antennas, each for half of the symbol.",
                SUBCARRIERS,
                FFT,
                CP,
                ALPHA,
                SAMPLE_RATE);
    }

    @Override
    public Settings complete(WaveformContext context, Settings settings) {
        int fft = settings.find(FFT).orElse(settings.get(SUBCARRIERS));
        Settings sized = settings.with(FFT, fft).withDefault(CP, fft / 4);
        return sized.find(ALPHA)
                .or(() -> BestRotation.of(context.constellation()))
                .map(alpha -> sized.with(ALPHA, alpha))
                .orElse(sized);
    }

    @Override
    public Support supports(WaveformContext context, Settings settings) {
        int tx = context.antennas().tx();
        if (tx % 2 != 0) {
            return Support.no(
                            "needs two antennas for each amplifier, but tx is " + tx,
                            "Set tx to 2, 4 or 8, or use the waveform ofdm.")
                    .about("tx");
        }
        if (context.symbols() > 1) {
            return Support.no(
                    "does not support a precoder that spans " + context.symbols() + " symbols",
                    "Use a precoder such as sm or lpsm, or another waveform.");
        }
        if (settings.find(ALPHA).isEmpty()) {
            return Support.no(
                    "has a default alpha only for modulations with at most " + BestRotation.MAX_DIFFERENCES
                            + " distinct differences between their points",
                    "Set alpha.");
        }
        return supportsSizes(settings.get(SUBCARRIERS), settings.get(FFT), settings.get(CP));
    }

    private static Support supportsSizes(int subcarriers, int fft, int cp) {
        if (subcarriers % 2 != 0) {
            return Support.no(
                            "sends subcarriers in pairs, but subcarriers is " + subcarriers,
                            "Set subcarriers to " + (subcarriers - 1) + " or " + (subcarriers + 1) + ".")
                    .about(SUBCARRIERS.name());
        }
        if (fft % 2 != 0 || fft < subcarriers) {
            return Support.no(
                            "needs an even fft ≥ subcarriers, but fft is " + fft + " and subcarriers is " + subcarriers,
                            "Set fft to " + Math.max(subcarriers, fft + fft % 2) + ".")
                    .about(FFT.name());
        }
        if (cp > fft / 2) {
            return Support.no(
                            "takes its prefix from the first half, but cp is " + cp + " and a half has " + fft / 2
                                    + " samples",
                            "Shorten cp, or set fft to " + 2 * cp + " or more.")
                    .about(CP.name());
        }
        return Support.yes();
    }

    @Override
    public Waveform create(WaveformContext context, Settings settings) {
        Numerology numerology = new Numerology(
                settings.get(SUBCARRIERS), settings.get(CP), settings.get(FFT), settings.get(SAMPLE_RATE));
        return new HalfSymbolWaveform(new SymbolLayout(numerology, context.antennas()), settings.get(ALPHA));
    }
}
