package dev.sparkpricing.pipeline.prepare;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.when;

import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.api.spec.Columns;
import dev.sparkpricing.api.spec.PrepareStep;
import dev.sparkpricing.api.spec.PricingJobSpec;
import dev.sparkpricing.api.spec.Split;
import dev.sparkpricing.api.status.Rows;
import dev.sparkpricing.api.text.Names;
import dev.sparkpricing.model.cells.Role;
import dev.sparkpricing.model.prices.NominalPrices;
import dev.sparkpricing.pipeline.intake.Table;
import dev.sparkpricing.pipeline.listings.Catalog;
import dev.sparkpricing.pipeline.listings.FileOrder;
import dev.sparkpricing.pipeline.listings.ListingColumn;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.session.Scratch;
import dev.sparkpricing.pipeline.sql.Case;
import dev.sparkpricing.pipeline.sql.ColumnRefs;
import dev.sparkpricing.pipeline.sql.UserSql;
import dev.sparkpricing.store.result.DropReason;
import dev.sparkpricing.store.result.SplitReport;
import dev.sparkpricing.store.result.StepReport;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** A spec's prepare steps and split, checked as far as they can be without the data. */
public final class Preparation {

  private final Columns columns;
  private final Split split;
  private final MarketColumn market;
  private final boolean marketSalesOnly;
  private final List<Action> actions = new ArrayList<>();
  private final List<String> derived = new ArrayList<>();
  private final List<UserSql> expressions = new ArrayList<>();

  /** A step, which returns the values that it used. */
  private record Action(String kind, Function<WorkingTable, Map<String, String>> apply) {
    static Action plain(String kind, Consumer<WorkingTable> apply) {
      return new Action(
          kind,
          draft -> {
            apply.accept(draft);
            return Map.of();
          });
    }
  }

  public Preparation(PricingJobSpec spec) {
    columns = spec.columnsOrDefault();
    split = spec.splitOrDefault();
    market = new MarketColumn(columns.market());
    marketSalesOnly = !spec.trainingOrDefault().keepsNonMarketSales();
    List<PrepareStep> steps = spec.prepareOrDefault();
    for (int i = 0; i < steps.size(); i++) {
      actions.add(action(steps.get(i), "spec.prepare[" + i + "]"));
    }
  }

  /** The spec's columns, without the roles that go to columns which a step has yet to derive. */
  public Columns columnsToRead() {
    return new Columns(
        columns.target(),
        unlessDerived(columns.group()),
        unlessDerived(columns.id()),
        unlessDerived(columns.time()),
        unlessDerived(columns.latitude()),
        unlessDerived(columns.longitude()),
        unlessDerived(columns.area()),
        unlessDerived(columns.market()),
        columns.weight(),
        columns.types(),
        columns.personal());
  }

  public Prepared apply(Table table, Scratch scratch) {
    if (expressions.stream().anyMatch(UserSql::changesCase)) {
      Case.loadAhead();
    }
    WorkingTable draft =
        new WorkingTable(table, Catalog.of(table, marketSalesOnly), split, scratch);
    dropUnpriced(draft);
    Optional.ofNullable(draft.catalog().deed())
        .flatMap(draft.catalog()::find)
        .ifPresent(deed -> NonMarketSales.dropSharedDeeds(draft, deed));
    List<Map<String, String>> values = new ArrayList<>();
    for (int i = 0; i < actions.size(); i++) {
      draft.begin(i);
      values.add(actions.get(i).apply().apply(draft));
    }
    draft.begin(null);
    SplitReport sides = draft.assignSides();
    draft.keep();
    market.dropBlank(draft);
    // One market's mean is at least a quarter of its upper quartile, so this only saves time.
    if (marketSalesOnly
        && (market.name() != null || 4 * table.meanPrice() >= NominalPrices.LEAST_QUARTILE)) {
      NonMarketSales.dropByPrice(draft, market);
    }
    market.learn(draft);
    Dataset<Row> all = draft.rows();

    RowCounts ledger = RowCounts.of(all, draft.counters());
    Rows rows = ledger.rows(table.rowsRead());
    Listings listings =
        new Listings(
            all.filter(col(WorkingTable.ALIVE)),
            draft.catalog(),
            ledger.rowsByFold(),
            sides.by() == Split.By.COLUMN ? sides.column() : null,
            split.seedOrDefault());
    ledger.requireEnough(listings, rows, table.findings().unreadPrices());
    Dataset<Row> rejected =
        FileOrder.sort(all.filter(col(WorkingTable.ALIVE).equalTo(false)), rows.dropped())
            .select(
                col(Listings.FILE).as(Table.FILE),
                col(Table.RECORD).as(FileOrder.RECORD),
                col(Table.REJECTED).as("reason"),
                col(WorkingTable.STEP).as("prepare_step"));
    List<StepReport> reports =
        IntStream.range(0, actions.size())
            .mapToObj(i -> ledger.report(i, actions.get(i).kind(), values.get(i)))
            .toList();
    return new Prepared(listings, rejected, rows, reports, sides, draft.plan());
  }

  private Action action(PrepareStep step, String field) {
    if (step.filter() != null) {
      UserSql condition = parse(field + ".filter", step.filter());
      return Action.plain("filter", draft -> Derive.filter(draft, condition));
    }
    PrepareStep.Derive derive = step.derive();
    if (derive != null) {
      return derive(derive, field + ".derive");
    }
    PrepareStep.Fill fill = step.fill();
    if (fill != null) {
      Fill.check(fill, field + ".fill");
      return new Action("fill", draft -> Fill.apply(draft, fill, field + ".fill"));
    }
    PrepareStep.Trim trim = step.trim();
    if (trim != null) {
      return new Action("trim", draft -> RowFilters.trim(draft, trim, market, field + ".trim"));
    }
    PrepareStep.Deduplicate deduplicate = step.deduplicate();
    if (deduplicate != null) {
      return Action.plain(
          "deduplicate",
          draft -> RowFilters.deduplicate(draft, deduplicate, field + ".deduplicate"));
    }
    PrepareStep.Sample sample = requireNonNull(step.sample());
    return Action.plain("sample", draft -> RowFilters.sample(draft, sample));
  }

  private Action derive(PrepareStep.Derive step, String field) {
    if (step.name().isBlank()
        || step.name().strip().toLowerCase(Locale.ROOT).startsWith(ColumnRefs.HIDDEN)) {
      throw new UserFault(
          UserFault.Reason.INVALID_SPEC,
          field + ".name is blank or starts with _pricing_, which is reserved. Choose another.");
    }
    UserSql sql = parse(field + ".sql", step.sql());
    derived.add(step.name());
    return Action.plain(
        "derive",
        draft -> {
          ListingColumn column = Derive.column(draft, step, sql);
          if (column.role() == Role.TARGET) {
            dropUnpriced(draft);
            return;
          }
          for (Role role : Role.values()) {
            String name = namedFor(role);
            if (name != null && Names.match(name, List.of(column.name())).isPresent()) {
              draft.assign(role, column);
            }
          }
        });
  }

  private UserSql parse(String field, String text) {
    UserSql sql = new UserSql(field, text);
    expressions.add(sql);
    return sql;
  }

  private @Nullable String unlessDerived(@Nullable String name) {
    return name == null || Names.match(name, derived).isPresent() ? null : name;
  }

  private @Nullable String namedFor(Role role) {
    return switch (role) {
      case GROUP -> columns.group();
      case ID -> columns.id();
      case TIME -> columns.time();
      case LATITUDE -> columns.latitude();
      case LONGITUDE -> columns.longitude();
      case AREA -> columns.area();
      default -> null;
    };
  }

  private static void dropUnpriced(WorkingTable draft) {
    Column price = draft.catalog().price().cells();
    draft.dropFor(
        when(price.isNull(), DropReason.NO_PRICE.code())
            .when(price.leq(0), DropReason.PRICE_NOT_POSITIVE.code()));
  }
}
