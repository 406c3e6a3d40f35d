package org.smradio.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.smradio.api.Description;
import org.smradio.api.Plugin;
import org.smradio.api.Settings;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.view.CellView;
import org.smradio.api.view.Observation;
import org.smradio.dsp.EjmlReceiver;
import org.smradio.host.phy.plugin.ClassPathCatalog;
import org.smradio.host.phy.plugin.Kind;

/** Makes plugins of lambdas, and of built-in ones with a fault added. */
final class Plugins {
    static final Description MINE = Description.of("mine", "A plugin of the tests.");
    private static final ClassPathCatalog BUILT_IN = new ClassPathCatalog();

    private Plugins() {}

    static <P extends Plugin<?, ?>> P builtIn(Kind<P> kind, String name, String bundle) {
        return BUILT_IN.plugins(kind).stream()
                .filter(each -> each.name().equals(name) && each.origin().name().endsWith(bundle))
                .findFirst()
                .orElseThrow()
                .plugin();
    }

    /** A plugin of any kind, whose stages are those of {@code real} after {@code change}. */
    static <C, T, P extends Plugin<C, T>> P changed(Class<P> service, P real, UnaryOperator<T> change) {
        return proxy(service, real, "create", (result, arguments) -> {
            @SuppressWarnings("unchecked")
            T stage = (T) result;
            return change.apply(stage);
        });
    }

    /** Passes every call on, and lets {@code after} replace the result of one method or spoil its arguments. */
    static <T> T proxy(Class<T> type, T real, String name, BiFunction<Object, Object[], Object> after) {
        return type.cast(Proxy.newProxyInstance(
                Plugins.class.getClassLoader(), new Class<?>[] {type}, (self, method, arguments) -> {
                    if (method.getName().equals("equals")) {
                        return self == arguments[0];
                    }
                    Object result = method.invoke(real, arguments);
                    return method.getName().equals(name) ? after.apply(result, arguments) : result;
                }));
    }

    static ReceiverPlugin receiver(Function<Link, Receiver> create) {
        return new ReceiverPlugin() {
            @Override
            public Description describe() {
                return MINE;
            }

            @Override
            public List<Class<? extends Observation>> views() {
                return List.of(CellView.class);
            }

            @Override
            public Receiver create(Link link, Settings settings) {
                return create.apply(link);
            }
        };
    }

    /** What a user's first receiver looks like. */
    static Receiver zeroForcing(Link link) {
        return new EjmlReceiver(link, Plugins::solve);
    }

    static ZMatrixRMaj solve(ZMatrixRMaj h, ZMatrixRMaj y, double noiseVariance) {
        ZMatrixRMaj estimate = new ZMatrixRMaj(h.numCols, 1);
        CommonOps_ZDRM.solve(h, y, estimate);
        return estimate;
    }

    /** The filter of MMSE-PIC, Hᴴ·(H·C·Hᴴ + N0·I)⁻¹. */
    static ZMatrixRMaj softCancellation(ZMatrixRMaj h, ZMatrixRMaj covariance, double noiseVariance) {
        ZMatrixRMaj weighted = h.createLike();
        CommonOps_ZDRM.mult(h, covariance, weighted);
        ZMatrixRMaj received = CommonOps_ZDRM.identity(h.numRows);
        CommonOps_ZDRM.scale(noiseVariance, 0, received);
        CommonOps_ZDRM.multAddTransB(weighted, h, received);
        CommonOps_ZDRM.solve(received, h, weighted);
        return CommonOps_ZDRM.transposeConjugate(weighted, null);
    }

    static void assertViolation(Plugin<?, ?> plugin, String words, String... settings) {
        assertThatThrownBy(() -> PluginContract.check(plugin, settings))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining(words);
    }
}
