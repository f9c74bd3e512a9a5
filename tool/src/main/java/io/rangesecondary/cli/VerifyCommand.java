package io.rangesecondary.cli;

import io.rangesecondary.cli.console.Progress;
import io.rangesecondary.cli.console.Text;
import io.rangesecondary.column.FieldStructure;
import io.rangesecondary.verify.Verifier;
import java.io.EOFException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.SegmentReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "verify",
    description =
        "Checks the checksum of every file, and holds the structure against the doc values.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class VerifyCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "INDEX", description = "The directory of a Lucene index.")
  Path path;

  @Override
  public Integer call() throws IOException {
    Map<String, Integer> sound = new TreeMap<>();
    List<String> faults = new ArrayList<>();
    int segments;
    try (OpenIndex index = new OpenIndex(path);
        Progress progress = new Progress("Verifying", index.documents())) {
      segments = index.segments().size();
      List<String> fields = index.eligibleFields();
      for (SegmentReader segment : index.segments()) {
        try {
          index.checkFiles(segment);
          for (String field : fields) {
            FieldStructure structure = FieldStructure.of(segment, field);
            if (structure != null) {
              Verifier.verify(segment, field);
              sound.merge(field, 1, Integer::sum);
            }
          }
        } catch (CorruptIndexException | EOFException e) {
          faults.add("Segment " + segment.getSegmentName() + " is damaged: " + e.getMessage());
        }
        progress.step(segment.maxDoc());
      }
    }

    PrintWriter out = spec.commandLine().getOut();
    sound.forEach(
        (field, count) ->
            out.println(
                Text.printable(field)
                    + ": the structure agrees with the doc values in "
                    + count
                    + " of "
                    + Text.count(segments, "segment")
                    + "."));
    faults.forEach(fault -> out.println(Text.printable(fault)));
    if (!faults.isEmpty()) {
      out.println(
          "FAILED: " + faults.size() + " of " + Text.count(segments, "segment") + " damaged.");
      return Main.CHECK_FAILED;
    }
    out.println(
        sound.isEmpty() ? "OK: the checksums are right, but no field has the structure." : "OK");
    return Main.OK;
  }
}
