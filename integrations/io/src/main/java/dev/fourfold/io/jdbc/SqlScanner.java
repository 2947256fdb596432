package dev.fourfold.io.jdbc;

import dev.fourfold.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Finds where SQL statements start, by stepping over comments and quoted text. It knows no grammar. */
final class SqlScanner {
    /** The ways in which databases depart from standard quotes and comments. */
    enum Rule {
        /** PostgreSQL's $tag$text$tag$, and with it E'text', in which a backslash escapes. */
        DOLLAR_QUOTES,
        NESTED_COMMENTS,
        /** A backslash escapes in every string. */
        BACKSLASHES,
        BACKQUOTES,
        BRACKETS,
        HASH_COMMENTS
    }

    private final String sql;
    private final Set<Rule> rules;
    private int at;

    private SqlScanner(String sql, Set<Rule> rules) {
        this.sql = sql;
        this.rules = rules;
    }

    /**
     * One statement.
     *
     * @param firstWord its first word, in lower case and past any opening brackets
     * @param end the position of its semicolon, or the length of the text
     */
    record Found(String firstWord, int end) {}

    /** Returns the statements that are not empty. */
    static List<Found> statements(String sql, Set<Rule> rules) {
        SqlScanner scanner = new SqlScanner(sql, rules);
        List<Found> found = new ArrayList<>();
        String firstWord = "";
        while (scanner.at < sql.length()) {
            String token = scanner.next();
            if (token.equals(";") && !firstWord.isEmpty()) {
                found.add(new Found(firstWord, scanner.at - 1));
                firstWord = "";
            } else if (firstWord.isEmpty() && !token.matches("[;({]")) {
                firstWord = token;
            }
        }
        if (!firstWord.isEmpty()) {
            found.add(new Found(firstWord, sql.length()));
        }
        return found;
    }

    /** Returns the next word, sign or quoted text, or nothing for a space or a comment. */
    private String next() {
        int start = at;
        char first = sql.charAt(at++);
        if (sql.startsWith("--", start) || (first == '#' && rules.contains(Rule.HASH_COMMENTS))) {
            while (at < sql.length() && sql.charAt(at) != '\n' && sql.charAt(at) != '\r') {
                at++;
            }
            return "";
        }
        if (sql.startsWith("/*", start)) {
            skipComment();
            return "";
        }
        if (first == '\'') {
            skipString(rules.contains(Rule.BACKSLASHES));
        } else if (first == '"' || (first == '`' && rules.contains(Rule.BACKQUOTES))) {
            skipPast(String.valueOf(first));
        } else if (first == '[' && rules.contains(Rule.BRACKETS)) {
            skipPast("]");
        } else if (first == '$' && rules.contains(Rule.DOLLAR_QUOTES)) {
            skipDollarQuoted(start);
        } else if ((first == 'e' || first == 'E') && sql.startsWith("'", at) && rules.contains(Rule.DOLLAR_QUOTES)) {
            at++;
            skipString(true);
        } else if (isLetter(first)) {
            // A dollar sign within a name opens no quote.
            while (at < sql.length() && (isLetterOrDigit(sql.charAt(at)) || sql.charAt(at) == '$')) {
                at++;
            }
        }
        return Names.key(sql.substring(start, at));
    }

    private void skipComment() {
        at++;
        int depth = 1;
        while (depth > 0 && at < sql.length()) {
            int change = sql.startsWith("*/", at) ? -1 : 0;
            change += rules.contains(Rule.NESTED_COMMENTS) && sql.startsWith("/*", at) ? 1 : 0;
            depth += change;
            at += change == 0 ? 1 : 2;
        }
    }

    private void skipString(boolean backslashes) {
        while (at < sql.length()) {
            char next = sql.charAt(at++);
            if (at < sql.length() && (next == '\\' ? backslashes : next == '\'' && sql.charAt(at) == '\'')) {
                at++;
            } else if (next == '\'') {
                return;
            }
        }
    }

    private void skipDollarQuoted(int start) {
        int end = at;
        while (end < sql.length() && (end == at ? isLetter(sql.charAt(end)) : isLetterOrDigit(sql.charAt(end)))) {
            end++;
        }
        if (sql.startsWith("$", end)) {
            at = end + 1;
            skipPast(sql.substring(start, at));
        }
    }

    private void skipPast(String closing) {
        int found = sql.indexOf(closing, at);
        at = found < 0 ? sql.length() : found + closing.length();
    }

    private static boolean isLetter(char c) {
        return c == '_' || c > 127 || Character.isLetter(c);
    }

    private static boolean isLetterOrDigit(char c) {
        return isLetter(c) || Character.isDigit(c);
    }
}
