package io.twopoint.web.guard.tomcat;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** Holds what CONTRIBUTING.md says about where Tomcat's internals are used. */
class ConfinementTest {
    private static final JavaClasses WEB = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.twopoint.web");

    @Test
    void onlyOnePackageUsesTomcatsClasses() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.twopoint.web.guard.tomcat")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.catalina..", "org.apache.coyote..", "org.apache.tomcat..")
                .check(WEB);
    }

    @Test
    void theGuardsHaveNoCycles() {
        slices().matching("io.twopoint.web.guard.(*)..")
                .should()
                .beFreeOfCycles()
                .check(WEB);
    }
}
