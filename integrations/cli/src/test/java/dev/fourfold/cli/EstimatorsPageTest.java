package dev.fourfold.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.Fourfold;
import dev.fourfold.Installed;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.HypothesisTest;
import dev.fourfold.estimator.Plugin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Keeps docs/estimators.md equal to what the providers say of themselves. */
class EstimatorsPageTest {
    private static final Path PAGE = Path.of("docs/estimators.md");

    @Test
    void thePageIsCurrent() throws IOException {
        String page = """
                # Estimators and tests

                This page is generated from the providers' own descriptions; `fourfold estimators` lists the same, with your
                plugins. A name in bold competes to be the default, and the margins of the data decide among those.
                `--explain` shows how. To regenerate the page, run `mvn verify -Dfourfold.update=true`.

                The rate ratio of a nested case-control study, and the approximate risk ratio under `--assume-rare`, come from
                any estimator of the odds ratio. The attributable fraction, 1 - 1/RR, comes from any estimator of the risk ratio.
                """ + section("Estimators", Estimator.class) + section("Tests", HypothesisTest.class) + """

                Tests of a model's terms and of its fit come with the model: see [regression](regression.md),
                [follow-up](follow-up.md) and [tests and markers](diagnostics.md).
                """;
        if (Boolean.getBoolean("fourfold.update")) {
            Files.writeString(PAGE, page);
        }
        assertThat(Files.readString(PAGE))
                .as("run mvn verify -Dfourfold.update=true")
                .isEqualTo(page);
    }

    private static String section(String heading, Class<? extends Plugin> kind) {
        boolean estimators = kind == Estimator.class;
        StringBuilder text = new StringBuilder("\n## " + heading + "\n\n")
                .append(
                        estimators
                                ? "| Name | Measures | Data | Method |\n| --- | --- | --- | --- |\n"
                                : "| Name | Data | Method |\n| --- | --- | --- |\n");
        for (Installed provider : Fourfold.load().installed()) {
            Description description = provider.description();
            if (kind.isInstance(provider.plugin())) {
                String options = EstimatorsCommand.options(description).replace("|", "\\|");
                text.append(
                                description.isDefault()
                                        ? "| **`" + provider.name() + "`** | "
                                        : "| `" + provider.name() + "` | ")
                        .append(estimators ? EstimatorsCommand.measures(description) + " | " : "")
                        .append(EstimatorsCommand.shapes(description) + " | " + description.summary())
                        .append(description.reference().isEmpty() ? "" : " (" + description.reference() + ")")
                        .append(options.isEmpty() ? " |\n" : ". Options: `" + options + "` |\n");
            }
        }
        return text.toString();
    }
}
