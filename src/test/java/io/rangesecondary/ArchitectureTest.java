package io.rangesecondary;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Dependencies between the packages run one way. */
class ArchitectureTest {
  private static final String ROOT = "io.rangesecondary";

  /** From the bottom up. A package may use the rows before its own, and not its neighbours. */
  private static final List<List<String>> ORDER =
      List.of(
          List.of("tree"),
          List.of("level", "pairs"),
          List.of("store"),
          List.of("change", "column"),
          List.of("verify", "selection", "source"),
          List.of("format1"),
          List.of("codec"),
          List.of("plan", "stock"),
          List.of("weight"),
          List.of("matches"),
          List.of("count", "sort"));

  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ROOT);

  private static Stream<String> packages(List<List<String>> rows) {
    return rows.stream().flatMap(List::stream).map(name -> ROOT + "." + name);
  }

  private static Stream<String> andRoot(Stream<String> packages) {
    return Stream.concat(packages, Stream.of(ROOT));
  }

  @Test
  void eachPackageUsesOnlyThoseBelowIt() {
    for (int row = 0; row < ORDER.size(); row++) {
      List<String> notBelow = andRoot(packages(ORDER.subList(row, ORDER.size()))).toList();
      for (String own : packages(List.of(ORDER.get(row))).toList()) {
        noClasses()
            .that()
            .resideInAPackage(own)
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(
                notBelow.stream().filter(name -> !name.equals(own)).toArray(String[]::new))
            .check(LIBRARY);
      }
    }
  }

  @Test
  void onlyTheListOfFormatsKnowsTheOldOne() {
    noClasses()
        .that()
        .resideOutsideOfPackage(ROOT + ".format1")
        .and()
        .doNotHaveSimpleName("Formats")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(ROOT + ".format1")
        .check(LIBRARY);
  }

  @Test
  void everyPackageHasItsPlace() {
    classes()
        .should()
        .resideInAnyPackage(andRoot(packages(ORDER)).toArray(String[]::new))
        .check(LIBRARY);
  }

  @Test
  void theTreeKnowsNothingOfFilesOrQueries() {
    noClasses()
        .that()
        .resideInAPackage(ROOT + ".tree")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.lucene.store..", "org.apache.lucene.search..")
        .check(LIBRARY);
  }
}
