package screen

import (
	"slices"

	"genprot/app/internal/screen/kit"
	"genprot/app/internal/screen/library"
	"genprot/app/internal/view"
	"genprot/engine/study"
)

// nameplate is what a new study asks for, with a value as it might be typed.
var nameplate = []struct{ key, example string }{
	{"generator.rating", "100"}, {"generator.voltage", "13.8"}, {"generator.power_factor", "0.85"},
	{"frequency", "60"}, {"instruments.ct", "5000:5"}, {"instruments.vt", "14400:120"},
}

// usualFunctions are those that nearly every unit has, and that a new study starts with.
var usualFunctions = []string{"24", "27", "32", "40", "46", "59", "60", "81", "87g"}

// unowned is the owner of a workspace that is not yet a study.
type unowned struct{}

func (unowned) Changed()             {}
func (unowned) Go(string)            {}
func (unowned) PageOf(string) string { return "" }

func (p *program) askNew() {
	w := kit.NewWorkspace(p.UI, unowned{}, string(study.New().Bytes()))
	w.Lenient = true
	create := func() {
		if w.Finish(); len(w.Problems) > 0 {
			w.Lenient = false
			w.Focus(w.Problems[0].Key)
			for _, entry := range slices.Backward(nameplate) {
				if w.ProblemAt(entry.key) != "" {
					w.Focus(entry.key)
				}
			}
			return
		}
		for _, id := range usualFunctions {
			if key := "protection." + id; w.Schema().Find(key) != nil {
				w.Apply(study.Edit{Key: key, Table: true})
			}
		}
		p.openStored(p.library.Add(library.Record{Name: w.Name(), Text: w.Text}))
	}
	field := func(key, example string) view.Node {
		f, _ := w.Schema().Field(key)
		input := w.TextField(f)
		input.Placeholder, input.OnEnter, input.After, input.Hint = "such as "+example, create, nil, ""
		return kit.Column(input, w.Question(f))
	}
	p.Ask("New study", func() []view.Node {
		var fields []view.Node
		for _, entry := range nameplate {
			fields = append(fields, field(entry.key, entry.example))
		}
		return []view.Node{
			kit.Body("Six nameplate values are enough to start. Each check then names the data that it still needs."),
			field("name", "Unit 1"),
			kit.Grid(140, fields...),
			view.Button{Key: "create", Label: "Create the study", Style: view.Primary, OnPress: create},
		}
	})
	p.Focus("name")
}
