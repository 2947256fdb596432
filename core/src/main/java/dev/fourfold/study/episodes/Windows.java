package dev.fourfold.study.episodes;

import java.io.Serializable;
import java.util.List;

/**
 * Windows (a, b] of time since exposure. Level k is the window that ends at bound k, and level 0 is all other time.
 *
 * @param bounds in increasing order, on the scale of follow-up. Those below 0 lie before exposure.
 */
public record Windows(List<Double> bounds) implements Serializable {
    /**
     * Returns the level at a time, given the times of exposure in increasing order. Where windows overlap, the latest
     * past exposure decides, and a window after one exposure prevails over a window before the next.
     */
    int levelAt(double time, double[] doses) {
        int level = 0;
        for (double dose : doses) {
            int own = levelSince(time - dose);
            if (own > 0 && (dose < time || level == 0)) {
                level = own;
            }
        }
        return level;
    }

    private int levelSince(double elapsed) {
        for (int k = 0; k < bounds.size(); k++) {
            if (elapsed <= bounds.get(k)) {
                return k;
            }
        }
        return 0;
    }
}
