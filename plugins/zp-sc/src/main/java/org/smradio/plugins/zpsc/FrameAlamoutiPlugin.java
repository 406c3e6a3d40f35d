package org.smradio.plugins.zpsc;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.PrecoderContext;
import org.smradio.api.stage.PrecoderPlugin;
import org.smradio.api.view.BandedView;

/** The precoder {@code stbc} on zero-padded frames. */
@Component
public final class FrameAlamoutiPlugin implements PrecoderPlugin {
    @Override
    public Description describe() {
        return Description.of("stbc", "Alamouti's code over two consecutive zp-sc frames, for pic and pic-sic.");
    }

    @Override
    public Support supports(PrecoderContext context, Settings settings) {
        int tx = context.antennas().tx();
        // Another bundle serves this name for the other waveforms, and users may get either one's refusal.
        if (tx != 2) {
            return Support.no("needs 2 transmit antennas, but tx is " + tx, "Set tx to 2.")
                    .about("tx");
        }
        return context.view() == BandedView.class
                ? Support.yes()
                : Support.no(
                        "needs a waveform whose symbols do not interfere with each other",
                        "Use the waveform flat, ofdm, sc-fdma, cp-sc or zp-sc.");
    }

    @Override
    public Precoder create(PrecoderContext context, Settings settings) {
        ComplexTable onePoint = new ComplexTable(1, 1, (vector, antenna) -> Complex.ONE);
        return new FrameAlamouti(
                new Alphabet(1, onePoint, context.constellation()),
                context.numerology().uses());
    }
}
