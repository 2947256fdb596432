package dev.fourfold.text;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;

/** Matches the names that an analyst types with the ones that exist. */
public final class Names {
    private Names() {}

    /**
     * Returns the form in which names and labels are compared: without surrounding spaces, in lower case, with
     * full-width letters as ordinary ones, and with each accent joined to its letter.
     */
    public static String key(String name) {
        String text = strip(name);
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= '\u0300') {
                return normalized(text).toLowerCase(Locale.ROOT);
            }
        }
        return text.toLowerCase(Locale.ROOT);
    }

    /** NFKC on the whole text would also make a superscript or a fraction equal to other digits. */
    private static String normalized(String text) {
        StringBuilder narrow = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean otherWidth = c == '\u3000' || (c >= '\uFF01' && c <= '\uFFEE');
            narrow.append(otherWidth ? Normalizer.normalize(String.valueOf(c), Normalizer.Form.NFKC) : c);
        }
        return Normalizer.normalize(narrow, Normalizer.Form.NFC);
    }

    /** Removes surrounding spaces, including the no-break ones that spreadsheets and web pages leave behind. */
    public static String strip(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (end > start && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isSpace(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF';
    }

    /** Returns "Did you mean ...? " for the candidate nearest to a misspelt name, or nothing if none is near. */
    public static String suggestion(String name, Collection<String> candidates) {
        String wanted = key(name);
        String nearest = null;
        int least = Math.max(1, wanted.length() / 2) + 1;
        for (String candidate : candidates) {
            String key = key(candidate);
            int distance = key.startsWith(wanted) && wanted.length() > 2 ? 2 : distance(wanted, key, least);
            if (distance < least) {
                least = distance;
                nearest = candidate;
            }
        }
        return nearest == null ? "" : "Did you mean '" + nearest + "'? ";
    }

    /** Levenshtein's distance, or {@code limit} where the lengths alone show that it is no less. */
    private static int distance(String a, String b, int limit) {
        if (Math.abs(a.length() - b.length()) >= limit) {
            return limit;
        }
        int[] row = new int[b.length() + 1];
        Arrays.setAll(row, j -> j);
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int substitution = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(substitution, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }

    /** Returns whether a name has the {@linkplain #key key} of any of some others. */
    public static boolean isAmong(String name, Collection<String> names) {
        String key = key(name);
        return names.stream().anyMatch(other -> key(other).equals(key));
    }
}
