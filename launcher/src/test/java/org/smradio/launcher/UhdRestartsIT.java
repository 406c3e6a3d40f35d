package org.smradio.launcher;

import java.util.List;
import org.smradio.api.Settings;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.SwitchContext;
import org.smradio.api.radio.SwitchPlugin;
import org.smradio.api.stage.SwitchSchedule;
import org.smradio.api.stage.SwitchSchedule.Dwell;
import org.smradio.hw.standins.BenchStandIn;
import org.smradio.hw.standins.WithStandIn;

@WithStandIn(BenchStandIn.Uhd.class)
class UhdRestartsIT extends BundleRestarts {
    UhdRestartsIT() {
        super(new BenchStandIn.Uhd());
    }

    @Override
    void attach(DriverBundle bundle, Radio radio) throws Exception {
        var schedule = new SwitchSchedule(List.of(new Dwell(1536, List.of(0)), new Dwell(1024, List.of(1))));
        bundle.service(SwitchPlugin.class)
                .create(new SwitchContext(schedule, 1e6), Settings.NONE)
                .follow(radio);
    }
}
