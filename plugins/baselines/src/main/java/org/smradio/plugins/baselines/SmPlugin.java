package org.smradio.plugins.baselines;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.PrecoderContext;
import org.smradio.api.stage.PrecoderPlugin;

/** Conventional spatial modulation. */
@Component
public final class SmPlugin implements PrecoderPlugin {
    @Override
    public Description describe() {
        return Description.of("sm", "Spatial modulation: log2(tx) bits choose the one antenna that sends the point.");
    }

    @Override
    public Support supports(PrecoderContext context, Settings settings) {
        int tx = context.antennas().tx();
        int pointBits = context.constellation().bits();
        int bits = Integer.numberOfTrailingZeros(tx) + pointBits;
        Support size = bits <= Alphabet.MAX_BITS_PER_STREAM
                ? Support.yes()
                : Support.no(
                                "would carry " + bits + " bits in each use with tx " + tx + ", and the limit is "
                                        + Alphabet.MAX_BITS_PER_STREAM,
                                "Set tx to " + (1 << (Alphabet.MAX_BITS_PER_STREAM - pointBits))
                                        + ", or use a smaller modulation.")
                        .about("tx");
        return UnitVectorPrecoders.checkPowerOfTwo(tx, ", or use vblast, which takes any number")
                .and(size);
    }

    @Override
    public Precoder create(PrecoderContext context, Settings settings) {
        return UnitVectorPrecoders.withStreams(1, context);
    }
}
