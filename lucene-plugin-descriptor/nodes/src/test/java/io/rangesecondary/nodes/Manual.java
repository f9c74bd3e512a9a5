package io.rangesecondary.nodes;

import static org.junit.jupiter.api.Assertions.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sends the requests of docs/engines.md, as they are written there. */
record Manual(Node node) {
  private static final Pattern REQUEST =
      Pattern.compile("^(GET|PUT|POST) +(\\S+)\\n((?:[{ ].*\\n)*)", Pattern.MULTILINE);

  private static final String MARK = "// OpenSearch only";

  /** Follows the steps under a heading, and returns the last response. */
  JsonNode follow(String heading) {
    return follow(heading, "flights");
  }

  /** Follows the steps under a heading for an index of another name. */
  JsonNode follow(String heading, String index) {
    Matcher requests = REQUEST.matcher(forEngine(block(heading)));
    JsonNode response = null;
    while (requests.find()) {
      String path = requests.group(2).replace("/flights", "/" + index);
      response = node.client().call(requests.group(1), path, requests.group(3));
    }
    assertFalse(response == null, "no request under " + heading);
    return response;
  }

  /** A marked line may begin with the body's brace, which stays. */
  private String forEngine(String block) {
    return node.engine() == Engine.OPENSEARCH
        ? block.replace(MARK, "")
        : block.replaceAll("\"index.codec\".*" + MARK, "");
  }

  private static String block(String heading) {
    try {
      String page = Files.readString(Engine.home().resolve("docs/engines.md"));
      String section = page.substring(page.indexOf("# " + heading + "\n"));
      return section.split("```\n", 3)[1];
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
