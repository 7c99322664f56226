package dev.sparkpricing.pipeline.report.page;

import static java.util.Objects.requireNonNull;

import com.google.common.hash.Hashing;
import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Turns a page into one file that needs no network. */
public final class Html {
  /** They share one scope, and the last starts the drawing. */
  private static final List<String> SCRIPTS =
      List.of("figures.js", "axes.js", "charts.js", "maps.js", "values.js", "tables.js", "page.js");

  /** The project's own files: all that a template may write unescaped. */
  public record Assets(String style, String library, String script) {

    /** Lets the browser run these two scripts and no other, and fetch nothing. */
    public String policy() {
      return "default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src %s %s"
          .formatted(hash(library), hash(script));
    }

    private static String hash(String script) {
      return "'sha256-"
          + Base64.getEncoder()
              .encodeToString(
                  Hashing.sha256().hashBytes(script.getBytes(StandardCharsets.UTF_8)).asBytes())
          + "'";
    }
  }

  private Html() {}

  public static byte[] of(Page page) {
    Assets assets =
        new Assets(
            resource("report.css"),
            resource("echarts/echarts.min.js"),
            SCRIPTS.stream()
                .map(Html::resource)
                .collect(Collectors.joining("\n", "\"use strict\";\n", "")));
    StringOutput html = new StringOutput(1 << 21);
    TemplateEngine.createPrecompiled(ContentType.Html)
        .render("page.jte", Map.of("page", page, "assets", assets), html);
    return html.toString().getBytes(StandardCharsets.UTF_8);
  }

  /** Browsers hash a script after turning its line ends into line feeds. */
  private static String resource(String name) {
    try (InputStream in = requireNonNull(Html.class.getResourceAsStream("/report/" + name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
