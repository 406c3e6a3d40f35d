package org.smradio.plugins.baselines.blockcodes;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.stage.PrecoderPlugin;

/** The precoder {@code stbc}. */
@Component(service = PrecoderPlugin.class)
public final class StbcPlugin extends BlockCodePlugin {
    public StbcPlugin() {
        super(
                Description.of("stbc", "Alamouti's code on two antennas, over two consecutive symbols."),
                Design.ALAMOUTI,
                true);
    }
}
