package dev.fairway;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .importUrl(Fairway.class.getProtectionDomain().getCodeSource().getLocation());

    /** From the bottom up. A package may import only from earlier layers; the empty name is the public API. */
    private static final List<Set<String>> LAYERS = List.of(
            Set.of("sparse", "json"),
            Set.of("model"),
            Set.of("run"),
            Set.of("order", "scale", "jni"),
            Set.of("factor"),
            Set.of("newton"),
            Set.of("io", "presolve", "check", "simplex", "ipm", "activeset"),
            Set.of("classic", "pdlp", "sdp", "conflict", "exact"),
            Set.of("solve"),
            Set.of("stored"),
            Set.of(""),
            Set.of("report", "interop"),
            Set.of("cli"));

    private static String part(JavaClass type) {
        String[] names = type.getPackageName().split("\\.");
        return names.length > 2 ? names[2] : "";
    }

    private static int layer(JavaClass type) {
        for (int k = 0; k < LAYERS.size(); k++) {
            if (LAYERS.get(k).contains(part(type))) {
                return k;
            }
        }
        throw new AssertionError(type.getPackageName() + " is in no layer");
    }

    @Test
    void importsFlowOneWay() {
        List<String> upward = new ArrayList<>();
        for (JavaClass type : CLASSES) {
            for (Dependency dependency : type.getDirectDependenciesFromSelf()) {
                JavaClass target = dependency.getTargetClass();
                boolean ours = target.getPackageName().startsWith("dev.fairway");
                if (ours && !part(target).equals(part(type)) && layer(target) >= layer(type)) {
                    upward.add(dependency.getDescription());
                }
            }
        }
        assertTrue(CLASSES.size() > 100);
        assertEquals(List.of(), upward);
        slices().matching("dev.fairway.(*)..").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void theApiReachesTheMethodsOnlyThroughSolve() {
        noClasses()
                .that()
                .resideInAPackage("dev.fairway")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.fairway.ipm", "dev.fairway.presolve", "dev.fairway.conflict")
                .check(CLASSES);
    }

    @Test
    void noTwoSourceFilesHaveOneName() {
        Set<String> seen = new HashSet<>();
        List<String> repeated = CLASSES.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().endsWith("-info"))
                .map(JavaClass::getSimpleName)
                .filter(name -> !seen.add(name))
                .toList();
        assertEquals(List.of(), repeated);
    }

    @Test
    void theLibraryNeitherPrintsNorExits() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.fairway.cli..")
                .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .check(CLASSES);
    }

    @Test
    void thePublicApiShowsNoInternalType() {
        List<String> leaks = new ArrayList<>();
        for (JavaClass type : CLASSES) {
            if (!part(type).isEmpty() || !type.getModifiers().contains(JavaModifier.PUBLIC)) {
                continue;
            }
            for (JavaCodeUnit unit : type.getCodeUnits()) {
                for (JavaClass used : unit.getAllInvolvedRawTypes()) {
                    boolean internal = used.getPackageName().startsWith("dev.fairway.");
                    if (internal && unit.getModifiers().contains(JavaModifier.PUBLIC)) {
                        leaks.add(unit.getFullName());
                    }
                }
            }
        }
        assertEquals(List.of(), leaks);
    }
}
