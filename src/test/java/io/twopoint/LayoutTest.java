package io.twopoint;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** Holds the layout that docs/architecture.md describes. */
class LayoutTest {
    /** A package may use itself and those in earlier rows. */
    private static final List<List<String>> LAYERS = List.of(
            List.of("core"),
            List.of("expression"),
            List.of("linear", "polynomial"),
            List.of("problem"),
            List.of("newton", "adaptive"),
            List.of("continuation"),
            List.of("scalar", "system"),
            List.of("solver"),
            List.of("study"),
            List.of("web"));

    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.twopoint");

    @Test
    void eachPackageUsesOnlyThoseBeforeIt() {
        for (int row = 0; row < LAYERS.size(); row++) {
            for (String name : LAYERS.get(row)) {
                String[] forbidden =
                        packages(LAYERS.stream().skip(row).flatMap(List::stream).filter(other -> !other.equals(name)));
                noClasses()
                        .that()
                        .resideInAnyPackage(packages(Stream.of(name)))
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(forbidden)
                        .allowEmptyShould(true)
                        .check(MAIN);
            }
        }
    }

    @Test
    void theDriversSeeNoExpressionAndNoEngine() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(Stream.of("newton", "adaptive", "continuation")))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        packages(Stream.of("expression", "linear", "polynomial", "problem", "scalar", "system")))
                .check(MAIN);
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(MAIN.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    @Test
    void everyPackageHasAPlaceInThatOrder() {
        classes()
                .that()
                .resideOutsideOfPackage("io.twopoint")
                .should()
                .resideInAnyPackage(packages(LAYERS.stream().flatMap(List::stream)))
                .allowEmptyShould(true)
                .check(MAIN);
    }

    @Test
    void theNumericsKnowNoFramework() {
        classes()
                .that()
                .resideOutsideOfPackages("io.twopoint", "io.twopoint.web..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "io.twopoint..", "java..", "org.jspecify..", "org.apache.commons.numbers..", "org.hipparchus..")
                .allowEmptyShould(true)
                .check(MAIN);
    }

    @Test
    void thePartsOfWebHaveNoCycles() {
        slices().matching("io.twopoint.web.(*)..").should().beFreeOfCycles().check(MAIN);
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(MAIN)
                .allSatisfy(type -> assertThat(type.getPackage().isAnnotatedWith(NullMarked.class))
                        .as(type.getPackageName())
                        .isTrue());
    }

    private static String[] packages(Stream<String> names) {
        return names.map(name -> "io.twopoint." + name + "..").toArray(String[]::new);
    }
}
