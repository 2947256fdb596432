package dev.fourfold.regression.model;

import java.io.Serializable;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Lends blocks to the parts of one pass, so that it needs one for each thread. With one for each part, megabytes of them
 * would outlive every collection of garbage.
 */
final class SpareBlocks implements Serializable {
    private static final long serialVersionUID = 1;

    private final Glm.Recipe recipe;
    private final transient Queue<GlmBlock> spare = new ConcurrentLinkedQueue<>();

    SpareBlocks(Glm.Recipe recipe) {
        this.recipe = recipe;
    }

    GlmBlock borrow() {
        GlmBlock block = spare.poll();
        return block == null ? recipe.block() : block;
    }

    void giveBack(GlmBlock block) {
        spare.add(block);
    }

    private Object readResolve() {
        return new SpareBlocks(recipe);
    }
}
