package org.smradio.plugins.baselines.blockcodes;

import java.util.List;
import org.smradio.api.Description;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.view.Observation;

/** What the receivers of the block codes share. They need only one receive antenna. */
abstract class GroupReceiverPlugin implements ReceiverPlugin {
    private final Description description;

    GroupReceiverPlugin(String name, String summary) {
        description = Description.of(name, summary);
    }

    @Override
    public Description describe() {
        return description;
    }

    @Override
    public List<Class<? extends Observation>> views() {
        return List.of(GroupView.class);
    }
}
