package dev.fourfold.testkit.checks;

import java.util.Map;

/** Seeded studies of one kind and what was made of them, from which bias and coverage are judged. */
interface Replicates {
    /** Returns the size of an ordinary study, which is enough for large-sample methods. */
    int size();

    /** Returns the answer to the ordinary study with this number. */
    Answer replicate(int number);

    /** Returns the answer to a study of another size. */
    Answer ofSize(int size);

    /** Returns the truth for each estimate of an answer that has one, or skips the check if none has. */
    Map<String, Double> truths(Answer answer);

    /** Returns what to do about a bias, as sentences. */
    String adviceOnBias();
}
