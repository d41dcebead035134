package org.spinwatch.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.spinwatch.fingerprint.Schemes;

/** Holds the code to docs/architecture.md. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ArchitectureTest {
    /** The modules by their packages, from the top row to the bottom one. */
    private static final List<List<String>> ROWS = List.of(
            List.of("cli"),
            List.of("dashboard", "evaluate"),
            List.of("alerts"),
            List.of("reports"),
            List.of("discovery"),
            List.of("archive"),
            List.of("stream", "catalog", "ingest"),
            List.of("index", "playlog"),
            List.of("fingerprint", "codec", "sheets", "broker"),
            List.of("mp3", "core"));

    private final JavaClasses source = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("org.spinwatch");

    @Test
    void aModuleUsesOnlyThoseInTheRowsBelowIt() {
        List<String> notBelow = new ArrayList<>();
        for (List<String> row : ROWS) {
            notBelow.addAll(row);
            for (String module : row) {
                noClasses()
                        .that()
                        .resideInAnyPackage(packages(Stream.of(module)))
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(packages(notBelow.stream().filter(other -> !other.equals(module))))
                        .check(source);
            }
        }
        classes().should().resideInAnyPackage(packages(notBelow.stream())).check(source);
    }

    @Test
    void noPackageLeadsBackToItself() {
        SliceAssignment packages = new SliceAssignment() {
            /** The list of schemes lies beside the contracts that they fulfil, so it counts as a package of its own. */
            @Override
            public SliceIdentifier getIdentifierOf(JavaClass type) {
                return SliceIdentifier.of(type.isEquivalentTo(Schemes.class) ? type.getName() : type.getPackageName());
            }

            @Override
            public String getDescription() {
                return "packages";
            }
        };
        slices().assignedFrom(packages).should().beFreeOfCycles().check(source);
    }

    /** Goes by the files, since most modules' tests are not on this class path. */
    @Test
    void eachClassNameIsUsedOnce() throws IOException {
        List<Path> files = new ArrayList<>();
        try (Stream<Path> modules = Files.list(Path.of(".."))) {
            for (Path sources : modules.map(module -> module.resolve("src"))
                    .filter(Files::isDirectory)
                    .toList()) {
                try (Stream<Path> all = Files.walk(sources)) {
                    all.filter(file -> file.getFileName().toString().matches("[A-Z]\\w*\\.java"))
                            .forEach(files::add);
                }
            }
        }
        Map<String, List<Path>> byName =
                files.stream().collect(groupingBy(file -> file.getFileName().toString()));

        assertThat(byName).containsKeys("Cluster.java", "ArchitectureTest.java");
        assertThat(byName.values().stream().filter(same -> same.size() > 1)).isEmpty();
    }

    private static String[] packages(Stream<String> modules) {
        return modules.map(module -> "org.spinwatch." + module + "..").toArray(String[]::new);
    }
}
