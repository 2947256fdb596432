package dev.fourfold.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.fourfold.Fourfold;
import dev.fourfold.Installed;
import dev.fourfold.design.Design;
import dev.fourfold.design.DesignProvider;
import dev.fourfold.design.Scheme;
import dev.fourfold.estimator.Plugin;
import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the rules of docs/architecture.md. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.fourfold");
    private static final String[] CORE = Stream.of(
                    "data", "design", "error", "estimator", "math", "result", "statement", "study", "text", "variance")
            .map(name -> "dev.fourfold." + name + "..")
            .toArray(String[]::new);
    private static final String CAUSAL = "dev.fourfold.causal..";
    private static final String[] ESTIMATORS = {
        "dev.fourfold.classical..",
        "dev.fourfold.regression..",
        "dev.fourfold.cohort..",
        "dev.fourfold.diagnostics..",
        CAUSAL
    };

    private static List<ModuleReference> modules() {
        Path[] entries = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> entry.endsWith("classes")
                        || Path.of(entry).getFileName().toString().startsWith("fourfold-"))
                .map(Path::of)
                .toArray(Path[]::new);
        List<ModuleReference> modules = Arrays.stream(entries)
                .filter(entry -> !Files.isDirectory(entry) || Files.exists(entry.resolve("module-info.class")))
                .flatMap(entry -> ModuleFinder.of(entry).findAll().stream())
                .toList();
        assertThat(modules).hasSize(12).noneMatch(module -> module.descriptor().isAutomatic());
        return modules;
    }

    @Test
    void modulesUseOnlyThoseBelowThem() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("core")
                .definedBy(CORE)
                .layer("spi")
                .definedBy("dev.fourfold")
                .layer("classical")
                .definedBy(ESTIMATORS[0])
                .layer("regression")
                .definedBy(ESTIMATORS[1])
                .layer("cohort")
                .definedBy(ESTIMATORS[2])
                .layer("diagnostics")
                .definedBy(ESTIMATORS[3])
                .layer("causal")
                .definedBy(CAUSAL)
                .layer("tables")
                .definedBy("dev.fourfold.tables..")
                .layer("io")
                .definedBy("dev.fourfold.io..")
                .layer("report")
                .definedBy("dev.fourfold.report..")
                .layer("run")
                .definedBy("dev.fourfold.run..")
                .layer("cli")
                .definedBy("dev.fourfold.cli..")
                .whereLayer("core")
                .mayNotAccessAnyLayer()
                .whereLayer("spi")
                .mayOnlyAccessLayers("core")
                .whereLayer("classical")
                .mayOnlyAccessLayers("core")
                .whereLayer("regression")
                .mayOnlyAccessLayers("core")
                .whereLayer("cohort")
                .mayOnlyAccessLayers("core", "classical", "regression")
                .whereLayer("diagnostics")
                .mayOnlyAccessLayers("core", "classical", "regression")
                .whereLayer("causal")
                .mayOnlyAccessLayers("core", "regression")
                .whereLayer("tables")
                .mayOnlyAccessLayers("core")
                .whereLayer("io")
                .mayOnlyAccessLayers("core")
                .whereLayer("run")
                .mayOnlyAccessLayers("core", "spi", "tables", "io", "report")
                .whereLayer("report")
                .mayOnlyAccessLayers("core")
                .check(CLASSES);
    }

    /** The compiler holds a module to what is exported to it, so it is enough that nothing is exported to this one alone. */
    @Test
    void theCausalModuleHasNoMoreAccessThanAPlugin() {
        assertThat(modules().stream()
                        .flatMap(module -> module.descriptor().exports().stream())
                        .flatMap(exports -> exports.targets().stream()))
                .contains("dev.fourfold.cohort")
                .doesNotContain("dev.fourfold.causal");
    }

    @Test
    void nothingOutsideTheEstimatorModulesNamesAProvider() {
        noClasses()
                .that()
                .resideOutsideOfPackages(ESTIMATORS)
                .should()
                .dependOnClassesThat(
                        assignableTo(Plugin.class).and(JavaClass.Predicates.resideInAnyPackage(ESTIMATORS)))
                .check(CLASSES);
    }

    @Test
    void noEstimatorAsksWhichDesignItHas() {
        noClasses()
                .that()
                .resideInAnyPackage(ESTIMATORS)
                .should()
                .callMethod(Design.class, "name")
                .orShould()
                .callMethod(Scheme.class, "name")
                .orShould()
                .callMethod(Design.class, "equals", Object.class)
                .check(CLASSES);
    }

    @Test
    void theLibraryNeverPrintsOrExits() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.fourfold.cli")
                .should()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .orShould()
                .callMethod(Throwable.class, "printStackTrace")
                .check(CLASSES);
    }

    @Test
    void theModulePathAndTheClassPathHaveTheSameProviders() {
        List<String> declared = modules().stream()
                .flatMap(module -> module.descriptor().provides().stream())
                .flatMap(provides -> provides.providers().stream())
                .toList();
        Fourfold fourfold = Fourfold.load();
        assertThat(fourfold.failures()).isEmpty();
        Stream<Object> found = Stream.concat(
                Stream.concat(fourfold.installed().stream(), fourfold.repeaters().stream())
                        .map(Installed::plugin),
                ServiceLoader.load(DesignProvider.class).stream().map(ServiceLoader.Provider::get));
        assertThat(found.map(provider -> provider.getClass().getName())).containsExactlyInAnyOrderElementsOf(declared);
    }

    @Test
    void theLibraryNamesStatementsAndSpellsNoFlag() throws IOException {
        Pattern flag = Pattern.compile("\"[^\"\\n]*(?<![\\w-])--[a-z]{2}");
        // The command that reproduces a report is the command line's own.
        assertThat(Sources.ofTheLibrary().entrySet())
                .filteredOn(source -> flag.matcher(source.getValue()).find())
                .extracting(Map.Entry::getKey)
                .containsExactly("ShellCommand");
    }

    @Test
    void theExportedApiMentionsOnlyItselfAndTheJdk() {
        Set<String> exported = modules().stream()
                .flatMap(module -> module.descriptor().exports().stream())
                .filter(exports -> !exports.isQualified())
                .map(ModuleDescriptor.Exports::source)
                .collect(Collectors.toSet());
        List<String> leaks = new ArrayList<>();
        for (JavaClass type : CLASSES) {
            if (exported.contains(type.getPackageName()) && isPublic(type)) {
                assertThat(type.isAssignableTo(Plugin.class) && !type.isInterface())
                        .as(type.getName())
                        .isFalse();
                for (JavaMember member : type.getMembers()) {
                    if (member.getModifiers().contains(JavaModifier.PUBLIC)) {
                        member.getAllInvolvedRawTypes().stream()
                                .filter(used -> !used.isPrimitive()
                                        && !used.getPackageName().startsWith("java"))
                                .filter(used -> !exported.contains(used.getPackageName()) || !isPublic(used))
                                .forEach(used -> leaks.add(member.getFullName() + " -> " + used.getName()));
                    }
                }
            }
        }
        assertThat(leaks).isEmpty();
    }

    private static boolean isPublic(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && type.getEnclosingClass().map(ArchitectureTest::isPublic).orElse(true);
    }
}
