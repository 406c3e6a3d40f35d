package org.smradio.host.simulation.cluster;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.deser.std.StdDelegatingDeserializer;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.StdDelegatingSerializer;
import com.fasterxml.jackson.databind.util.StdConverter;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.Function;
import org.smradio.api.BadInputException;
import org.smradio.api.DataFile;
import org.smradio.api.Plugin;
import org.smradio.api.Settings;
import org.smradio.api.Value;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Stage;

/**
 * Writes a {@link Measurement} as JSON for an executor, and reads it there. It is resolved already, so an executor
 * reads no experiment file and makes no choice of its own. Records are bound by their components, so a new field of a
 * link needs no code here.
 */
public final class MeasurementCodec {
    /** Several plugins may serve one name, so a stage names the exact code. */
    record StageJson(String kind, String name, String className, String codeHash, Settings settings) {
        static StageJson of(Stage<?> stage) {
            return new StageJson(
                    stage.kind().key(),
                    stage.name(),
                    stage.plugin().getClass().getName(),
                    stage.installed().origin().codeHash(),
                    stage.settings());
        }

        <P extends Plugin<?, ?>> Stage<P> findIn(Catalog catalog, Kind<P> ownKind) {
            return catalog.plugins(ownKind).stream()
                    .map(installed -> new Stage<>(ownKind, installed, settings))
                    .filter(stage -> stage.name().equals(name) && of(stage).equals(this))
                    .findFirst()
                    .orElseThrow(
                            () -> new BadInputException(
                                    "could not load the %s %s.".formatted(kind, name),
                                    "A plugin's jar must contain all its libraries, and smradio must not be rebuilt while a run starts."));
        }
    }

    /** {@code copy} is the name of the file in an executor's data folder. */
    record FileJson(String name, String copy, String sha256) {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME)
    private interface WithTypeName {}

    private final ObjectMapper mapper;

    private MeasurementCodec(SimpleModule stagesAndFiles) {
        mapper = JsonMapper.builder()
                .addModules(new Jdk8Module(), stagesAndFiles)
                .addMixIn(Measurement.class, WithTypeName.class)
                .addMixIn(Value.class, WithTypeName.class)
                .registerSubtypes(Measurement.class.getDeclaredClasses())
                .registerSubtypes(Value.class.getDeclaredClasses())
                .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
                .disable(DeserializationFeature.WRAP_EXCEPTIONS)
                .build();
    }

    /** For {@link #write}. {@code ship} sends a data file to the executors, and gives the name that it has there. */
    public static MeasurementCodec forDriver(Function<DataFile, String> ship) {
        return new MeasurementCodec(new SimpleModule()
                .addSerializer(Stage.class, new StdDelegatingSerializer(new StdConverter<Stage<?>, StageJson>() {
                    @Override
                    public StageJson convert(Stage<?> stage) {
                        return StageJson.of(stage);
                    }
                }))
                .addSerializer(DataFile.class, new StdDelegatingSerializer(new StdConverter<DataFile, FileJson>() {
                    @Override
                    public FileJson convert(DataFile file) {
                        return new FileJson(file.name(), ship.apply(file), file.sha256());
                    }
                })));
    }

    /** For {@link #read}, with an executor's own plugins and its copies of the data files. */
    public static MeasurementCodec forExecutor(Catalog catalog, Path dataFolder) {
        return new MeasurementCodec(new SimpleModule()
                .addDeserializer(Stage.class, new StdDelegatingDeserializer<>(new StdConverter<StageJson, Stage<?>>() {
                    @Override
                    public Stage<?> convert(StageJson json) {
                        Kind<?> kind = Kind.ALL.stream()
                                .filter(each -> each.key().equals(json.kind()))
                                .findFirst()
                                .orElseThrow();
                        return json.findIn(catalog, kind);
                    }
                }))
                .addDeserializer(
                        DataFile.class, new StdDelegatingDeserializer<>(new StdConverter<FileJson, DataFile>() {
                            @Override
                            public DataFile convert(FileJson json) {
                                return new DataFile(json.name(), dataFolder.resolve(json.copy()), json.sha256());
                            }
                        })));
    }

    /** Equal measurements give equal texts. */
    public String write(Measurement measurement) {
        return mapper.valueToTree(measurement).toString();
    }

    /**
     * Reads what {@link #write} wrote.
     *
     * @throws BadInputException if the catalogue lacks the code of a stage
     */
    public Measurement read(String json) {
        try {
            return mapper.readValue(json, Measurement.class);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
