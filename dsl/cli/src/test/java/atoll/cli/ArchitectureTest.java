package atoll.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Data moves from the text towards the results, and nothing reaches back. */
class ArchitectureTest {
    private static final JavaClasses RUNTIME = classes("runtime");
    private static final JavaClasses ALL = classes("runtime", "dsl/compiler", "dsl/cli");

    private static JavaClasses classes(String... modules) {
        return new ClassFileImporter()
                .importPaths(Stream.of(modules)
                        .map(module -> Session.ROOT.resolve(module).resolve("target/classes"))
                        .toList());
    }

    @Test
    void theRuntimeKnowsNothingOfTheLanguageOrEclipse() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.eclipse..", "atoll.grammar..", "org.antlr..")
                .check(RUNTIME);
    }

    @Test
    void theCompilerKnowsNothingOfEditors() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("atoll.editing..", "org.eclipse.lsp4j..", "org.eclipse.swt..")
                .check(ALL);
    }

    @Test
    void packagesFormNoCycles() {
        slices().matching("atoll.(**)").should().beFreeOfCycles().check(ALL);
    }

    @Test
    void theApiShowsNoOtherPackage() {
        assertThat(ALL.stream()
                        .filter(type -> type.getPackageName().equals("atoll.api"))
                        .flatMap(type -> type.getCodeUnits().stream())
                        .filter(member ->
                                member.getModifiers().contains(com.tngtech.archunit.core.domain.JavaModifier.PUBLIC))
                        .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                        .map(JavaClass::getPackageName))
                .isNotEmpty()
                .noneMatch(name -> name.startsWith("atoll") && !name.equals("atoll.api"));
    }
}
