package org.smradio.plugins.zpsc;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.ReceiverPlugin;

/** The receiver {@code pic-sic}: the paper's PIC-R-SIC. */
@Component(service = ReceiverPlugin.class)
public final class PicSicPlugin extends PartialCancellationPlugin {
    public PicSicPlugin() {
        super("pic-sic", "As pic, from the last use back, but subtracts the uses that it has decided.");
    }

    @Override
    Subsystems subsystems(Link link, int frame) {
        return new SuccessiveSubsystems(link, frame);
    }
}
