package kit

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"genprot/app/internal/view"
	"genprot/engine/exchange/table"
	"genprot/engine/quantity"
	"genprot/engine/result"
	"genprot/engine/study"
)

// rowsAtOnce is how many rows of a long table have fields at one time, so that typing stays quick.
const rowsAtOnce = 40

// points edits a table of points. A cell's key is the field's with "[row][column]", from 1.
func (w *Workspace) points(f study.Field) view.Node {
	rows := w.Document.Rows(f.Key)
	summary := "None"
	if len(rows) > 0 {
		summary = Count(len(rows), "point", "points")
	}
	return w.foldedField(f, summary, func() []view.Node {
		var nodes []view.Node
		for first := 0; first < len(rows); first += rowsAtOnce {
			last := min(first+rowsAtOnce, len(rows))
			part := func() []view.Node { return []view.Node{w.pointRows(f, rows, first, last)} }
			if first == 0 {
				nodes = part()
			} else {
				nodes = append(nodes, w.Fold(fmt.Sprintf("rows.%s.%d", f.Key, first+1), last == len(rows) && last-first < 5,
					[]view.Node{Muted(fmt.Sprintf("Rows %d to %d", first+1, last))}, part))
			}
		}
		buttons := Row(
			view.Button{Key: "add." + f.Key, Label: "Point", Icon: view.IconPlus, OnPress: func() {
				w.Apply(study.Edit{Key: f.Key, Rows: append(rows, make([]string, len(f.Columns)))})
				w.Focus(cellKey(f.Key, len(rows), 0))
			}},
			view.Button{Key: "paste." + f.Key, Label: "Paste", Icon: view.IconCopy, OnPress: func() { w.askForTable(f, "") }})
		if len(rows) > 0 {
			buttons.Children = append(buttons.Children, w.RemoveButton(f.Key, f.Label))
		}
		buttons.Key = "buttons." + f.Key
		return append(nodes, buttons)
	})
}

func cellKey(key string, row, column int) string { return study.Item(study.Item(key, row), column) }

func (w *Workspace) pointRows(f study.Field, rows [][]string, first, last int) view.Node {
	grid := view.Table{Key: fmt.Sprintf("points.%s.%d", f.Key, first+1), Label: f.Label}
	for _, c := range f.Columns {
		grid.Headers = append(grid.Headers, view.Header{Text: c.Name})
	}
	grid.Headers = append(grid.Headers, view.Header{Text: "Row"})
	for i := first; i < last; i++ {
		row := make([]string, len(f.Columns))
		copy(row, rows[i])
		var cells []view.Node
		for j, c := range f.Columns {
			cell := w.Input(cellKey(f.Key, i, j), row[j], unitAbove(rows, i, j, c.Scale.Unit), func(text string) []study.Edit {
				changed := slices.Clone(rows)
				changed[i] = slices.Clone(row)
				changed[i][j] = text
				return []study.Edit{{Key: f.Key, Rows: changed}}
			})
			cell.Label, cell.HideLabel, cell.Numeric = c.Name+", row "+strconv.Itoa(i+1), true, true
			cell.OnPaste = func(text string) { w.paste(f, text) }
			cells = append(cells, cell)
		}
		remove := IconButton("remove."+study.Item(f.Key, i), "Remove row "+strconv.Itoa(i+1), view.IconClose, func() {
			w.Apply(study.Edit{Key: f.Key, Rows: slices.Delete(slices.Clone(rows), i, i+1), Remove: len(rows) == 1})
		})
		grid.Rows = append(grid.Rows, append(cells, remove))
	}
	return grid
}

// unitAbove is the unit that a bare number takes in an empty cell: that of the cell above, so that a column stays in one unit.
func unitAbove(rows [][]string, row, column int, usual quantity.Unit) quantity.Unit {
	if row > 0 && column < len(rows[row-1]) {
		if _, unit, found := cutUnit(rows[row-1][column]); found {
			return quantity.Unit(unit)
		}
	}
	return usual
}

func readPoints(f study.Field, data []byte) (table.Points, error) {
	columns := make([]table.Column, len(f.Columns))
	for i, c := range f.Columns {
		columns[i] = table.Column(c)
	}
	return table.ReadPoints(data, columns)
}

// paste takes a table that can be read in only one way, and otherwise asks.
func (w *Workspace) paste(f study.Field, text string) {
	if points, err := readPoints(f, []byte(text)); err == nil && points.Question == "" {
		w.usePoints(f, points.Readings[0])
		return
	}
	w.askForTable(f, text)
}

func (w *Workspace) usePoints(f study.Field, r table.Reading) {
	w.Close()
	w.Apply(study.Edit{Key: f.Key, Rows: r.Rows})
	w.Tell(strings.Join(append([]string{f.Label + " now has " + Count(len(r.Rows), "point", "points") + "."}, r.Notes...), " "), w.UndoButton())
}

func (w *Workspace) askForTable(f study.Field, text string) {
	var points table.Points
	var err error
	read := func(data []byte) {
		if points, err = (table.Points{}), nil; len(data) > 0 {
			points, err = readPoints(f, data)
		}
	}
	read([]byte(text))
	var names []string
	for _, c := range f.Columns {
		names = append(names, c.Name)
	}
	w.Ask("Paste: "+f.Label, func() []view.Node {
		nodes := []view.Node{
			view.Field{Key: "paste.text", Label: "Cells from a spreadsheet", Lines: 6, Value: text,
				Hint:    "Columns: " + strings.Join(names, ", ") + ". Units may stand in the header or the cells. This replaces the present points.",
				OnInput: func(typed string) { text = typed; read([]byte(typed)) }},
			view.Button{Key: "paste.file", Label: "Read a CSV file", Icon: view.IconOpen, OnPress: func() {
				w.Pick(view.OpenRequest{Title: f.Label, Extensions: []string{".csv", ".tsv", ".txt"}}, func(files []view.File) {
					text = ""
					read(files[0].Data)
				})
			}},
		}
		if err != nil {
			return append(nodes, Mistake(Sentence(err.Error())))
		}
		return append(nodes, w.readings(f, names, points)...)
	})
}

func (w *Workspace) readings(f study.Field, names []string, points table.Points) []view.Node {
	var nodes []view.Node
	if points.Question != "" {
		nodes = append(nodes, Callout(view.Warning, Body(points.Question)))
	}
	for i, r := range points.Readings {
		use := view.Button{Key: "paste.use." + strconv.Itoa(i+1), Label: r.Label, Detail: strings.Join(r.Notes, " "), Style: view.Tile,
			OnPress: func() { w.usePoints(f, r) }}
		if points.Question != "" {
			nodes = append(nodes, use)
			continue
		}
		preview := result.Table{Columns: names, Rows: r.Rows[:min(len(r.Rows), 8)], Note: cmp.Or(use.Detail, r.Label)}
		use.Label, use.Detail, use.Style = "Use "+Count(len(r.Rows), "point", "points"), "", view.Primary
		nodes = append(nodes, use, Table("paste.preview", preview))
	}
	return nodes
}
