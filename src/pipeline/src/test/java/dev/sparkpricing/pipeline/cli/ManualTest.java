package dev.sparkpricing.pipeline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.sparkpricing.api.rules.JobReader;
import dev.sparkpricing.api.schema.Overlay;
import dev.sparkpricing.pipeline.testing.Ended;
import dev.sparkpricing.pipeline.testing.Jobs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every command, job and link in the manual is one that works. */
@Tag("slow")
class ManualTest {
  private static final YAMLMapper YAML = new YAMLMapper();

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Jobs.ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of("README.md", "CONTRIBUTING.md", "SECURITY.md").map(Jobs.ROOT::resolve),
              docs.filter(file -> file.toString().endsWith(".md")))
          .toList();
    }
  }

  /**
   * A block is a whole job, some fields of a spec, or the chart's values, which ChartTest tries.
   */
  @ParameterizedTest
  @MethodSource("pages")
  void yamlIsAValidJob(Path page) throws IOException {
    for (String block : blocks(page, "yaml")) {
      if (block.contains("kind: PricingJob")) {
        assertThatCode(() -> JobReader.read(block)).as(block).doesNotThrowAnyException();
      } else if (!block.startsWith("# values.yaml")) {
        JsonNode fields = YAML.readTree(block);
        JsonNode spec =
            Overlay.of(
                YAML.readTree("{input: {paths: [a]}, output: {path: b}}"),
                fields.has("spec") ? fields.get("spec") : fields);
        assertThatCode(() -> JobReader.readSpec(spec)).as(block).doesNotThrowAnyException();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void commandsParseAndNameFilesThatExist(Path page) throws IOException {
    for (String block : blocks(page, "sh")) {
      for (String command :
          found(block.replace("\\\n", " "), "(?m)(?:^|\\./|bin/)pricing ([^#>|&)\\n]+)")) {
        assertThatCode(() -> Pricing.commandLine().parseArgs(command.strip().split("\\s+")))
            .as(command)
            .doesNotThrowAnyException();
      }
      assertThat(found(block, "(?<![\\w/])((?:k8s|charts|benchmarks|conf)/[-\\w./]+)"))
          .filteredOn(path -> !path.matches("k8s/examples/(out|data/.+/).*"))
          .allSatisfy(path -> assertThat(Jobs.ROOT.resolve(path)).exists());
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadSomewhere(Path page) throws IOException {
    for (String link : found(Files.readString(page), "]\\((?!https://)([^)]+)\\)")) {
      String[] parts = link.split("#");
      Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
      assertThat(target).exists();
      if (parts.length > 1) {
        assertThat(found(Files.readString(target), "(?m)^#+ (.*)"))
            .map(
                heading ->
                    heading.toLowerCase(Locale.ROOT).replaceAll("[^-\\w ]", "").replace(' ', '-'))
            .as(link)
            .contains(parts[1]);
      }
    }
  }

  @Test
  void everyCommandIsListedAndCanBeCompleted() throws IOException {
    Set<String> commands = Pricing.commandLine().getSubcommands().keySet();

    assertThat(
            found(Files.readString(Jobs.ROOT.resolve("docs/commands.md")), "(?m)^\\| `([-a-z]+)"))
        .containsAll(commands);
    assertThat(Ended.pricing("generate-completion").succeeded().out())
        .contains(commands)
        .contains("--explain");
  }

  private static List<String> blocks(Path page, String language) throws IOException {
    return found(Files.readString(page), "(?s)```" + language + "\n(.*?)```");
  }

  private static List<String> found(String text, String pattern) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
