package org.spinwatch.cli;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.spinwatch.dashboard.DashboardRole;
import org.spinwatch.fingerprint.Schemes;

class PackagesTest {
    /**
     * These assemble their module, and were released in the package of the contracts that its parts fulfil. Each counts
     * as a package of its own, so no part may refer to it.
     */
    private static final Set<String> FRONT_DOORS = Set.of(Schemes.class.getName(), DashboardRole.class.getName());

    @Test
    void noPackageLeadsBackToItself() {
        SliceAssignment packages = new SliceAssignment() {
            @Override
            public SliceIdentifier getIdentifierOf(JavaClass type) {
                return SliceIdentifier.of(
                        FRONT_DOORS.contains(type.getName()) ? type.getName() : type.getPackageName());
            }

            @Override
            public String getDescription() {
                return "packages";
            }
        };
        slices().assignedFrom(packages)
                .should()
                .beFreeOfCycles()
                .check(new ClassFileImporter()
                        .withImportOption(new ImportOption.DoNotIncludeTests())
                        .withImportOption(location -> !location.contains("-tests.jar"))
                        .importPackages("org.spinwatch"));
    }
}
