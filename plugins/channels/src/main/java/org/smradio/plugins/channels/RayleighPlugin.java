package org.smradio.plugins.channels;

import java.util.List;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.stage.ChannelContext;
import org.smradio.api.stage.ChannelPlugin;

/** Rayleigh fading with a uniform delay profile. */
@Component(service = ChannelPlugin.class)
public final class RayleighPlugin extends FadingPlugin {
    static final Param<Integer> TAPS = Param.integer("taps", 1)
            .range(1, DelayProfile.MAX_PATHS)
            .help("The number of paths. They have equal powers and are one sample apart.");

    public RayleighPlugin() {
        super("rayleigh", "Independent Rayleigh fading: flat, or with several taps of equal power.", TAPS);
    }

    @Override
    DelayProfile profile(ChannelContext context, Settings settings) {
        double sampleRate = context.numerology().sampleRate();
        List<DelayProfile.Path> paths = IntStream.range(0, settings.get(TAPS))
                .mapToObj(tap -> new DelayProfile.Path(tap / sampleRate, 1))
                .toList();
        return new DelayProfile(paths, 0);
    }
}
