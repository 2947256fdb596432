package dev.fourfold.study.scan;

import dev.fourfold.data.DataSource;
import dev.fourfold.data.Dataset;
import dev.fourfold.data.Load;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Study;
import dev.fourfold.study.coding.Roles;
import java.util.List;
import java.util.Optional;

/**
 * A study's data together with its sample, so that a repeater which has looked at the sample can have the study analysed
 * without its being coded again. Any other study reads the data as usual.
 *
 * @param sample the sample of that study, which must stay open while this is used
 */
public record CodedSource(Study study, Sample sample) implements DataSource {
    /** Returns the sample that a study's source holds, if it is that study's but for the measures asked for. */
    public static Optional<Sample> sampleOf(Study asked) {
        Statements stated = asked.settings().stated();
        return asked.data() instanceof CodedSource source && source.isCodedLike(asked)
                ? Optional.of(
                        source.sample.asking(own -> own.with(Vocabulary.MEASURE, stated.arguments(Vocabulary.MEASURE))))
                : Optional.empty();
    }

    private boolean isCodedLike(Study asked) {
        Statements own = study.settings().stated();
        Statements other = asked.settings().stated();
        return study.design().equals(asked.design())
                && own.without(Vocabulary.MEASURE).equals(other.without(Vocabulary.MEASURE))
                && Roles.asksForMeans(own) == Roles.asksForMeans(other);
    }

    @Override
    public Dataset load(Load request) {
        return study.data().load(request);
    }

    @Override
    public List<String> columnNames() {
        return study.data().columnNames();
    }
}
