@import dev.sparkpricing.pipeline.report.page.Content
@param Content.Tree node
@param int depth
@if(node.branches().isEmpty())
  <p>${node.condition()} <b>${node.outcome()}</b> <small>${node.note()}</small></p>
@else
  <details open="${depth < 3}">
    <summary>${node.condition()} <b>${node.outcome()}</b> <small>${node.note()}</small></summary>
    @for(Content.Tree branch : node.branches())
      @template.tree(node = branch, depth = depth + 1)
    @endfor
  </details>
@endif
