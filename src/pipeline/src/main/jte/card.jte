@import dev.sparkpricing.pipeline.report.page.Card
@import dev.sparkpricing.pipeline.report.page.Chart
@import dev.sparkpricing.pipeline.report.page.Content
@import dev.sparkpricing.pipeline.report.page.DataTable
@import dev.sparkpricing.store.format.Json
@import java.util.Locale
@import java.util.Map
@param Card card
<figure class="card ${card.width().name().toLowerCase(Locale.ROOT)}">
  <figcaption>
    <strong>${card.title()}</strong>
    <span>${card.caption()}</span>
  </figcaption>
  @if(card.content() instanceof Chart chart)
    <div class="chart" data-chart="${Json.compact(chart)}"></div>
  @elseif(card.content() instanceof DataTable<?> table)
    @template.table(table = table)
  @elseif(card.content() instanceof Content.Notes notes)
    <ul class="${notes.warning() ? "notes warnings" : "notes"}">
      @for(String line : notes.lines())
        <li>${line}</li>
      @endfor
    </ul>
  @elseif(card.content() instanceof Content.Facts facts)
    <dl class="facts">
      @for(Map.Entry<String, String> fact : facts.values().entrySet())
        <div><dt>${fact.getKey()}</dt><dd>${fact.getValue()}</dd></div>
      @endfor
    </dl>
  @elseif(card.content() instanceof Content.Code code)
    <pre tabindex="0" role="group" aria-label="${card.title()}">${code.text()}</pre>
  @elseif(card.content() instanceof Content.Tree tree)
    <div class="tree">
      @template.tree(node = tree, depth = 0)
    </div>
  @endif
</figure>
