package kit

import (
	"slices"
	"strconv"
	"strings"

	"genprot/app/internal/view"
	"genprot/engine/quantity"
	"genprot/engine/result"
	"genprot/engine/study"
	"genprot/internal/lazy"
)

// Field is the control for one field of the schema. Its key is the study's.
func (w *Workspace) Field(f study.Field) view.Node { return Column(w.control(f), w.help(f)) }

func (w *Workspace) control(f study.Field) view.Node {
	var control, restore view.Node
	switch f.Kind {
	case study.KindPoints:
		return w.points(f)
	case study.KindChoices:
		return w.choices(f)
	case study.KindChoice:
		control = w.choice(f, f.Options, f.Options)
	case study.KindFlag:
		control = w.choice(f, []string{"true", "false"}, []string{"yes", "no"})
	default:
		field := w.TextField(f)
		if button, offered := field.After[0].(view.Button); offered && !w.roomy() {
			// A narrow field has no room for a second button beside it.
			button.Label, button.IconOnly = strings.Replace(field.Hint, "Recommended:", "Use", 1), false
			field.After[0], field.Hint, restore = nil, "", button
		}
		control = field
	}
	return view.Box{Key: "field." + f.Key, Tight: restore != nil, Children: []view.Node{control, restore, w.Question(f)}}
}

func (w *Workspace) helpButton(f study.Field) view.Node {
	return w.HelpButton("help."+f.Key, "Help for "+f.Label)
}

// help is what the field means and takes, with the working of its recommendation, or nil while it is closed.
func (w *Workspace) help(f study.Field) view.Node {
	if !w.IsOpen("help."+f.Key, false) {
		return nil
	}
	nodes := []view.Node{Strong(f.Label), Body(f.Help)}
	if v := w.valueAt(f.Key); v != nil && (v.Formula != "" || v.Source != "") {
		nodes = append(nodes, derivation(v)...)
	}
	var takes string
	if f.Within != (quantity.Range{}) {
		takes = "From " + f.Scale.Show(f.Within.Min) + " to " + f.Scale.Show(f.Within.Max) + ". "
	}
	if f.Scale.Unit != quantity.None && f.Kind != study.KindRatio {
		takes += "Takes " + f.Scale.Accepts + ". "
	}
	return Callout(view.Accent, append(nodes, Muted(takes+"In the study file: "+f.Key))...)
}

var listSeparator = lazy.Regexp(`[;\n]|, `)

// TextField is the input alone, for a field whose value is typed.
func (w *Workspace) TextField(f study.Field) view.Field {
	stored, unit := w.Document.Text(f.Key), f.Scale.Unit
	edits := func(text string) []study.Edit { return w.Set(f.Key, text) }
	var placeholder string
	switch f.Kind {
	case study.KindRatio:
		unit, placeholder = quantity.None, "primary:secondary"
	case study.KindList, study.KindWords:
		stored, unit, placeholder = strings.Join(w.Document.List(f.Key), "; "), quantity.None, "first; second; …"
		edits = func(text string) []study.Edit {
			var items []string
			for _, item := range listSeparator().Split(text, -1) {
				if item = strings.TrimSpace(item); item != "" {
					items = append(items, item)
				}
			}
			if items == nil {
				return w.Set(f.Key, "")
			}
			return []study.Edit{{Key: f.Key, List: items}}
		}
	}
	v := w.valueAt(f.Key)
	if v != nil && v.Unit != quantity.None && v.Unit != unit && f.Kind == study.KindQuantity {
		// The field shows the recommendation's unit only if that means the same when typed.
		if _, err := f.Scale.Parse(quantity.Text(v.Number, v.Unit), f.Within); err == nil {
			unit = v.Unit
		}
	}
	field := w.Input(f.Key, stored, unit, edits)
	field.Label, field.Placeholder, field.Error = f.Label, placeholder, w.ProblemAt(f.Key)
	field.Numeric = f.Kind != study.KindText && f.Kind != study.KindWords
	if isProse(f) || strings.Contains(stored, "\n") {
		field.Lines = 4
	} else if f.Kind == study.KindList && !w.roomy() {
		field.Lines = 2
	}
	if stored == "" && w.Lenient {
		field.Error = ""
	}
	field.After = []view.Node{nil, w.helpButton(f)}
	if v != nil {
		w.recommend(&field, v, stored != "")
	}
	return field
}

func isProse(f study.Field) bool { return f.Kind == study.KindText && f.Name == "notes" }

// recommend shows the engine's own value in an empty field, and offers it back in a filled one.
func (w *Workspace) recommend(field *view.Field, v *result.Value, filled bool) {
	own := v.Recommended
	if v.Origin != result.Entered {
		own = &result.Recommendation{Number: v.Number, Word: v.Word}
	}
	switch {
	case own == nil:
	case filled:
		key := field.Key
		field.Hint = "Recommended: " + own.Show(v.Unit)
		field.After[0] = IconButton("restore."+key, "Restore the recommendation for "+field.Label, view.IconRestore, func() {
			w.Apply(study.Edit{Key: key, Remove: true})
			w.Focus(key)
		})
	default:
		field.Placeholder, field.Hint = own.Show(v.Unit), "Recommended"
		if field.Unit == v.Unit.Symbol() {
			field.Placeholder = own.Show(quantity.None)
		}
		if v.Origin == result.Assumed || v.Origin == result.Derived {
			field.Hint = Capital(string(v.Origin))
		}
	}
}

// Question asks which of two readings was meant.
func (w *Workspace) Question(f study.Field) view.Node {
	if f.Kind != study.KindQuantity || w.ProblemAt(f.Key) == "" {
		return nil
	}
	var answers []view.Node
	for i, reading := range meanings(w.Document.Text(f.Key), f.Scale, f.Within) {
		// As typed, "1.250" would be no clearer to one who groups digits with a point.
		value, _ := f.Scale.Parse(reading, f.Within)
		answers = append(answers, view.Button{Key: "reading." + strconv.Itoa(i+1) + "." + f.Key, Label: f.Scale.Show(value),
			OnPress: func() { w.Apply(study.Edit{Key: f.Key, Text: reading}) }})
	}
	if answers == nil {
		return nil
	}
	return Row(answers...)
}

func (w *Workspace) choice(f study.Field, values, words []string) view.Node {
	stored := w.Document.Text(f.Key)
	unset := "Default"
	if v := w.valueAt(f.Key); v != nil && v.Recommended != nil && v.Recommended.Word != "" {
		unset = Capital(v.Recommended.Word) + " (default)"
	} else if v != nil && v.Origin != result.Entered && v.Word != "" {
		unset = Capital(v.Word) + " (default)"
	} else if v == nil && !strings.HasPrefix(f.Key, "protection.") {
		unset = "Not set"
	}
	choice := view.Select{Key: f.Key, Label: f.Label, Value: stored, Error: w.ProblemAt(f.Key), Options: []view.Option{{Label: unset}},
		OnChange: func(value string) { w.Apply(w.Set(f.Key, value)...) }}
	known := stored == ""
	for i, value := range values {
		choice.Options = append(choice.Options, view.Option{Value: value, Label: Capital(words[i])})
		if strings.EqualFold(stored, value) || strings.EqualFold(stored, words[i]) {
			choice.Value, known = value, true
		}
	}
	if !known {
		choice.Options = append(choice.Options, view.Option{Value: stored, Label: stored})
	}
	choice.After = []view.Node{w.helpButton(f)}
	return choice
}

func (w *Workspace) choices(f study.Field) view.Node {
	chosen := w.Document.List(f.Key)
	summary := "Default"
	if w.Document.Has(f.Key) {
		summary = strings.Join(chosen, ", ")
	}
	return w.foldedField(f, summary, func() []view.Node {
		var boxes []view.Node
		for _, option := range f.Options {
			is := func(text string) bool { return strings.EqualFold(text, option) }
			boxes = append(boxes, view.Checkbox{Key: f.Key + "." + option, Label: Capital(option), Checked: slices.ContainsFunc(chosen, is), OnChange: func(on bool) {
				list := slices.DeleteFunc(slices.Clone(chosen), is)
				if on {
					list = append(list, option)
				}
				w.Apply(study.Edit{Key: f.Key, List: list, Remove: len(list) == 0})
			}})
		}
		return []view.Node{Grid(150, boxes...)}
	})
}

// foldedField holds a field that is too large to stand open. A mistake in it, or a finding, opens it.
func (w *Workspace) foldedField(f study.Field, summary string, body func() []view.Node) view.Node {
	problem := w.ProblemAt(f.Key)
	if w.sought == f.Key || problem != "" {
		w.SetOpen(f.Key, true)
	}
	return w.Fold(f.Key, false, []view.Node{Grow(Body(f.Label)), Muted(summary)}, func() []view.Node {
		return append(append([]view.Node{Muted(f.Help)}, body()...), Mistake(problem))
	})
}

// Mistake shows what is wrong with an entry, or is nil if nothing is.
func Mistake(message string) view.Node {
	if message == "" {
		return nil
	}
	return Callout(view.Bad, Body(message))
}

// LabelOf names a key as the forms do, with its table.
func (w *Workspace) LabelOf(key string) string {
	label, parent := key, ""
	w.Schema().Walk(func(form *study.Form) {
		if form.Key == key {
			label = parent + form.Label
		} else if form.Key == "" || Under(key, form.Key) {
			if form.Key != "" && form.Key != "protection" {
				parent = form.Label + ": "
			}
			for _, f := range form.Fields {
				if f.Key == key {
					label = form.Label + ": " + f.Label
				}
			}
		}
	})
	return label
}
