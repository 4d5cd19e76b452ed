package kit

import (
	"cmp"
	"slices"
	"strings"

	"genprot/app/internal/view"
	"genprot/engine/protection"
	"genprot/engine/study"
	"genprot/internal/lazy"
)

// spellings are the options that no rule gives as an engineer writes them.
var spellings = map[string]string{
	"i2t": "I₂²t", "ercot": "ERCOT", "abc": "ABC", "acb": "ACB", "gas-single-shaft": "Gas, single shaft",
	"breaker-failure-lockout": "Breaker-failure lockout", "three-phase": "Three-phase",
}

var (
	optionWord  = lazy.Regexp(`^[a-z][-a-z0-9]*$`)
	curveFamily = lazy.Regexp(`^(iec|ieee)-`)
)

// OptionLabel gives a choice, which a study holds as a word such as "iec-long", as it is read: "IEC long".
func OptionLabel(option string) string {
	if spelt, found := spellings[option]; found {
		return spelt
	}
	if !optionWord().MatchString(option) {
		return option
	}
	return Capital(strings.ReplaceAll(curveFamily().ReplaceAllStringFunc(option, strings.ToUpper), "-", " "))
}

// unsetLabel says what a choice comes to while it is left out.
func (w *Workspace) unsetLabel(f study.Field) string {
	var usual string
	if len(f.Usual) > 0 {
		usual = f.Usual[0]
	}
	v := w.valueAt(f.Key)
	if v != nil && recommendationOf(v) != nil {
		usual = cmp.Or(recommendationOf(v).Word, usual)
	}
	switch {
	case usual != "":
		return OptionLabel(usual) + " (default)"
	case v != nil, strings.HasPrefix(f.Key, "protection."), strings.HasPrefix(f.Key, "relay."):
		return "Default"
	}
	return "Not set"
}

func (w *Workspace) choice(f study.Field, values, words []string) view.Node {
	stored := w.Document.Text(f.Key)
	choice := view.Select{Key: f.Key, Label: f.Label, Value: stored, Error: w.ProblemAt(f.Key), Options: []view.Option{{Label: w.unsetLabel(f)}},
		OnChange: func(value string) { w.Apply(w.Set(f.Key, value)...) }}
	known := stored == ""
	for i, value := range values {
		choice.Options = append(choice.Options, view.Option{Value: value, Label: OptionLabel(words[i])})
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

// inForce is the list that holds while a field is left out. For a stage's actions it is the stage's row of the trip matrix.
func (w *Workspace) inForce(f study.Field) []string {
	if w.Analysis != nil {
		for _, stage := range w.Analysis.Scheme.Stages {
			if stage.Key+".drives" == f.Key {
				return stage.Actions.Names()
			}
		}
	}
	return f.Usual
}

// listedLabel is OptionLabel for a list, whose options may be functions.
func listedLabel(f study.Field, option string) string {
	if function := protection.FunctionWithID(option); function != nil && f.Name != "drives" {
		return function.Device
	}
	return OptionLabel(option)
}

// choices starts from the list in force, so that ticking one box never drops the others unseen.
func (w *Workspace) choices(f study.Field) view.Node {
	chosen, entered, usual := w.Document.List(f.Key), w.Document.Has(f.Key), w.inForce(f)
	if !entered {
		chosen = usual
	}
	summary := "Default"
	if entered || usual == nil {
		summary = Count(len(chosen), "is ticked", "are ticked")
	}
	return w.foldedField(f, summary, func() []view.Node {
		var boxes []view.Node
		for _, option := range f.Options {
			is := func(text string) bool { return strings.EqualFold(text, option) }
			boxes = append(boxes, view.Checkbox{Key: f.Key + "." + option, Label: listedLabel(f, option), Checked: slices.ContainsFunc(chosen, is), OnChange: func(on bool) {
				list := slices.DeleteFunc(append([]string{}, chosen...), is)
				if on {
					list = append(list, option)
				}
				w.Apply(study.Edit{Key: f.Key, List: list})
			}})
		}
		var restore view.Node
		if entered {
			restore = view.Button{Key: "restore." + f.Key, Label: "Restore the default", Icon: view.IconRestore, Style: view.Quiet,
				OnPress: func() { w.Apply(study.Edit{Key: f.Key, Remove: true}) }}
		}
		return []view.Node{Grid(150, boxes...), restore}
	})
}
