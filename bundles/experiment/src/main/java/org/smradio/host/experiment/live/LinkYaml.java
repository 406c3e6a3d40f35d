package org.smradio.host.experiment.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.smradio.api.Param;
import org.smradio.api.Value;
import org.smradio.host.experiment.binding.Binder;
import org.smradio.host.experiment.document.Entry;
import org.smradio.host.experiment.document.Node;
import org.smradio.host.experiment.keys.Keys;
import org.smradio.host.experiment.keys.PluginIndex;
import org.smradio.host.experiment.keys.RawConfig;
import org.smradio.host.experiment.keys.Section;
import org.smradio.host.phy.config.FlowYaml;
import org.smradio.host.phy.plugin.Kind;

/** Writes the keys of one link as an experiment file that can be saved in any folder. */
record LinkYaml(PluginIndex plugins, Binder binder) {
    private static final String NO_NOISE = "snr_db: 100  # The link has no noise, and run needs a value.\n";

    String of(String title, RawConfig raw) {
        StringBuilder text = new StringBuilder(line(Keys.VERSION.name(), Integer.toString(Keys.FORMAT_VERSION)));
        text.append(line(Keys.TITLE, FlowYaml.of(title)));
        raw.entries(Keys.NUMBERS).forEach(entry -> text.append(line(entry.key(), YamlText.of(entry.value()))));
        if (raw.entries(List.of(Keys.SNR_DB, Keys.EBN0_DB)).isEmpty()) {
            text.append(NO_NOISE);
        }
        for (String key : Keys.SECTIONS) {
            if (raw.sections().containsKey(key)) {
                List<String> all = raw.all(key).stream()
                        .map(section -> section(key, section))
                        .toList();
                text.append(line(key, all.size() == 1 ? all.get(0) : "[" + String.join(", ", all) + "]"));
            }
        }
        return text.toString();
    }

    /** Without the parameters that were meant for another plugin. */
    private String section(String key, Section section) {
        Optional<Kind<?>> kind = Keys.kind(key);
        Optional<String> name = kind.flatMap(known -> plugins.nameIn(known, section));
        List<Param<?>> params = new ArrayList<>(Keys.paramsOf(key));
        params.addAll(name.isPresent() ? plugins.params(kind.orElseThrow(), name.get()) : plugins.anyParams(key));
        List<Entry> entries = section.params().stream()
                .flatMap(entry -> Binder.find(params, entry.key()).map(param -> portable(param, entry)).stream())
                .toList();
        return YamlText.of(name.or(() -> section.name().map(Node.Scalar::text)), entries);
    }

    private Entry portable(Param<?> param, Entry entry) {
        Node value = entry.value();
        if (param.type() == Param.Type.FILE && binder.value(param, value) instanceof Value.File data) {
            value = new Node.Scalar(data.file().path().toString(), entry.place());
        }
        return new Entry(param.name(), value, entry.place());
    }

    private static String line(String key, String value) {
        return key + ": " + value + "\n";
    }
}
