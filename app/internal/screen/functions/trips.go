package functions

import (
	"cmp"
	"slices"
	"strings"

	"genprot/app/internal/screen/kit"
	"genprot/app/internal/view"
	"genprot/engine/element"
	"genprot/engine/protection"
	"genprot/engine/result"
	"genprot/engine/study"
)

const (
	// rowsPerHeading is how often the headings are repeated, so that one is always in view.
	rowsPerHeading = 12
	// matrixWidth is the least room in which the matrix fits.
	matrixWidth = 720
)

// tripMatrix is the engine's matrix with a box to tick in place of each dot.
func (a *area) tripMatrix() []view.Node {
	matrix, layOut := a.Analysis.Scheme.TripMatrix(), a.tripTable
	if a.Room() < matrixWidth {
		layOut = a.tripList
	}
	nodes := []view.Node{kit.Title(matrix.Title, a.tripsVerdict()), kit.Muted("What each stage drives when it operates, and what holds it back. The relays' outputs and logic follow from this."), layOut(matrix)}
	if section := a.Analysis.Section(kit.TripsSection); section != nil && len(section.Checks) > 0 {
		return append(nodes, kit.Card("Checks", a.Findings(section.Checks)))
	}
	return nodes
}

func (a *area) tripTable(matrix result.Table) view.Node {
	table := view.Table{Key: "matrix", Label: matrix.Title}
	var headings []view.Node
	for _, column := range append(matrix.Columns, "Restore") {
		table.Headers = append(table.Headers, view.Header{Text: column})
		headings = append(headings, kit.Muted(column))
	}
	for i, stage := range a.Analysis.Scheme.Stages {
		if i > 0 && i%rowsPerHeading == 0 {
			table.Rows = append(table.Rows, headings)
		}
		row := []view.Node{kit.Strong(stage.Label)}
		for _, box := range a.drives(stage, matrix) {
			box.Label, box.HideLabel = stage.Label+": "+box.Label, true
			row = append(row, box)
		}
		table.Rows = append(table.Rows, append(row, kit.Muted(matrix.Rows[i][len(matrix.Columns)-1]), a.restoreActions(stage)))
	}
	return table
}

// tripList gives each stage a line, which unfolds into its boxes.
func (a *area) tripList(matrix result.Table) view.Node {
	list := view.Box{Key: "matrix", Label: matrix.Title, Surface: view.Card, Tight: true}
	for i, stage := range a.Analysis.Scheme.Stages {
		var boxes []view.Node
		var driven []string
		for _, box := range a.drives(stage, matrix) {
			if boxes = append(boxes, box); box.Checked {
				driven = append(driven, box.Label)
			}
		}
		summary := cmp.Or(strings.Join(driven, ", "), "Drives nothing")
		if blocks := matrix.Rows[i][len(matrix.Columns)-1]; blocks != "" {
			summary += "\nBlocked by " + blocks
		}
		list.Children = append(list.Children, a.Fold("matrix."+stage.Key, false, []view.Node{kit.Grow(kit.Strong(stage.Label), kit.Muted(summary))},
			func() []view.Node { return []view.Node{kit.Grid(140, append(boxes, a.restoreActions(stage))...)} }))
	}
	return list
}

func (a *area) restoreActions(stage *protection.Stage) view.Node {
	key := stage.Key + ".drives"
	if !a.Document.Has(key) {
		return nil
	}
	return kit.IconButton("restore."+key, "Restore the usual actions of "+stage.Label, view.IconRestore, func() { a.Apply(study.Edit{Key: key, Remove: true}) })
}

// drives gives a stage's box for each action. A box's key is the stage's, ".drives." and the action.
func (a *area) drives(stage *protection.Stage, matrix result.Table) (boxes []view.Checkbox) {
	key, driven := stage.Key+".drives", stage.Actions.Names()
	for i, action := range element.ActionNames() {
		boxes = append(boxes, view.Checkbox{Key: key + "." + action, Label: matrix.Columns[i+1], Checked: slices.Contains(driven, action), OnChange: func(on bool) {
			list := []string{}
			for _, name := range element.ActionNames() {
				if name == action && on || name != action && slices.Contains(driven, name) {
					list = append(list, name)
				}
			}
			// The row says whether the stage trips, so a word that says otherwise has to go.
			a.Apply(study.Edit{Key: stage.Key + ".action", Remove: true}, study.Edit{Key: key, List: list})
		}})
	}
	return boxes
}
