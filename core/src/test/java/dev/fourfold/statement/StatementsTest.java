package dev.fourfold.statement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourfold.data.Data;
import dev.fourfold.data.TwoByTwo;
import dev.fourfold.design.Design;
import dev.fourfold.study.Study;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class StatementsTest {
    @Test
    void countsCannotBeStatedOfAStudyThatHasItsData() {
        Study rows = Study.of(Design.cohort(), Data.columns().with("y", 1, 0));
        Study typed = Study.of(Design.cohort(), TwoByTwo.exposed(1, 2).unexposed(3, 4));
        for (Study study : List.of(rows, typed)) {
            assertThatThrownBy(() -> study.state(Vocabulary.EXPOSED, "5", "6"))
                    .hasMessageContaining("has its data already");
        }
        assertThat(typed.state(typed.stated()).stated()).isEqualTo(typed.stated());
    }

    @Test
    void wordsGrowListsAndFormulasButGiveEachKeyOnce() {
        Statements stated = Statements.NONE
                .withWords(Vocabulary.STRATA, List.of("age, sex"))
                .withWords(Vocabulary.STRATA, List.of("site"))
                .withWords(Vocabulary.ADJUST, List.of("a"))
                .withWords(Vocabulary.ADJUST, List.of("b*c"))
                .withWords(Vocabulary.OPTION, List.of("ties=efron"));
        assertThat(stated.arguments(Vocabulary.STRATA)).containsExactly("age", "sex", "site");
        assertThat(stated.text(Vocabulary.ADJUST)).contains("a + b*c");
        assertThatThrownBy(() -> stated.withWords(Vocabulary.OPTION, List.of("TIES=breslow")))
                .hasMessageContaining("each key once");
        assertThat(stated.with(Vocabulary.OPTION, "TIES", "breslow").entry(Vocabulary.OPTION, "ties"))
                .contains(List.of("breslow"));
    }

    @Test
    void argumentsAreCheckedAsTheyAreStated() {
        assertThatThrownBy(() -> Statements.NONE.with(Vocabulary.LEVEL, "95")).hasMessageContaining("such as 0.95");
        assertThatThrownBy(() -> Statements.NONE.with(Vocabulary.CUT, "0", "5", "5"))
                .hasMessageContaining("do not increase at 5");
        assertThatThrownBy(() -> Statements.NONE.with(Vocabulary.DIRECTION, "up"))
                .hasMessageContaining("higher, lower");
        assertThatThrownBy(() -> Statements.NONE.with(Vocabulary.SEED, "1.5")).hasMessageContaining("whole number");
        assertThat(Statements.NONE.with(Vocabulary.CUT, "0.0", "inf").numbers(Vocabulary.CUT))
                .containsExactly(0.0, Double.POSITIVE_INFINITY);
    }

    @Test
    void aStudyIsRebuiltFromWhatItStates() {
        Data data = Data.columns();
        Study study = Study.of(Design.caseControl().matchedOn("set").assumingRareOutcome(), data)
                .outcome("a=b")
                .exposure("a", "b")
                .cut(0, 5);
        Study rebuilt = Study.of(Design.cohort(), data).state(study.stated());
        assertThat(rebuilt.stated()).isEqualTo(study.stated());
        assertThat(rebuilt.design()).isEqualTo(study.design());
        assertThat(study.stated().arguments(Vocabulary.OUTCOME)).containsExactly("a=b");
        assertThatThrownBy(() -> study.state(Vocabulary.STANDARD, "rates.csv"))
                .hasMessageContaining("no file may be named");
    }

    @Test
    void eachFrontEndSpellsARemedyInItsOwnWay() {
        Statement own = Statement.role("instrument", Role.NUMBER, "Help.");
        String remedy = "Add " + Vocabulary.OUTCOME.mention("it's", "\"dead\")") + ", " + Vocabulary.SETS + " or "
                + own.mention("z") + ".";
        assertThat(remedy).startsWith("Add Study.outcome(\"it's\", ").contains("Design.matchedOn()");
        assertThat(Spelling.FLAGS.respell(remedy))
                .isEqualTo("Add --outcome 'it'\\''s=\"dead\")', --sets or --instrument z.");
        assertThat(Spelling.FLAGS.respell(Vocabulary.WHERE.mention("sex == 'F'")))
                .isEqualTo("--where \"sex == 'F'\"");
        assertThat(Spelling.KEYS.respell("Give " + Vocabulary.CUT.mention("0", "5")))
                .isEqualTo("Give 'cut: 0,5'");
    }

    @Test
    void textThatOnlyResemblesAStatementStaysAsItIs() {
        String message = "There is no column 'Study.id' or 'Math.log(x)' in --strata.csv.";
        assertThat(Spelling.FLAGS.respell(message)).isEqualTo(message);
    }

    @Test
    void everyMethodThatARemedyNamesExists() {
        for (Class<?> owner : List.of(Study.class, Design.class)) {
            String prefix = owner.getSimpleName() + ".";
            assertThat(Vocabulary.all().stream()
                            .map(Statement::javaMethod)
                            .filter(method -> method.startsWith(prefix))
                            .toList())
                    .doesNotHaveDuplicates()
                    .isSubsetOf(Arrays.stream(owner.getMethods())
                            .map(Method::getName)
                            .map(prefix::concat)
                            .toList());
        }
    }
}
