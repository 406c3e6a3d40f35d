package org.smradio.plugins.baselines.blockcodes;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.stage.PrecoderPlugin;

/** The precoder {@code qo-sfbc}. */
@Component(service = PrecoderPlugin.class)
public final class QoSfbcPlugin extends BlockCodePlugin {
    public QoSfbcPlugin() {
        super(
                Description.of("qo-sfbc", "Jafarkhani's quasi-orthogonal code on four antennas and four subcarriers."),
                Design.JAFARKHANI,
                false);
    }
}
