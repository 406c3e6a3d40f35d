package org.smradio.host.reports.overlay;

import java.text.Normalizer;
import java.util.regex.Pattern;
import org.smradio.files.TextTable.Row;

/** Reads the numbers of a table that has this decimal mark. The other mark may group thousands. */
record CellParser(char mark) {
    /** Past this, an axis with its margins could overflow. */
    static final double LARGEST = 1e100;

    private static final Pattern WITH_POINT = number('.', ',');
    private static final Pattern WITH_COMMA = number(',', '.');
    private static final Pattern MISSING =
            Pattern.compile("(?i)|-|[+-]?(nan|inf|infinity)|#?n/?[av]|null|none|<missing>|#[a-z/0]+[!?]");
    private static final Pattern PADDING = Pattern.compile("[\\u00A0\\u2009\\u202F]|^'|(?i) ?dB$| (?=%$)");

    private static Pattern number(char mark, char group) {
        return Pattern.compile("[+-]?(?=[.,]?\\d)(\\d*+|[1-9]\\d{0,2}([" + group + "]\\d{3}){1,6})([" + mark + "]\\d"
                + (mark == '.' ? "*+" : "++") + ")?([eEdD][+-]?\\d{1,4})?%?");
    }

    static boolean isNumber(String cell) {
        String text = plain(cell);
        return WITH_POINT.matcher(text).matches() || WITH_COMMA.matcher(text).matches();
    }

    /** Whether the cell is empty or stands for a missing value, as NaN does. */
    static boolean isMissing(String cell) {
        return MISSING.matcher(plain(cell)).matches();
    }

    /** In the unit of the column's quantity, or NaN for a missing value. */
    double read(Row row, int column, Heading heading) {
        if (isMissing(row.at(column))) {
            return Double.NaN;
        }
        String text = plain(row.at(column));
        if (!(mark == ',' ? WITH_COMMA : WITH_POINT).matcher(text).matches()) {
            throw row.fault(
                    row.quote(column) + " in column " + (column + 1) + " is not a number.",
                    "Write numbers like 0" + mark + "001 or 1e-3, and leave the cell empty for a missing point.");
        }
        String digits =
                text.replace(mark == ',' ? "." : ",", "").replace(',', '.').replaceAll("[dD]", "e");
        double written = Double.parseDouble(digits.replace("%", ""));
        double value = heading.convert(text.endsWith("%") && !heading.isPercent() ? written / 100 : written);
        if (!(Math.abs(value) <= LARGEST)) {
            throw row.fault(
                    row.quote(column)
                            + (Double.isFinite(value) || written > 0
                                    ? " is beyond 1e100, which is the limit."
                                    : " has no value in dB."),
                    "Scale the column, or leave the cell empty.");
        }
        return value;
    }

    private static String plain(String cell) {
        return Normalizer.normalize(PADDING.matcher(cell).replaceAll(""), Normalizer.Form.NFKC)
                .replace('\u2212', '-')
                .replace('\u2013', '-');
    }
}
