package org.smradio.spark;

import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilder;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilderFactory;
import org.apache.logging.log4j.core.config.builder.impl.BuiltConfiguration;

/** Keeps Spark's log off the terminal. It holds warnings only, unless {@code spark.log.level} asks for more. */
final class Log {
    private Log() {}

    static void sendTo(String file) {
        ConfigurationBuilder<BuiltConfiguration> log = ConfigurationBuilderFactory.newConfigurationBuilder();
        log.add(log.newAppender("file", "File")
                .addAttribute("fileName", file.replace("${", "$${"))
                .add(log.newLayout("PatternLayout").addAttribute("pattern", "%d %p %c{1}: %m%n%ex")));
        log.add(log.newRootLogger(Level.WARN).add(log.newAppenderRef("file")));
        // The surplus tasks of each finished point are cancelled, and Spark would warn of every one.
        log.add(log.newLogger("org.apache.spark.scheduler.TaskSetManager", Level.ERROR));
        Configurator.reconfigure(log.build());
    }

    static void error(Throwable thrown) {
        LogManager.getLogger("smradio").error("Spark failed", thrown);
    }
}
