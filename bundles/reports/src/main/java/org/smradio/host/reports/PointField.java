package org.smradio.host.reports;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.smradio.api.Value;
import org.smradio.host.experiment.Snr;
import org.smradio.host.simulation.ErrorRates;
import org.smradio.host.simulation.PointResult;

/**
 * A number of an error-rate point, under the one name that results.csv and results.json share.
 *
 * @param read gives nothing where the number does not exist
 */
record PointField(String name, Function<PointResult, Optional<Value>> read) {
    /** In the order of the columns, which scripts rely on. */
    static final List<PointField> COLUMNS = List.of(
            noise("snr_db", Snr::snrDb),
            noise("ebn0_db", Snr::ebn0Db),
            count("blocks", ErrorRates::blocks),
            count("bits", ErrorRates::bits),
            count("bit_errors", ErrorRates::bitErrors),
            count("symbols", ErrorRates::symbols),
            count("symbol_errors", ErrorRates::symbolErrors),
            count("block_errors", ErrorRates::blockErrors),
            rate("ber", ErrorRates::ber),
            rate("ber_low", ErrorRates::berLow),
            rate("ber_high", ErrorRates::berHigh),
            optionalRate("ber_spatial", ErrorRates::berSpatial),
            optionalRate("ber_symbol", ErrorRates::berSymbol),
            rate("ser", ErrorRates::ser),
            rate("bler", ErrorRates::bler),
            new PointField("seconds", result -> finite(result.seconds())));

    /** What results.json holds besides the columns. */
    static final List<PointField> DETAILS = List.of(
            count("raw_bits", ErrorRates::rawBits),
            count("raw_bit_errors", ErrorRates::rawBitErrors),
            count("spatial_bits", ErrorRates::spatialBits),
            count("spatial_bit_errors", ErrorRates::spatialBitErrors),
            new PointField("upper_bound", result -> Optional.of(new Value.Flag(isUpperBound(rates(result))))));

    static ErrorRates rates(PointResult result) {
        return (ErrorRates) result.outcome();
    }

    static boolean isUpperBound(ErrorRates rates) {
        return rates.bitErrors() == 0;
    }

    static Optional<Value> finite(double value) {
        return Double.isFinite(value) ? Optional.of(new Value.Real(value)) : Optional.empty();
    }

    private static PointField noise(String name, ToDoubleFunction<Snr> level) {
        return new PointField(name, result -> result.point().snr().flatMap(snr -> finite(level.applyAsDouble(snr))));
    }

    private static PointField count(String name, ToLongFunction<ErrorRates> count) {
        return new PointField(name, result -> Optional.of(new Value.Whole(count.applyAsLong(rates(result)))));
    }

    private static PointField rate(String name, ToDoubleFunction<ErrorRates> rate) {
        return new PointField(name, result -> finite(rate.applyAsDouble(rates(result))));
    }

    private static PointField optionalRate(String name, Function<ErrorRates, OptionalDouble> rate) {
        return rate(name, rates -> rate.apply(rates).orElse(Double.NaN));
    }
}
