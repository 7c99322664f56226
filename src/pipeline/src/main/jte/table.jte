@import dev.sparkpricing.pipeline.report.page.DataTable
@param DataTable<?> table
<table class="${table.fields().size() > 3 ? "wide" : "narrow"}" data-omitted="${table.omitted()}">
  <thead>
    <tr>
      @for(DataTable.Field field : table.fields())
        <th scope="col" class="${field.numeric() ? "number" : null}">${field.title()}</th>
      @endfor
    </tr>
  </thead>
  <tbody>
    @for(int row = 0; row < table.items().size(); row++)
      <tr>
        @for(DataTable.Field field : table.fields())
          !{DataTable.Cell cell = field.cells().get(row);}
          <td class="${field.numeric() ? "number" : null}" data-title="${cell.isBlank() ? null : field.title()}">
            @if(!cell.bars().isEmpty())
              <span class="bars" aria-hidden="true">@for(int bar : cell.bars())<i style="height:${bar}%"></i>@endfor</span>
            @endif
            <span class="value">${cell.text()}</span>
            @if(!cell.note().isEmpty())
              <small>${cell.note()}</small>
            @endif
            @if(!cell.mark().isEmpty())
              <mark>${cell.mark()}</mark>
            @endif
          </td>
        @endfor
      </tr>
    @endfor
  </tbody>
</table>
@if(table.omitted() > 0)
  <small>And ${table.omitted()} more, which result.json has.</small>
@endif
