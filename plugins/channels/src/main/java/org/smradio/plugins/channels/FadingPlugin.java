package org.smradio.plugins.channels;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.ChannelContext;
import org.smradio.api.stage.ChannelPlugin;
import org.smradio.api.stage.Coherence;
import org.smradio.api.view.PerUseView;

/** The base of the fading channels. A subclass only gives the power delay profile. */
abstract class FadingPlugin implements ChannelPlugin {
    static final Param<Coherence> COHERENCE = Param.choice("coherence", Coherence.class)
            .unlessGiven("frame, if there is no Doppler")
            .help(
                    "How often the channel is drawn anew. In a simulation a frame is one codeword, or one block without a code.");
    static final Param<Double> DOPPLER_HZ = Param.number("doppler_hz", 0)
            .range(0, 1e9)
            .unit("Hz")
            .help("The maximum Doppler shift of a Jakes spectrum, in place of coherence; 0 for none.");
    static final Param<Double> K_FACTOR_DB = Param.number("k_factor_db")
            .unlessGiven("the model's own line of sight, if any")
            .range(-60, 60)
            .unit("dB")
            .help("The Rician K-factor: the power of the line of sight relative to that of all scattered paths.");

    private final Description description;

    FadingPlugin(String name, String summary, Param<?>... profileParams) {
        List<Param<?>> params = new ArrayList<>(List.of(profileParams));
        params.addAll(List.of(
                COHERENCE,
                DOPPLER_HZ,
                K_FACTOR_DB,
                AntennaCorrelation.CORRELATION,
                AntennaCorrelation.TX_CORRELATION,
                AntennaCorrelation.RX_CORRELATION));
        params.addAll(LineOfSight.PARAMS);
        description = new Description(name, summary, params);
    }

    abstract DelayProfile profile(ChannelContext context, Settings settings);

    @Override
    public Description describe() {
        return description;
    }

    @Override
    public Settings complete(ChannelContext context, Settings settings) {
        return settings.get(DOPPLER_HZ) > 0 ? settings : settings.withDefault(COHERENCE, Coherence.FRAME);
    }

    @Override
    public Support supports(ChannelContext context, Settings settings) {
        Support inTime = checkCoherence(context, settings, DOPPLER_HZ).and(checkDoppler(context, settings));
        DelayProfile profile = profile(context, settings);
        boolean direct = profile.losPower() > 0 || settings.find(K_FACTOR_DB).isPresent();
        return inTime.and(AntennaCorrelation.check(settings))
                .and(LineOfSight.check(context.antennas(), settings, direct))
                .and(checkDelays(
                        context, profile.hasSeveralDelays() ? profile.paths().size() : 1));
    }

    @Override
    public Channel create(ChannelContext context, Settings settings) {
        DelayProfile model = profile(context, settings);
        DelayProfile profile =
                settings.find(K_FACTOR_DB).map(model::withKFactor).orElse(model);
        AntennaCorrelation correlation = new AntennaCorrelation(context.antennas(), settings);
        LineOfSight direct = new LineOfSight(context.antennas(), settings);
        double dopplerHz = settings.get(DOPPLER_HZ);
        if (dopplerHz > 0) {
            int tones = Jakes.tonesFor(dopplerHz, context.seconds()).orElseThrow();
            return FadingChannel.of(profile, direct, dopplerHz, tones, Coherence.FRAME, correlation);
        }
        return FadingChannel.of(
                profile, direct, 0, 1, complete(context, settings).get(COHERENCE), correlation);
    }

    private static Support checkDoppler(ChannelContext context, Settings settings) {
        double dopplerHz = settings.get(DOPPLER_HZ);
        if (dopplerHz > 0 && Jakes.tonesFor(dopplerHz, context.seconds()).isEmpty()) {
            BigDecimal most = BigDecimal.valueOf(Jakes.maxDopplerHz(context.seconds()))
                    .round(new MathContext(3, RoundingMode.DOWN));
            return Support.no(
                            "would need more than " + Jakes.MAX_TONES + " rays for each path to follow a Doppler of "
                                    + Quantities.hertz(dopplerHz) + " for " + Quantities.number(context.seconds() * 1e6)
                                    + " µs",
                            "Set doppler_hz to " + Quantities.number(most.doubleValue())
                                    + " or less, or shorten the frames or any feedback delay.")
                    .about(DOPPLER_HZ.name());
        }
        return Support.yes();
    }

    /** {@code motion} is the parameter that makes the channel move. */
    static Support checkCoherence(ChannelContext context, Settings settings, Param<Double> motion) {
        if (settings.get(motion) > 0 && settings.find(COHERENCE).isPresent()) {
            return Support.no(
                            "takes coherence or " + motion.name() + ", but has both: coherence is "
                                    + settings.values().get(COHERENCE.name()).text() + " and " + motion.name() + " is "
                                    + Quantities.number(settings.get(motion)),
                            "Remove coherence for a channel that moves, or " + motion.name()
                                    + " for independent draws.")
                    .about(COHERENCE.name());
        }
        if (settings.find(COHERENCE).equals(Optional.of(Coherence.USE)) && context.view() != PerUseView.class) {
            return Support.no(
                            "cannot have coherence use here, because this waveform sends its uses through the channel together",
                            "Set coherence to frame, or use the waveform ofdm or flat.")
                    .about(COHERENCE.name());
        }
        return Support.yes();
    }

    /** {@code paths} counts as 1 if all have the same delay. */
    static Support checkDelays(ChannelContext context, int paths) {
        boolean narrowband = context.numerology().body() == 1 && context.view() == PerUseView.class;
        return narrowband && paths > 1
                ? Support.doubtful(
                        "has " + paths + " paths, but a flat waveform sees only their sum, which fades like one path",
                        "Use the waveform ofdm or sc-fdma to see the delays, or the channel rayleigh with one tap.")
                : Support.yes();
    }
}
