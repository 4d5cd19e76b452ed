package kit

import (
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
	} else if f.Kind == study.KindList {
		field.Lines = 2
	}
	if stored == "" && w.Lenient {
		field.Error = ""
	}
	field.After = []view.Node{nil, w.helpButton(f)}
	if v != nil {
		w.recommend(&field, f.Scale, v, stored)
	} else if len(f.Usual) > 0 && stored == "" {
		field.Placeholder, field.Hint = strings.TrimSuffix(f.Usual[0], " "+field.Unit), "Default"
	}
	return field
}

func isProse(f study.Field) bool { return f.Kind == study.KindText && f.Name == "notes" }

// recommendationOf is the engine's own value, or nil if it has none.
func recommendationOf(v *result.Value) *result.Recommendation {
	if v.Origin == result.Entered {
		return v.Recommended
	}
	return &result.Recommendation{Number: v.Number, Word: v.Word}
}

// inUnitOf gives a recommendation in the unit of what was entered, so that the two can be compared.
func inUnitOf(entered string, scale quantity.Scale, own *result.Recommendation, unit quantity.Unit) string {
	if _, typed, found := cutUnit(entered); found && own.Word == "" && quantity.Unit(typed).Symbol() != unit.Symbol() {
		value, err := scale.Parse(quantity.Exact(own.Number)+" "+string(unit), quantity.Range{})
		each, eachErr := scale.Parse("1 "+typed, quantity.Range{})
		if err == nil && eachErr == nil {
			if typed == "cycle" && value != each {
				typed = "cycles"
			}
			return quantity.Show(value/each, quantity.Unit(typed))
		}
	}
	return own.Show(unit)
}

// recommend shows the engine's own value in an empty field, and offers it back in a filled one.
func (w *Workspace) recommend(field *view.Field, scale quantity.Scale, v *result.Value, stored string) {
	switch own := recommendationOf(v); {
	case own == nil:
	case stored != "":
		key := field.Key
		field.Hint = "Recommended: " + inUnitOf(stored, scale, own, v.Unit)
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
