@import dev.sparkpricing.pipeline.report.page.Card
@import dev.sparkpricing.pipeline.report.page.Part
@param Part part
@if(!part.heading().isEmpty())
  <h3>${part.heading()}</h3>
@endif
@if(!part.lead().isEmpty())
  <p class="lead">${part.lead()}</p>
@endif
@if(!part.tiles().isEmpty())
  <dl class="tiles">
    @for(Part.Tile tile : part.tiles())
      <div>
        <dt>${tile.label()}</dt>
        <dd class="figure">${tile.value()}</dd>
        <dd>${tile.note()}</dd>
      </div>
    @endfor
  </dl>
@endif
<div class="cards">
  @for(Card card : part.cards())
    @template.card(card = card)
  @endfor
</div>
