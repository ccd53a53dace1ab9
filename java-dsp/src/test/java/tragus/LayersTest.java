package tragus;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import tragus.engine.Engine;

class LayersTest {
    private static final List<List<String>> ROWS = List.of(
            List.of("kernel"),
            List.of("dsp", "geometry"),
            List.of("hrtf", "acoustics"),
            List.of("direct", "room", "ambisonics", "downmix"),
            List.of("io", "tracking"),
            List.of("settings"),
            List.of("graph"),
            List.of("engine"),
            List.of("bridge", "cli"));
    private static final JavaClasses SOURCE = new ClassFileImporter()
            .importUrl(Engine.class.getProtectionDomain().getCodeSource().getLocation());

    @Test
    void eachPackageImportsOnlyFromTheRowsAboveIt() {
        List<String> below = new ArrayList<>(ROWS.stream().flatMap(List::stream).toList());
        classes().should().resideInAnyPackage(packages(below)).check(SOURCE);
        for (List<String> row : ROWS) {
            for (String name : row) {
                noClasses()
                        .that()
                        .resideInAPackage("tragus." + name)
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(packages(below.stream()
                                .filter(other -> !other.equals(name))
                                .toList()))
                        .allowEmptyShould(true)
                        .check(SOURCE);
            }
            below.removeAll(row);
        }
    }

    @Test
    void onlyTheVectorKernelsUseTheVectorApi() {
        noClasses()
                .that()
                .haveNameNotMatching("tragus\\.kernel\\.(Vector.*|Simd)")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator.vector")
                .check(SOURCE);
    }

    @Test
    void thePublicApiNamesNoInternalType() {
        assertThat(SOURCE.stream()
                        .filter(type -> type.getPackageName().equals("tragus.engine"))
                        .flatMap(type -> type.getMembers().stream())
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                        .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                        .map(JavaClass::getPackageName))
                .isNotEmpty()
                .allMatch(name -> name.startsWith("java.") || name.equals("tragus.engine"));
    }

    private static String[] packages(List<String> names) {
        return names.stream().map(name -> "tragus." + name).toArray(String[]::new);
    }
}
