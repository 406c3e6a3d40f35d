package org.smradio.host.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.smradio.api.Param;
import org.smradio.api.Value;
import org.smradio.host.experiment.binding.Binder;
import org.smradio.host.experiment.document.Entry;
import org.smradio.host.experiment.document.Node;
import org.smradio.host.experiment.keys.KeyReader;
import org.smradio.host.experiment.keys.Keys;
import org.smradio.host.experiment.keys.PluginIndex;
import org.smradio.host.experiment.keys.RawConfig;
import org.smradio.host.experiment.keys.Section;
import org.smradio.host.phy.config.FlowYaml;
import org.smradio.host.phy.plugin.Kind;

/** Writes the keys of one link as an experiment file that can be saved in any folder. */
record LinkYaml(KeyReader keys) {
    String of(String title, RawConfig raw) {
        List<String> lines =
                new ArrayList<>(List.of("version: " + Keys.FORMAT_VERSION, "title: " + FlowYaml.of(title)));
        raw.entries(Keys.NUMBERS)
                .forEach(entry -> lines.add(entry.key() + ": " + entry.value().yaml()));
        if (raw.entries(List.of(Keys.SNR_DB, Keys.EBN0_DB)).isEmpty()) {
            lines.add("snr_db: 100  # The link has no noise, and run needs a value.");
        }
        for (String key : Keys.SECTIONS) {
            if (raw.sections().containsKey(key)) {
                List<Node> all =
                        raw.all(key).stream().map(each -> node(key, each)).toList();
                lines.add(key + ": " + (all.size() == 1 ? all.get(0) : new Node.Sequence(all, "")).yaml());
            }
        }
        return String.join("\n", lines) + "\n";
    }

    /** A bare name, or a map. It leaves out the parameters that were meant for another plugin. */
    private Node node(String key, Section section) {
        PluginIndex plugins = keys.plugins();
        Optional<Kind<?>> kind = Keys.kind(key);
        Optional<String> name = kind.flatMap(known -> plugins.nameIn(known, section));
        List<Param<?>> params = new ArrayList<>(Keys.paramsOf(key));
        params.addAll(name.isPresent() ? plugins.params(kind.orElseThrow(), name.get()) : plugins.anyParams(key));
        Optional<Node.Scalar> type = name.map(text -> new Node.Scalar(text, "")).or(section::name);
        List<Entry> entries = new ArrayList<>();
        type.ifPresent(value -> entries.add(new Entry(Keys.TYPE, value, "")));
        for (Entry entry : section.params()) {
            Binder.find(params, entry.key()).ifPresent(param -> entries.add(portable(param, entry.value())));
        }
        return type.isPresent() && entries.size() == 1 ? type.get() : new Node.Mapping(entries, "");
    }

    private Entry portable(Param<?> param, Node value) {
        return param.type() == Param.Type.FILE && keys.binder().value(param, value) instanceof Value.File data
                ? new Entry(param.name(), new Node.Scalar(data.file().path().toString(), ""), "")
                : new Entry(param.name(), value, "");
    }
}
