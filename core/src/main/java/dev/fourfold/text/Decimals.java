package dev.fourfold.text;

/** Reads plain decimal numbers, and none of the other forms that Java accepts: 1d, 0x1p3, Infinity. */
public final class Decimals {
    private Decimals() {}

    /** Returns the number that the text spells, with a point for decimals, or NaN if it spells no finite number. */
    public static double parse(String text) {
        String number = Names.strip(text);
        int start = afterSign(number, 0);
        int end = afterDigits(number, start);
        int digits = end - start;
        if (end < number.length() && number.charAt(end) == '.') {
            end = afterDigits(number, end + 1);
            digits = end - start - 1;
        }
        if (end < number.length() && (number.charAt(end) == 'e' || number.charAt(end) == 'E')) {
            int exponent = afterSign(number, end + 1);
            end = afterDigits(number, exponent);
            digits = end == exponent ? 0 : digits;
        }
        double value = digits > 0 && end == number.length() ? Double.parseDouble(number) : Double.NaN;
        return Double.isFinite(value) ? value : Double.NaN;
    }

    private static int afterSign(String text, int at) {
        return at < text.length() && (text.charAt(at) == '+' || text.charAt(at) == '-') ? at + 1 : at;
    }

    private static int afterDigits(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }

    /** Returns whether a number is written with a zero that its value does not need, as 01 and 250.10 are. */
    public static boolean hasSpareZero(String number) {
        String text = Names.strip(number);
        boolean leading = text.startsWith("0") && afterDigits(text, 0) > 1;
        return leading
                || (text.endsWith("0")
                        && text.indexOf('.') >= 0
                        && Names.key(text).indexOf('e') < 0);
    }
}
