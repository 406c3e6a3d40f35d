package org.smradio.plugins.waveforms;

import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Waveform;
import org.smradio.api.stage.WaveformContext;
import org.smradio.api.stage.WaveformPlugin;

/** The waveforms {@code ofdm} and {@code sc-fdma}. */
abstract class MulticarrierPlugin implements WaveformPlugin {
    private static final int LARGEST_FFT = 32768;

    private static final Param<Integer> SUBCARRIERS =
            Param.integer("subcarriers").range(1, LARGEST_FFT).help("Occupied subcarriers, centred on the carrier.");
    private static final Param<Integer> FFT =
            Param.integer("fft", 512).range(1, LARGEST_FFT).unit("samples").help("Size of the transform.");
    private static final Param<Integer> CP = Param.integer("cp")
            .unlessGiven("5/64 of fft, which covers ETU")
            .range(0, LARGEST_FFT)
            .unit("samples")
            .help("Length of the cyclic prefix.");
    private static final Param<Double> SPACING =
            Param.number("spacing_hz", 15_000).range(1e-3, 1e9).unit("Hz").help("Distance between subcarriers.");

    private final Description description;
    private final boolean spread;

    MulticarrierPlugin(String name, String summary, boolean spread) {
        description = Description.of(name, summary, SUBCARRIERS, FFT, CP, SPACING);
        this.spread = spread;
    }

    @Override
    public Description describe() {
        return description;
    }

    @Override
    public Settings complete(WaveformContext context, Settings settings) {
        return settings.withDefault(CP, (5 * settings.get(FFT) + 63) / 64);
    }

    @Override
    public Support supports(WaveformContext context, Settings settings) {
        int subcarriers = settings.get(SUBCARRIERS);
        int fft = settings.get(FFT);
        if (subcarriers > fft) {
            return Support.no(
                            "needs subcarriers ≤ fft, but subcarriers is %d and fft is %d".formatted(subcarriers, fft),
                            "Set fft to %d, or use fewer subcarriers."
                                    .formatted(Integer.highestOneBit(subcarriers - 1) * 2))
                    .about(SUBCARRIERS.name());
        }
        if (settings.get(CP) > fft) {
            return Support.no(
                            "needs cp ≤ fft, but cp is %d and fft is %d".formatted(settings.get(CP), fft),
                            "Shorten cp, or raise fft.")
                    .about(CP.name());
        }
        return Support.yes();
    }

    @Override
    public Waveform create(WaveformContext context, Settings settings) {
        int fft = settings.get(FFT);
        Numerology numerology =
                new Numerology(settings.get(SUBCARRIERS), settings.get(CP), fft, fft * settings.get(SPACING));
        return new Multicarrier(context, numerology, spread);
    }
}
