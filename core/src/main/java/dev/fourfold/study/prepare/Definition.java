package dev.fourfold.study.prepare;

import dev.fourfold.study.expression.Expression;
import dev.fourfold.study.expression.Tokens;
import dev.fourfold.text.Names;

/**
 * A column that is computed from others.
 *
 * @param isTerm whether it is a term of a formula, such as {@code cut(age, 50)}, which is named by its own text
 */
record Definition(String name, Expression expression, boolean isTerm) {
    static Definition parse(String name, String text) {
        String bare = Names.strip(name);
        if (bare.length() > 2 && bare.startsWith("`") && bare.endsWith("`")) {
            bare = Names.strip(bare.substring(1, bare.length() - 1));
        }
        return new Definition(bare, Expression.parse(new Tokens("definition of " + bare, text)), false);
    }

    static Definition ofTerm(Expression term) {
        return new Definition(term.toString(), term, true);
    }
}
