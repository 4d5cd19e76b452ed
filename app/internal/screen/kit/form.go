package kit

import (
	"slices"
	"strings"

	"genprot/app/internal/view"
	"genprot/engine/protection"
	"genprot/engine/result"
	"genprot/engine/study"
)

// The least widths of a field for a number and for words. A field with no width takes a row to itself.
const (
	numberWidth = 140
	wordsWidth  = 185
)

func (w *Workspace) widthOf(f study.Field) float64 {
	switch {
	case f.Kind == study.KindQuantity && !w.roomy():
		return numberWidth
	case f.Kind == study.KindPoints, f.Kind == study.KindChoices, f.Kind == study.KindImpedance, f.Kind == study.KindList, f.Kind == study.KindWords, f.Kind == study.KindText:
		return 0
	}
	return wordsWidth
}

// Fields lays fields out in their order, in as many columns as fit.
func (w *Workspace) Fields(fields []study.Field) view.Node {
	var box view.Box
	var run, helps []view.Node
	for i, f := range fields {
		run = append(run, w.control(f))
		if help := w.help(f); help != nil {
			helps = append(helps, help)
		}
		// Help takes the full width, after the pair of fields that holds its button.
		width := w.widthOf(f)
		if i+1 < len(fields) && w.widthOf(fields[i+1]) == width && (helps == nil || width > 0 && len(run)%2 == 1) {
			continue
		}
		row := Column(run...)
		if width > 0 {
			row = Grid(width, run...)
		}
		box.Children, run, helps = append(append(box.Children, row), helps...), nil, nil
	}
	return box
}

// Form shows the table of the study with that key: its fields, then the tables inside it,
// with buttons ("add." and "remove." with the key) for those that may come and go.
func (w *Workspace) Form(key string) view.Node {
	form := w.Schema().Find(key)
	if form == nil {
		return nil
	}
	if form.Repeats {
		return view.Box{Key: key, Children: append(w.items(form), Row(w.addButton(form)))}
	}
	return view.Box{Key: key, Label: form.Label, Children: w.contents(form)}
}

func (w *Workspace) contents(form *study.Form) []view.Node {
	nodes := []view.Node{Mistake(w.ProblemAt(form.Key))}
	var main, rest []study.Field
	for _, f := range form.Fields {
		if w.isProminent(f) {
			main = append(main, f)
		} else {
			rest = append(rest, f)
		}
	}
	if main != nil {
		nodes = append(nodes, w.Fields(main))
	}
	if rest != nil {
		nodes = append(nodes, w.more(form.Key, rest))
	}
	var additions []view.Node
	for _, inner := range form.Forms {
		switch {
		case inner.Repeats:
			nodes, additions = append(nodes, w.items(inner)...), append(additions, w.addButton(inner))
		case w.inUse(inner):
			nodes = append(nodes, w.group(inner))
		case !inner.Open:
			additions = append(additions, w.addButton(inner))
		}
	}
	if additions != nil {
		nodes = append(nodes, view.Box{Key: "additions." + form.Key, Layout: view.Row, Children: additions})
	}
	return nodes
}

// isProminent keeps a function's unused options out of the way. A field never moves while it is being edited.
func (w *Workspace) isProminent(f study.Field) bool {
	if !strings.HasPrefix(f.Key, "protection.") || w.Analysis == nil {
		return true
	}
	prominent, seen := w.prominent[f.Key]
	if !seen || !prominent && w.touched != f.Key && !w.Document.Has(f.Key) {
		v := w.valueAt(f.Key)
		prominent = f.Required || f.Kind == study.KindPoints || w.Document.Has(f.Key) || v != nil && f.Name != "action" || w.isNeeded(f.Key)
		w.prominent[f.Key] = prominent
	}
	return prominent
}

func (w *Workspace) isNeeded(key string) bool {
	isUnset := slices.ContainsFunc(w.Analysis.Scheme.Unset(), func(u protection.Unset) bool { return slices.Contains(u.Settings, key) })
	return isUnset || slices.ContainsFunc(w.Analysis.Sections, func(s result.Section) bool {
		return slices.ContainsFunc(s.Checks, func(c result.Check) bool { return slices.Contains(c.Needs, key) })
	})
}

func (w *Workspace) more(table string, fields []study.Field) view.Node {
	key := "more." + table
	labels := make([]string, len(fields))
	for i, f := range fields {
		if labels[i] = f.Label; f.Key == w.sought || w.ProblemAt(f.Key) != "" {
			w.SetOpen(key, true)
		}
	}
	return w.Fold(key, false, []view.Node{Grow(Muted(strings.Join(labels, " · ")))}, func() []view.Node { return []view.Node{w.Fields(fields)} })
}

// inUse reports whether a table is in the study, has recommended settings, or has been asked for.
func (w *Workspace) inUse(form *study.Form) bool {
	if Under(w.sought, form.Key) {
		w.prominent[form.Key] = true
	}
	return form.Present || w.prominent[form.Key] ||
		slices.ContainsFunc(form.Fields, func(f study.Field) bool { return w.valueAt(f.Key) != nil || w.ProblemAt(f.Key) != "" })
}

func (w *Workspace) items(run *study.Form) []view.Node {
	if w.sought == run.Key || Under(w.sought, study.Item(run.Key, len(run.Items))) {
		w.Focus("add." + run.Key)
	}
	nodes := []view.Node{Mistake(w.ProblemAt(run.Key))}
	for _, item := range run.Items {
		nodes = append(nodes, w.group(item))
	}
	return nodes
}

func (w *Workspace) group(form *study.Form) view.Node {
	head := Line(Grow(Row(Heading(form.Label), Muted(form.Help))))
	if form.Present {
		head.Children = append(head.Children, w.RemoveButton(form.Key, form.Label))
	}
	return view.Box{Key: form.Key, Label: form.Label, Surface: view.Card, Children: append([]view.Node{head}, w.contents(form)...)}
}

// RemoveButton takes a table out of the study, and offers to undo that.
func (w *Workspace) RemoveButton(key, label string) view.Button {
	return IconButton("remove."+key, "Remove "+label, view.IconDelete, func() {
		w.Apply(study.Edit{Key: key, Remove: true})
		delete(w.prominent, key)
		w.Tell("Removed what was entered for "+label+".", w.UndoButton())
	})
}

func (w *Workspace) addButton(form *study.Form) view.Node {
	key := form.Key
	if form.Repeats {
		key = study.Item(key, len(form.Items))
	}
	return view.Button{Key: "add." + form.Key, Label: form.Label, Icon: view.IconPlus, OnPress: func() {
		w.Apply(study.Edit{Key: key, Table: true})
		w.Focus(key)
	}}
}
