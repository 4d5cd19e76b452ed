package kit

import (
	"strconv"

	"genprot/app/internal/view"
	"genprot/engine/result"
)

// Values lists values, each of which unfolds into its working. Their keys are "value." and the ID.
func (w *Workspace) Values(values result.Values) view.Node {
	list := view.Box{Tight: true}
	for i := range values {
		v := &values[i]
		summary := []view.Node{Grow(Body(v.Label)), nil, Strong(shown(v))}
		if v.Origin == result.Assumed {
			summary[1] = view.Badge{Text: "Assumed", Tone: view.Warning}
		}
		list.Children = append(list.Children, w.Fold("value."+v.ID, false, summary, func() []view.Node { return derivation(v) }))
	}
	return list
}

// shown gives a value, and a choice as its menu has it.
func shown(v *result.Value) string {
	if v.Key != "" && optionWord().MatchString(v.Word) {
		return OptionLabel(v.Word)
	}
	return v.String()
}

// derivation shows how a value comes about: the formula, the numbers put in, and the source.
func derivation(v *result.Value) []view.Node {
	outcome, origin := v.String(), ""
	switch {
	case v.Recommended != nil:
		outcome = v.Recommended.Show(v.Unit)
		origin = "Entered as " + v.String() + ". The recommendation is " + outcome + "."
	case v.Origin == result.Entered:
		outcome, origin = "", "As entered."
	case v.Origin == result.Assumed:
		origin = "A typical value stands in for missing data."
	}
	working := v.Formula
	if v.Working != "" {
		working += "\n= " + v.Working
	}
	if working != "" && outcome != "" && outcome != v.Working && v.Word == "" {
		working += "\n= " + outcome
	}
	return []view.Node{Muted(origin), Body(working), Muted(v.Source)}
}

// mostCellsOnAPhone is the size from which a table, whose cells a phone may have to stack, starts folded there.
const mostCellsOnAPhone = 80

// Tables shows a section's tables.
func (u *UI) Tables(s *result.Section) []view.Node {
	var nodes []view.Node
	for i, listing := range s.Tables {
		key, table := "table."+s.ID+"."+strconv.Itoa(i+1), listing()
		if !u.Narrow() || len(table.Rows)*len(table.Columns) <= mostCellsOnAPhone {
			nodes = append(nodes, Table(key, table))
			continue
		}
		summary := []view.Node{Grow(Strong(table.Title)), Muted(Count(len(table.Rows), "row", "rows"))}
		nodes = append(nodes, u.Fold("fold."+key, false, summary, func() []view.Node {
			return []view.Node{grid(key, table), Muted(table.Note)}
		}))
	}
	return nodes
}

// Section shows all that a section holds, below a page's title: its prose, checks, figures, values and tables.
func (w *Workspace) Section(s *result.Section) []view.Node {
	var text, figures []view.Node
	if len(s.Checks) > 0 {
		text = append(text, Card("Checks", w.Findings(s.Checks)))
	}
	if len(s.Values) > 0 {
		text = append(text, Card("Working", w.Values(s.Values)))
	}
	for _, f := range s.Figures {
		figures = append(figures, w.Figure(Figure{Of: f, Explained: true}))
	}
	nodes := Paragraphs(s.About)
	if len(text) > 0 && len(figures) > 0 {
		nodes = append(nodes, w.Beside(text, figures))
	} else {
		nodes = append(append(nodes, text...), figures...)
	}
	return append(nodes, w.Tables(s)...)
}
