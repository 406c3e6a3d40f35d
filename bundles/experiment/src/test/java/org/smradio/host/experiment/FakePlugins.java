package org.smradio.host.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.smradio.api.BadInputException;
import org.smradio.api.DataFile;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Plugin;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.ChannelContext;
import org.smradio.api.stage.ChannelEstimate;
import org.smradio.api.stage.ChannelPlugin;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.Draws;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.ModulationPlugin;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.PrecoderContext;
import org.smradio.api.stage.PrecoderPlugin;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Ray;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.stage.Waveform;
import org.smradio.api.stage.WaveformContext;
import org.smradio.api.stage.WaveformPlugin;
import org.smradio.api.view.CellView;
import org.smradio.api.view.CirculantView;
import org.smradio.api.view.LinearView;
import org.smradio.api.view.Observation;
import org.smradio.api.view.PerUseView;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Origin;

/** A catalog of plugins that have the real ones' names, sizes and refusals, but process no signal. */
final class FakePlugins implements Catalog {
    static final Param<Double> ALPHA =
            Param.number("alpha").unlessGiven("π/tx").unit("rad").help("The turn between antennas.");
    static final Param<Integer> SUBCARRIERS =
            Param.integer("subcarriers").range(1, 4096).help("Occupied subcarriers.");
    static final Param<Integer> FFT = Param.integer("fft", 512).range(1, 65536);
    static final Param<Integer> CP =
            Param.integer("cp").unlessGiven("5/64 of fft").range(0, 65536).unit("samples");
    static final Param<Double> SPACING =
            Param.number("spacing_hz", 15000).range(1, 1e9).unit("Hz");
    static final Param<Double> DOPPLER =
            Param.number("doppler_hz").unlessGiven("none").range(0, 1e6).unit("Hz");
    static final Param<Coherence> COHERENCE =
            Param.choice("coherence", Coherence.class).byDefault(Coherence.BLOCK);
    static final Param<Boolean> NORMALISE = Param.flag("normalise", true);
    static final Param<List<Double>> DELAYS =
            Param.numbers("delays_ns").range(0, 1e9).unit("ns");
    static final Param<DataFile> FILE = Param.file("file");
    static final Param<Integer> ERRORS = Param.integer("errors", 1).range(1, 8);

    private final List<Installed<?>> installed = new ArrayList<>();
    int channelsBuilt;

    record Bundle(String name, String version, String codeHash) implements Origin {}

    FakePlugins() {
        add(FakeLinkPlugins.all());
        add(new Modulation("bpsk", 2), new Modulation("pi2bpsk", 2), new Modulation("qpsk", 4));
        add(new Modulation("16qam", 16), new Modulation("8qam", 8));
        add(new Spatial("none"), new Spatial("sm"), new Spatial("vblast"), new Spatial("lpsm", ALPHA));
        add(new Tones("sc-fdma", CirculantView::new), new Tones("ofdm", PerUseView::new), new Flat());
        add(new Air("awgn", 0), new Air("epa", 410, DOPPLER, COHERENCE, NORMALISE));
        add(new Air("etu", 5000, DOPPLER, COHERENCE, NORMALISE), new Air("taps", 0, DELAYS));
        add(new Air("measured", 0, FILE), new Air("enormous", 0));
        add(new Detector("zf", LinearView.class, FakePlugins::tall), new Detector("mmse", LinearView.class));
        add(new Detector("ml", PerUseView.class), new Detector("immse", CirculantView.class, ERRORS));
    }

    void add(Plugin<?, ?>... plugins) {
        for (Plugin<?, ?> plugin : plugins) {
            add("org.smradio.fakes", plugin);
        }
    }

    void add(String bundle, Plugin<?, ?> plugin) {
        installed.add(new Installed<>(plugin, new Bundle(bundle, "1.2.3", "")));
    }

    @Override
    public <P extends Plugin<?, ?>> List<Installed<P>> plugins(Kind<P> kind) {
        return installed.stream()
                .filter(entry -> kind.service().isInstance(entry.plugin()))
                .map(entry -> new Installed<>(kind.service().cast(entry.plugin()), entry.origin()))
                .toList();
    }

    private static Support tall(Link link, Settings settings) {
        int tx = link.antennas().tx();
        int rx = link.antennas().rx();
        if (rx < tx) {
            return Support.no("needs rx ≥ tx, but rx is " + rx + " and tx is " + tx, "Set rx to " + tx + " or more.");
        }
        return Support.yes();
    }

    static Description described(String name, Param<?>... params) {
        return Description.of(name, "Stands in for " + name + ".", params);
    }

    private record Modulation(Description describe, int size) implements ModulationPlugin {
        Modulation(String name, int size) {
            this(described(name), size);
        }

        @Override
        public Constellation create(Antennas antennas, Settings settings) {
            return Constellation.of(
                    IntStream.range(0, size).mapToObj(i -> Complex.polar(1, i)).toList());
        }
    }

    private record Spatial(Description describe) implements PrecoderPlugin {
        Spatial(String name, Param<?>... params) {
            this(described(name, params));
        }

        @Override
        public Settings complete(PrecoderContext context, Settings settings) {
            return describe.params().isEmpty()
                    ? settings
                    : settings.withDefault(ALPHA, Math.PI / context.antennas().tx());
        }

        @Override
        public Support supports(PrecoderContext context, Settings settings) {
            int tx = context.antennas().tx();
            return Integer.bitCount(tx) == 1
                    ? Support.yes()
                    : Support.no("needs a power of two of antennas, but tx is " + tx, "Set tx to 2 or 4.")
                            .about("tx");
        }

        @Override
        public Precoder create(PrecoderContext context, Settings settings) {
            int tx = context.antennas().tx();
            Alphabet alphabet =
                    new Alphabet(1, new ComplexTable(tx, tx, (row, column) -> Complex.ONE), context.constellation());
            return () -> alphabet;
        }
    }

    private record Tones(Description describe, BiFunction<ComplexBatch, float[], CellView> view)
            implements WaveformPlugin {
        Tones(String name, BiFunction<ComplexBatch, float[], CellView> view) {
            this(described(name, SUBCARRIERS, FFT, CP, SPACING), view);
        }

        @Override
        public Settings complete(WaveformContext context, Settings settings) {
            return settings.withDefault(CP, settings.get(FFT) * 5 / 64);
        }

        @Override
        public Waveform create(WaveformContext context, Settings settings) {
            int fft = settings.get(FFT);
            Numerology numerology =
                    new Numerology(settings.get(SUBCARRIERS), settings.get(CP), fft, fft * settings.get(SPACING));
            return Cells.of(numerology, context.antennas(), view);
        }
    }

    private record Flat() implements WaveformPlugin {
        @Override
        public Description describe() {
            return described("flat");
        }

        @Override
        public Waveform create(WaveformContext context, Settings settings) {
            return Cells.of(new Numerology(1, 0, 1, 15000), context.antennas(), PerUseView::new);
        }
    }

    private record Cells(Numerology numerology, ChannelEstimate estimate, CellView observation)
            implements CellWaveform {
        static Cells of(Numerology numerology, Antennas antennas, BiFunction<ComplexBatch, float[], CellView> view) {
            ChannelEstimate estimate = new ChannelEstimate(List.of(new Probe.Tone(0, 0)), antennas);
            return new Cells(numerology, estimate, view.apply(estimate.gains(), estimate.noiseVariance()));
        }

        @Override
        public ComplexBatch toCells(ComplexBatch vectors) {
            return vectors;
        }

        @Override
        public void synthesize(ComplexBatch cells, double offset, ComplexBatch samples) {}

        @Override
        public boolean keepsCellsApart(Ray ray) {
            return numerology.body() == 1 || ray.delaySeconds() * numerology.sampleRate() <= numerology.prefix();
        }

        @Override
        public void modulate(ComplexBatch vectors, ComplexBatch samples) {}

        @Override
        public void demodulate(ComplexBatch samples) {}
    }

    private final class Air implements ChannelPlugin {
        private final Description description;
        private final double delayNs;

        Air(String name, double delayNs, Param<?>... params) {
            description = described(name, params);
            this.delayNs = delayNs;
        }

        @Override
        public Description describe() {
            return description;
        }

        @Override
        public Support supports(ChannelContext context, Settings settings) {

            return settings.find(DOPPLER).orElse(0.0) > 1000
                    ? Support.doubtful("changes within a symbol", "Lower doppler_hz.")
                            .about("doppler_hz")
                    : Support.yes();
        }

        @Override
        public Channel create(ChannelContext context, Settings settings) {
            channelsBuilt++;
            if (description.name().equals("enormous")) {
                throw new OutOfMemoryError("Java heap space");
            }
            if (settings.find(FILE)
                    .filter(file -> file.path().toFile().length() == 0)
                    .isPresent()) {
                throw new BadInputException(settings.get(FILE).name() + " is truncated.", "Save it again.");
            }
            return new Rays(settings.find(DELAYS).orElse(List.of(delayNs)).stream()
                    .map(ns -> new Ray(ns * 1e-9, 0))
                    .toList());
        }
    }

    private record Rays(List<Ray> rays) implements Channel.Multipath {
        @Override
        public Coherence coherence() {
            return Coherence.BLOCK;
        }

        @Override
        public void draw(Draws draws, ComplexBatch gains) {}
    }

    record Detector(
            Description describe, List<Class<? extends Observation>> views, BiFunction<Link, Settings, Support> judge)
            implements ReceiverPlugin {
        Detector(String name, Class<? extends Observation> view, Param<?>... params) {
            this(described(name, params), List.of(view), (link, settings) -> Support.yes());
        }

        Detector(String name, Class<? extends Observation> view, BiFunction<Link, Settings, Support> judge) {
            this(described(name), List.of(view), judge);
        }

        @Override
        public Support supports(Link link, Settings settings) {
            return judge.apply(link, settings);
        }

        @Override
        public Receiver create(Link link, Settings settings) {
            return (observation, decided) -> {};
        }
    }
}
