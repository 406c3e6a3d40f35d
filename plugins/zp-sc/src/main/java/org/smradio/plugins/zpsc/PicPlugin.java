package org.smradio.plugins.zpsc;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.ReceiverPlugin;

/** The receiver {@code pic}: the paper's PIC-R. */
@Component(service = ReceiverPlugin.class)
public final class PicPlugin extends PartialCancellationPlugin {
    public PicPlugin() {
        super("pic", "For each use of a zp-sc frame: projects all other uses away, then searches its vectors.");
    }

    @Override
    Subsystems subsystems(Link link, int frame) {
        return new ProjectedSubsystems(link, frame);
    }
}
