package org.smradio.launcher.cli.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.smradio.api.Value;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Point;
import org.smradio.host.reports.ErrorMetric;
import org.smradio.host.reports.figure.Sample;
import org.smradio.host.simulation.ErrorRates;
import org.smradio.host.simulation.Estimate;
import org.smradio.host.simulation.ExitCurve;
import org.smradio.host.simulation.InformationRates;
import org.smradio.host.simulation.PaprCcdf;
import org.smradio.host.simulation.PointResult;
import org.smradio.host.simulation.PowerSpectrum;
import org.smradio.host.simulation.Reception;
import org.smradio.launcher.cli.common.StatusLine;

/** The results as text for a terminal, with a heading for each curve. */
final class ResultTable {
    private static final Set<Double> PAPR_LEVELS = Set.of(1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6);

    private static final String RADIO_ROW = "  %15s  %14s";

    private final Experiment experiment;
    private final String axisName;
    /** The rate that comes first, with its interval, and the one that follows. */
    private final ErrorMetric first;

    private final ErrorMetric second;
    private final String errorRow;
    private final String spectrumRow;
    private final String informationRow;
    private Optional<String> headed = Optional.empty();

    ResultTable(Experiment experiment) {
        this.experiment = experiment;
        first = ErrorMetric.of(experiment);
        second = first == ErrorMetric.BER ? ErrorMetric.BLER : ErrorMetric.BER;
        axisName = switch (experiment.axis()) {
            case SNR -> "Es/N0 dB";
            case EBN0 -> "Eb/N0 dB";
            case SWEEP -> experiment.sweep().orElseThrow().key();
            case PAPR -> "CCDF";
            case PRIOR -> "I_A";
            case FREQUENCY -> "";
        };
        int width =
                experiment.points().mapToInt(point -> position(point).length()).reduce(axisName.length(), Math::max);
        spectrumRow = "  %" + Math.max(1, width) + "s  %8s  %8s  %8s  %8s  %8s";
        informationRow = "  %" + Math.max(1, width) + "s  %7s  %-16s  %7s  %9s  %8s";
        errorRow = "  %" + Math.max(1, width) + "s  %10s  %-20s  %8s  %11s  %8s";
    }

    List<String> lines(Curve curve, PointResult point) {
        List<String> lines = new ArrayList<>();
        if (!headed.equals(Optional.of(curve.name()))) {
            if (headed.isPresent()) {
                lines.add("");
            }
            headed = Optional.of(curve.name());
            lines.add(StatusLine.printable(curve.name()));
            lines.add(heads(point)
                    + (point.reception().isPresent() ? format(RADIO_ROW, "measured SNR dB", "frames lost") : ""));
        }
        if (point.outcome() instanceof ErrorRates rates) {
            lines.add(errorLine(point, rates)
                    + point.reception().map(ResultTable::radioCells).orElse(""));
        } else if (point.outcome() instanceof InformationRates rates) {
            lines.add(informationLine(point, rates));
        } else if (point.outcome() instanceof ExitCurve exit) {
            exit.levels()
                    .forEach(level -> lines.add(format(
                            "  %6.3f  %6.3f  %s",
                            level.prior(), level.extrinsic().value(), interval(level.extrinsic()))));
        } else if (point.outcome() instanceof PaprCcdf ccdf) {
            lines.addAll(paprLines(ccdf));
        } else if (point.outcome() instanceof PowerSpectrum spectrum) {
            lines.add(format(
                    spectrumRow,
                    position(point.point()),
                    format("%.2f", spectrum.aclrDb()),
                    format("%.2f", spectrum.evmPercent()),
                    format("%.2f", spectrum.evmDb()),
                    format("%.2f", spectrum.powerDb()),
                    format("%.2f", point.seconds())));
        }
        return lines;
    }

    private String heads(PointResult point) {
        if (point.outcome() instanceof InformationRates) {
            return format(informationRow, axisName, "GMI", "95 % interval", "MI", "LLR scale", "seconds");
        }
        if (point.outcome() instanceof ExitCurve) {
            return format("  %6s  %6s  %s", axisName, "I_E", "95 % interval");
        }
        if (point.outcome() instanceof PowerSpectrum) {
            return format(spectrumRow, axisName, "ACLR dB", "EVM %", "EVM dB", "power dB", "seconds");
        }
        return point.outcome() instanceof PaprCcdf
                ? format("  %8s  %8s", axisName, "PAPR dB")
                : format(errorRow, axisName, first, "95 % interval", second, "blocks", "seconds");
    }

    private static List<String> paprLines(PaprCcdf ccdf) {
        List<String> lines = ccdf.levels().stream()
                .filter(level -> PAPR_LEVELS.contains(level.ccdf()))
                .map(level -> format("  %8.0e  %8.2f", level.ccdf(), level.paprDb()))
                .toList();
        return lines.isEmpty()
                ? List.of("  Too few blocks: a CCDF of 1e-01 needs 100 that carry a signal. Raise stop.blocks.")
                : lines;
    }

    private String informationLine(PointResult point, InformationRates rates) {
        return format(
                informationRow,
                position(point.point()),
                format("%.3f", rates.gmi().value()),
                interval(rates.gmi()),
                rates.mi().map(mi -> format("%.3f", mi.value())).orElse("-"),
                Double.isNaN(rates.llrScale()) ? "-" : format("%.3g", rates.llrScale()),
                format("%.2f", point.seconds()));
    }

    private static String interval(Estimate estimate) {
        return format("%.3f to %.3f", estimate.low(), estimate.high());
    }

    private String errorLine(PointResult point, ErrorRates rates) {
        Sample rate = first.sample(0, rates);
        boolean bound = rate.upperBound();
        return format(
                errorRow,
                position(point.point()),
                format(bound ? "< %.2e" : "%.2e", rate.y()),
                bound ? "no errors" : format("%.2e to %.2e", rate.low(), rate.high()),
                bound ? "0" : format("%.2e", second.sample(0, rates).y()),
                rates.blocks(),
                format("%.2f", point.seconds()));
    }

    private static String radioCells(Reception air) {
        return format(
                RADIO_ROW,
                Double.isFinite(air.snrDb()) ? format("%.2f", air.snrDb()) : "-",
                air.framesLost() + " of " + air.frames());
    }

    /** Where a point lies, with its unit, to follow a curve's name. */
    String place(Point point) {
        return switch (experiment.axis()) {
            case SNR, EBN0 -> point.snr().isEmpty() ? "" : " at " + position(point) + " dB";
            case SWEEP -> " at " + position(point);
            case PAPR, FREQUENCY, PRIOR -> "";
        };
    }

    private String position(Point point) {
        return switch (experiment.axis()) {
            case SNR ->
                point.snr().map(snr -> new Value.Real(snr.snrDb()).text()).orElse("-");
            case EBN0 -> new Value.Real(point.snr().orElseThrow().ebn0Db()).text();
            case SWEEP -> point.swept().orElseThrow().text();
            case PAPR, FREQUENCY, PRIOR -> "";
        };
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
