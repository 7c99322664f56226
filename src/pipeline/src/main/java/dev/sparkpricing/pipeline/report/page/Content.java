package dev.sparkpricing.pipeline.report.page;

import java.util.List;
import java.util.Map;

/** What a card holds. Every string in it is plain text, which the templates escape. */
public sealed interface Content
    permits Chart, DataTable, Content.Notes, Content.Facts, Content.Code, Content.Tree {

  /** A card with nothing to show is left out. */
  boolean isEmpty();

  /** Sentences. */
  record Notes(List<String> lines, boolean warning) implements Content {
    @Override
    public boolean isEmpty() {
      return lines.isEmpty();
    }
  }

  /** Values by name, in the map's order. */
  record Facts(Map<String, String> values) implements Content {
    @Override
    public boolean isEmpty() {
      return values.isEmpty();
    }
  }

  /** Text whose layout matters. */
  record Code(String text) implements Content {
    @Override
    public boolean isEmpty() {
      return text.isBlank();
    }
  }

  /** A node that can be folded, with those below it. */
  record Tree(String condition, String outcome, String note, List<Tree> branches)
      implements Content {
    @Override
    public boolean isEmpty() {
      return false;
    }
  }
}
