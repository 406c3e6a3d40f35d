package org.smradio.plugins.baselines.blockcodes;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.stage.PrecoderPlugin;

/** The precoder {@code sfbc}. */
@Component(service = PrecoderPlugin.class)
public final class SfbcPlugin extends BlockCodePlugin {
    public SfbcPlugin() {
        super(
                Description.of("sfbc", "Alamouti's code on two antennas, over two neighbouring subcarriers."),
                Design.ALAMOUTI,
                false);
    }
}
