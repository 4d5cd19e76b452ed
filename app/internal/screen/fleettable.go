package screen

import (
	"fmt"
	"slices"

	"genprot/app/internal/fleet"
	"genprot/app/internal/scene"
	"genprot/app/internal/screen/kit"
	"genprot/app/internal/view"
	"genprot/engine/result"
)

// The widths that the table's columns take: a unit's name, a verdict, and a cell's padding.
const (
	nameWidth    = 210
	verdictWidth = 108
	cellPadding  = 18
)

// rowsOnShow gives the indices of one page of rows, worst first. One that could not be checked is the worst of all.
func (f *fleetCheck) rowsOnShow() []int {
	order := make([]int, len(f.table.Rows))
	for i := range order {
		order[i] = i
	}
	rank := func(i int) int {
		if row := &f.table.Rows[i]; row.Problem == "" {
			return row.Counts.Worst().Severity()
		}
		return result.Fail.Severity() + 1
	}
	slices.SortStableFunc(order, func(a, b int) int { return rank(b) - rank(a) })
	return order[f.first:min(f.first+fleetRows, len(order))]
}

// columnsToShow puts the checks that some unit fails first, where they are seen without turning a page.
func (f *fleetCheck) columnsToShow() []fleet.Column {
	var failed, others []fleet.Column
	for _, column := range f.table.Columns {
		switch {
		case slices.ContainsFunc(f.table.Rows, func(r fleet.Row) bool { return r.Verdict(column) == result.Fail }):
			failed = append(failed, column)
		case slices.ContainsFunc(f.table.Rows, func(r fleet.Row) bool { return f.shows(r.Verdict(column)) }):
			others = append(others, column)
		}
	}
	return append(failed, others...)
}

func (f *fleetCheck) shows(v result.Verdict) bool {
	return f.every && v != "" || v.Severity() >= result.Advisory.Severity()
}

func overall(row *fleet.Row) view.Badge {
	if row.Problem != "" {
		return view.Badge{Text: "Has mistakes", Tone: view.Bad}
	}
	return kit.Badge(row.Counts.Worst())
}

func (p *program) fleetResults(f *fleetCheck) view.Node {
	if p.Narrow() {
		return p.fleetList(f)
	}
	columns := f.columnsToShow()
	starts := partColumns(columns, p.Env.Width-kit.Margins-nameWidth-verdictWidth)
	part, _ := slices.BinarySearch(starts[1:len(starts)-1], f.firstCheck+1)
	first, end := starts[part], starts[part+1]
	table := p.fleetTable(f, columns[first:end])
	if end-first == len(columns) {
		return table
	}
	back := kit.IconButton("fleet.left", "Earlier checks", view.IconLeft, func() { f.firstCheck = starts[part-1] })
	on := kit.IconButton("fleet.right", "Later checks", view.IconRight, func() { f.firstCheck = end })
	back.Disabled, on.Disabled = first == 0, end == len(columns)
	return kit.Column(kit.Line(kit.Grow(), back, kit.Body(fmt.Sprintf("Checks %d to %d of %d", first+1, end, len(columns))), on), table)
}

// partColumns gives the start of each run of columns that fits a width, and then their count.
func partColumns(columns []fleet.Column, room float64) []int {
	starts, used := []int{0}, 0.0
	for i, column := range columns {
		width := max(scene.Font{Size: 13, Bold: true}.Width(column.ID)+cellPadding, verdictWidth)
		if used += width; used > room && i > 0 {
			starts, used = append(starts, i), width
		}
	}
	return append(starts, len(columns))
}

func (p *program) fleetTable(f *fleetCheck, columns []fleet.Column) view.Node {
	table := view.Table{Key: "fleet.table", Label: "Units against checks", Headers: []view.Header{{Text: "Unit"}, {Text: "Overall"}}}
	for _, column := range columns {
		table.Headers = append(table.Headers, view.Header{Text: column.ID, Detail: column.Title})
	}
	for _, i := range f.rowsOnShow() {
		row, s := &f.table.Rows[i], f.studies[i]
		cells := []view.Node{view.Button{Key: "study." + s.ID, Label: s.Name, Style: view.Item, OnPress: func() { p.openStored(s) }}, overall(row)}
		for _, column := range columns {
			cells = append(cells, kit.Badge(row.Verdict(column)))
		}
		table.Rows = append(table.Rows, cells)
	}
	return table
}

// fleetList names each unit's checks under it, where there is no room for a column each.
func (p *program) fleetList(f *fleetCheck) view.Node {
	list := view.Box{Key: "fleet.list", Label: "Units and their checks"}
	for _, i := range f.rowsOnShow() {
		row, s := &f.table.Rows[i], f.studies[i]
		card := kit.Card("", view.Button{Key: "study." + s.ID, Label: s.Name, Badge: overall(row), Style: view.Item, OnPress: func() { p.openStored(s) }})
		for _, verdict := range []result.Verdict{result.Fail, result.Advisory, result.NotEvaluated, result.Pass} {
			checks := view.Box{Tight: true, Children: []view.Node{kit.Badge(verdict)}}
			for _, column := range f.table.Columns {
				if row.Verdict(column) == verdict && f.shows(verdict) {
					checks.Children = append(checks.Children, kit.Muted(column.ID+" · "+column.Title))
				}
			}
			if len(checks.Children) > 1 {
				card.Children = append(card.Children, checks)
			}
		}
		list.Children = append(list.Children, card)
	}
	return list
}

func (f *fleetCheck) pager() view.Node {
	total := len(f.studies)
	if total <= fleetRows {
		return nil
	}
	back := kit.IconButton("fleet.back", "Earlier rows", view.IconLeft, func() { f.first -= fleetRows })
	on := kit.IconButton("fleet.on", "Later rows", view.IconRight, func() { f.first += fleetRows })
	back.Disabled, on.Disabled = f.first == 0, f.first+fleetRows >= total
	return kit.Row(back, kit.Body(fmt.Sprintf("%d to %d of %d, worst first", f.first+1, min(f.first+fleetRows, total), total)), on)
}
