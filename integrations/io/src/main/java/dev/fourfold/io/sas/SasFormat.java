package dev.fourfold.io.sas;

import com.google.common.base.CharMatcher;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a numeric variable holds, as its format tells. The names are those of SAS's references of formats. */
enum SasFormat {
    NUMBER,

    /** Days since 1960. */
    DATE,

    /** Seconds since 1960. */
    DATETIME,

    /** Seconds since midnight or since 1960: these formats show the time of day of either. */
    TIME_OR_DATETIME;

    /** The national formats start with three letters for the language, as in EURDFDD and DEUDFDT. */
    private static final Pattern DATES = Pattern.compile("DATE|DAY|DOWNAME|MONNAME|MONTH|MONYY|QTRR?|YEAR|YYMON"
            + "|(DDMMYY|MMDDYY|YYMMDD|MMYY|YYMM|YYQR?)[BCDNPS]?|YYQZ|JULDAY|JULIAN|PDJUL[GI]"
            + "|WEEKDAT[EX]|WEEKDAY|(YY)?WEEK[UVW]|WORDDAT[EX]|(B|E|IS|ND)8601DA|NLDATE[A-Z]*"
            + "|[A-Z]{3}DF(DD|DE|DN|DWN|MN|MY|WDX|WKX)|HDATE|HEBDATE|MINGUO|NENGO|JNENGOW?|JDATE(?!YT)[A-Z]+");

    private static final Pattern DATETIMES = Pattern.compile("DATETIME|DATEAMPM|MDYAMPM"
            + "|DT(DATE|MONYY|WEEKV|WKDATX|YEAR|YYQC)|(B|E|IS|ND)8601(DN|DT|DX|DZ|LX)|NLDATM[A-Z]*"
            + "|[A-Z]{3}DFDT|JDATEYTW?|JNENGOTW?");

    private static final Pattern TIMES = Pattern.compile("TOD|TIMEAMPM|NLTIME|NLTIMAP");

    /** Returns the meaning of a format, with or without its width, as in {@code DATE9.}. */
    static SasFormat of(String format) {
        String name = CharMatcher.anyOf("0123456789. ").trimTrailingFrom(format).toUpperCase(Locale.ROOT);
        if (DATES.matcher(name).matches()) {
            return DATE;
        }
        if (DATETIMES.matcher(name).matches()) {
            return DATETIME;
        }
        return TIMES.matcher(name).matches() ? TIME_OR_DATETIME : NUMBER;
    }
}
