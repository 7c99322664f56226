package dev.sparkpricing.pipeline.sql;

import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.api.text.Names;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.analysis.UnresolvedFunction;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.WindowExpression;
import org.apache.spark.sql.catalyst.parser.CatalystSqlParser$;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.catalyst.plans.logical.Aggregate;
import org.apache.spark.sql.catalyst.trees.Origin;
import org.apache.spark.sql.classic.ExpressionUtils;
import org.apache.spark.sql.types.DataType;
import scala.jdk.javaapi.CollectionConverters;

/** An expression that a user wrote, parsed and found harmless. Parsing needs no Spark session. */
public final class UserSql {
  private final String field;
  private final String text;
  private final Expression tree;

  /**
   * Parses and checks it.
   *
   * @throws UserFault naming the field and the position of the mistake
   */
  public UserSql(String field, String text) {
    this.field = field;
    this.text = text;
    try {
      tree = parse(text);
    } catch (ParseException e) {
      throw fault(
          e.start(),
          firstSentence(e)
              + ". Write one Spark SQL expression, with text in 'single quotes' and odd column"
              + " names in `backticks`");
    }
    parts(tree)
        .forEach(
            part ->
                AllowedSql.refusal(part)
                    .ifPresent(
                        why -> {
                          throw fault(part.origin(), why);
                        }));
  }

  /** Whether its value for a row depends on other rows. */
  public boolean hasWindow() {
    return parts(tree).anyMatch(WindowExpression.class::isInstance);
  }

  /** Whether it calls one of the functions that {@link Case} is about. */
  public boolean changesCase() {
    return parts(tree)
        .anyMatch(
            part ->
                part instanceof UnresolvedFunction call
                    && Case.FUNCTIONS.contains(AllowedSql.nameOf(call)));
  }

  /** The columns that it reads, as the table spells them. */
  public List<String> reads(List<String> columns) {
    return Mention.in(tree).map(mention -> find(mention, columns)).distinct().toList();
  }

  private String find(Mention mention, List<String> columns) {
    String name = mention.parts().get(0);
    return columns.stream()
        .filter(name::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(
            () ->
                new UserFault(
                    UserFault.Reason.COLUMN_NOT_FOUND,
                    locate(
                        mention.origin(),
                        "there is no column \"%s\".%s A name with spaces or dots goes in `backticks`"
                            .formatted(
                                String.join(".", mention.parts()),
                                Names.didYouMean(name, columns)))));
  }

  /** Its type on these rows, once Spark has found that it makes sense on them. */
  public DataType typeOn(Dataset<Row> rows) {
    try {
      Dataset<Row> result = analyse(rows);
      if (result.queryExecution().analyzed() instanceof Aggregate) {
        throw fault(
            "this sums up all the rows into one. For a value in each row, add a window: avg(x) OVER"
                + " () or avg(x) OVER (PARTITION BY y)");
      }
      return result.schema().fields()[0].dataType();
    } catch (AnalysisException mistake) {
      throw fault(
          mistake.origin(),
          mistake.getCondition() != null && mistake.getCondition().contains("GROUP_BY")
              ? "an aggregate needs a window here, such as avg(x) OVER (PARTITION BY y)"
              : firstSentence(mistake));
    }
  }

  /** Its type as the summary of some of these rows. */
  public DataType aggregateTypeOn(Dataset<Row> rows) {
    try {
      Dataset<Row> result = analyse(rows);
      if (hasWindow() || !(result.queryExecution().analyzed() instanceof Aggregate)) {
        throw fault(
            "this must sum up the rows with one key. Use an aggregate with no window, such as"
                + " count(*), avg(x) or max_by(x, date)");
      }
      return result.schema().fields()[0].dataType();
    } catch (AnalysisException mistake) {
      throw fault(
          mistake.origin(),
          mistake.getCondition() != null && mistake.getCondition().contains("GROUP_BY")
              ? "every column must be inside an aggregate, such as max(x)"
              : firstSentence(mistake));
    }
  }

  /** As written, so that a bad row makes it fail. */
  public Column column() {
    return ExpressionUtils.column(tree);
  }

  /** The expression as a column of the given type, which a bad row cannot make fail. */
  public Guarded guarded(DataType type, Guarded.Setting setting) {
    return Guarded.of(tree, type, setting);
  }

  /** A fault in the expression as a whole. */
  public UserFault fault(String why) {
    return fault(tree.origin(), why);
  }

  // Scala throws these checked exceptions without declaring them.
  private static Expression parse(String text) throws ParseException {
    return CatalystSqlParser$.MODULE$.parseExpression(text);
  }

  private Dataset<Row> analyse(Dataset<Row> rows) throws AnalysisException {
    return rows.select(ExpressionUtils.column(tree));
  }

  static Stream<Expression> parts(Expression tree) {
    return Stream.concat(
        Stream.of(tree),
        CollectionConverters.asJava(tree.children()).stream().flatMap(UserSql::parts));
  }

  private UserFault fault(Origin origin, String why) {
    return new UserFault(UserFault.Reason.INVALID_SPEC, locate(origin, why));
  }

  private String locate(Origin origin, String why) {
    List<String> lines = text.lines().toList();
    int line =
        Math.min(lines.size(), origin.line().isDefined() ? (Integer) origin.line().get() : 1);
    int position = origin.startPosition().isDefined() ? (Integer) origin.startPosition().get() : 0;
    return "%s, at %sposition %d: %s%s\n  %s\n  %s^"
        .formatted(
            field,
            lines.size() > 1 ? "line " + line + ", " : "",
            position + 1,
            why,
            why.endsWith("?") || why.endsWith(".") ? "" : ".",
            lines.get(line - 1),
            " ".repeat(position));
  }

  /** Spark's message, without its error code, SQL state and plan. */
  private static String firstSentence(AnalysisException mistake) {
    return mistake
        .message()
        .strip()
        .lines()
        .findFirst()
        .orElse("")
        .replaceFirst("^\\[[A-Z_.0-9]+] ", "")
        .replaceFirst("\\.? ?SQLSTATE.*", "");
  }
}
