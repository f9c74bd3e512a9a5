package io.rangesecondary.nodes;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Talks JSON to a node. Bodies may use single quotes, which read better in Java. */
record Client(URI base, @Nullable String credentials) {
  static final JsonMapper JSON =
      JsonMapper.builder().enable(JsonReadFeature.ALLOW_SINGLE_QUOTES).build();

  private static final HttpClient HTTP =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();

  /** A response, with its {@code Warning} headers. */
  record Response(int status, JsonNode body, List<String> warnings) {}

  static JsonNode json(String text) {
    try {
      return JSON.readTree(text);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("not JSON: " + text, e);
    }
  }

  /** Returns a client that logs in with {@code user:password}. */
  Client as(String login) {
    return new Client(base, login);
  }

  JsonNode call(String method, String path) {
    return call(method, path, "");
  }

  /** Returns the body of the response, which must be a success on every shard and node. */
  JsonNode call(String method, String path, String body) {
    Response response = send(method, path, body);
    JsonNode answer = response.body();
    if (response.status() >= 300
        || answer.at("/_shards/failed").asInt() > 0
        || answer.at("/_nodes/failed").asInt() > 0) {
      throw new IllegalStateException(
          "%s %s gave %s for %s".formatted(method, path, response, body));
    }
    return answer;
  }

  /** Returns the response, whatever its status. */
  Response send(String method, String path, String body) {
    return exchange(method, path, body.isEmpty() ? "" : json(body).toString());
  }

  /** Sends lines of strict JSON to an index's bulk route. Each item must succeed. */
  void bulk(String index, CharSequence lines) {
    Response response =
        exchange(
            "POST",
            "/" + index + "/_bulk?filter_path=errors,error,items.*.error",
            lines.toString());
    if (response.status() != 200 || response.body().path("errors").asBoolean()) {
      throw new IllegalStateException("a bulk request gave " + response);
    }
  }

  /** Waits until every shard of the matching indexes has started. */
  void awaitGreen(String indexes) {
    call(
        "GET",
        "/_cluster/health/"
            + indexes
            + "?wait_for_status=green&wait_for_no_relocating_shards=true&timeout=5m");
  }

  /** Returns the engine's version. */
  String version() {
    return call("GET", "/_cat/nodes?h=version&format=json").at("/0/version").asText();
  }

  /** Returns the {@code total} of the plugin's stats. */
  JsonNode stats() {
    return call("GET", "/_range_secondary/stats").path("total");
  }

  /** Returns the {@code total} of the plugin's stats, with what the shards' commits hold. */
  JsonNode diskStats() {
    return call("GET", "/_range_secondary/stats?disk=true").path("total");
  }

  private Response exchange(String method, String path, String body) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(base.resolve(path))
            .timeout(Duration.ofMinutes(path.contains("/_search") ? 2 : 20))
            .header("Content-Type", "application/json")
            .method(method, HttpRequest.BodyPublishers.ofString(body));
    if (credentials != null) {
      request.header(
          "Authorization",
          "Basic "
              + Base64.getEncoder().encodeToString(credentials.getBytes(StandardCharsets.UTF_8)));
    }
    try {
      HttpResponse<String> response =
          HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
      return new Response(
          response.statusCode(), json(response.body()), response.headers().allValues("Warning"));
    } catch (IOException e) {
      throw new UncheckedIOException(method + " " + path, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }
}
