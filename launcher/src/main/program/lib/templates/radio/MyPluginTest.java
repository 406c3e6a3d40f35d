package myplugin;

import org.junit.jupiter.api.Test;
import org.smradio.testkit.PluginContract;

class MyPluginTest {
    /** With an address the kit opens the radio and sends. Take that out before it drives a real antenna. */
    @Test
    void keepsTheContract() {
        PluginContract.check(new MyPlugin(), "address=any", "tx=2", "rx=2", "loop=true", "radio.loss_db=0");
    }
}
