package myplugin;

import org.junit.jupiter.api.Test;
import org.smradio.testkit.PluginContract;

class MyPluginTest {
    @Test
    void keepsTheContract() {
        PluginContract.check(new MyPlugin());
    }
}
