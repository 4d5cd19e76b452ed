package relays

import (
	"slices"
	"strconv"
	"strings"

	"genprot/app/internal/screen/kit"
	"genprot/app/internal/view"
	"genprot/engine/relay"
	"genprot/engine/result"
	"genprot/engine/study"
)

const daggerNote = "† marks a range that is not confirmed against the maker's manual."

func (a *area) settings(sheet *relay.Sheet) []view.Node {
	search := view.Field{Key: "relay.filter", Label: "Find a setting", HideLabel: true, Placeholder: "Find a setting", Value: a.filter, OnInput: func(text string) { a.filter = text }}
	nodes := []view.Node{kit.Row(search, a.exports(sheet.Model)), a.fixed(sheet.Model)}
	list := view.Box{Key: "groups", Surface: view.Card, Tight: true}
	for _, group := range sheet.Groups {
		if group.Settings = a.matching(group); len(group.Settings) == 0 {
			continue
		}
		key, summary := "group."+sheet.Model.ID+"."+group.Title, []view.Node{kit.Grow(kit.Strong(group.Title), kit.Muted(digest(group, a.Env.Width))), flag(group.Settings...)}
		if a.filter != "" {
			key += ".found"
		}
		list.Children = append(list.Children, a.Fold(key, a.filter != "", summary, func() []view.Node { return []view.Node{a.rows(group)} }))
	}
	if list.Children == nil {
		list.Children = []view.Node{kit.Body("No setting has that in its name.")}
	}
	return append(nodes, list, kit.Muted(daggerNote+" The TXT export has not been tried in any maker's software."))
}

func (a *area) matching(group relay.Group) []*relay.Setting {
	sought := strings.ToLower(strings.TrimSpace(a.filter))
	return slices.DeleteFunc(slices.Clone(group.Settings), func(s *relay.Setting) bool {
		return !strings.Contains(strings.ToLower(s.Name+" "+s.Label+" "+group.Title), sought)
	})
}

// digest gives as many of a group's first values as fill a line or two in a window of that width.
func digest(group relay.Group, width float64) string {
	const pixelsPerLetter = 11 // a letter takes about 7, and the navigation and the badge take their share
	var line string
	settings := group.Settings
	if len(settings) > 1 && settings[0].Text == "Enable" { // its having other settings says so
		settings = settings[1:]
	}
	for i, s := range settings {
		part := assignment(s)
		switch {
		case i == 0:
			line = part
		case float64(len(line)+len(part))*pixelsPerLetter < max(width, 600):
			line += " · " + part
		default:
			return line + " · and " + strconv.Itoa(len(settings)-i) + " more"
		}
	}
	return line
}

// assignment gives a setting as its relay's screen has it. A dotted name is only the study's key for it.
func assignment(s *relay.Setting) string {
	if strings.Contains(s.Name, ".") {
		return s.Label + " = " + breakable(s)
	}
	return s.Name + " = " + breakable(s)
}

// breakable gives a value, with a space after each comma if it is a list too long for a phone's line.
func breakable(s *relay.Setting) string {
	const longest = 24
	if shown := s.String(); len(shown) > longest && !strings.Contains(shown, " ") {
		return strings.ReplaceAll(shown, ",", ", ")
	}
	return s.String()
}

// about is a setting's label, unless that only repeats its name.
func about(s *relay.Setting) string {
	if s.Label == s.Name {
		return ""
	}
	return s.Label
}

// flag marks the gravest thing about some settings, or is nil.
func flag(settings ...*relay.Setting) view.Node {
	has := func(is func(*relay.Setting) bool) bool { return slices.ContainsFunc(settings, is) }
	switch {
	case has(func(s *relay.Setting) bool { return s.Breach() != "" }):
		return view.Badge{Text: "Out of range", Tone: view.Bad}
	case has(func(s *relay.Setting) bool { return s.Origin == result.Assumed }):
		return view.Badge{Text: "Assumed", Tone: view.Warning}
	case has(func(s *relay.Setting) bool { return s.Origin == result.Entered }):
		return view.Badge{Text: "Fixed", Tone: view.Accent}
	}
	return nil
}

func (a *area) rows(group relay.Group) view.Node {
	if a.Narrow() {
		list := view.Box{Tight: true}
		for _, s := range group.Settings {
			badge, _ := flag(s).(view.Badge)
			label := assignment(s)
			var detail string
			if !strings.HasPrefix(label, s.Label+" = ") {
				detail = s.Label
			}
			list.Children = append(list.Children, view.Button{Key: "setting." + s.Name, Label: label, Detail: detail, Icon: view.IconRight, Badge: badge, Style: view.Item, OnPress: func() { a.edit(s) }})
		}
		return list
	}
	table := view.Table{Key: "settings." + group.Title, Label: group.Title, Headers: []view.Header{{Text: "Setting"}, {Text: "Set"}, {Text: "Calculated"}, {Text: "Why"}, {Text: "Change"}}}
	for _, s := range group.Settings {
		var calculated view.Node
		if s.Departs() {
			calculated = kit.Body(s.Calculated)
		}
		table.Rows = append(table.Rows, []view.Node{
			view.Box{Tight: true, Children: []view.Node{kit.Body(s.Name), kit.Muted(about(s))}}, view.Box{Tight: true, Children: []view.Node{kit.Strong(breakable(s)), flag(s)}}, calculated,
			view.Box{Tight: true, Children: []view.Node{kit.Body(s.Why), kit.Muted("Takes " + s.Takes())}},
			kit.IconButton("setting."+s.Name, "Fix "+s.Name, view.IconRight, func() { a.edit(s) })})
	}
	return table
}

// edit asks for a value to stand in place of the calculated one.
func (a *area) edit(s *relay.Setting) {
	typed, problem := s.Text, ""
	fix := func() {
		if err := s.Accepts(typed); err != nil {
			problem = kit.Sentence(err.Error())
			return
		}
		a.Close()
		a.Apply(study.Edit{Key: s.Key, Text: strings.TrimSpace(typed)})
		a.Tell(s.Name+" is fixed, and the checks have run on it.", a.UndoButton())
	}
	a.Ask(s.Name+": "+s.Label, func() []view.Node {
		_, isNumber := s.Number()
		var input view.Node = view.Field{Key: "fix.value", Label: "Value", Value: typed, Unit: s.Unit.Symbol(), Numeric: isNumber, Hint: "Takes " + s.Takes(), Error: problem,
			OnInput: func(text string) { typed, problem = text, "" }, OnEnter: fix}
		if s.IsChoice() {
			choice := view.Select{Key: "fix.value", Label: "Value", Value: typed, Error: problem, OnChange: func(value string) { typed = value }}
			for _, option := range s.Options {
				choice.Options = append(choice.Options, view.Option{Value: option, Label: option})
			}
			input = choice
		}
		buttons := kit.Row(view.Button{Key: "fix.apply", Label: "Fix this value", Style: view.Primary, OnPress: fix})
		if s.Origin == result.Entered {
			buttons.Children = append(buttons.Children, view.Button{Key: "fix.restore", Label: "Follow the study", Icon: view.IconRestore, OnPress: func() {
				a.Close()
				a.Apply(study.Edit{Key: s.Key, Remove: true})
			}})
		}
		var calculated view.Node
		if s.Departs() {
			calculated = kit.Muted("Calculated: " + s.Calculated + " " + s.Unit.Symbol())
		}
		var dagger view.Node
		if strings.Contains(s.Takes(), "†") {
			dagger = kit.Muted(daggerNote)
		}
		return []view.Node{kit.Body(s.Why), calculated, kit.Mistake(s.Breach()), input, dagger, buttons}
	})
}

// fixed lists the settings that the study fixes, even those that the sheet does not show or cannot take.
func (a *area) fixed(m *relay.Model) view.Node {
	form := a.Schema().Find(m.Key() + ".settings")
	if form == nil || len(form.Fields) == 0 {
		return nil
	}
	var fields []view.Node
	for _, f := range form.Fields {
		field := a.Input(f.Key, a.Document.Text(f.Key), "", func(text string) []study.Edit { return []study.Edit{{Key: f.Key, Text: text}} })
		field.Label, field.Error, field.After = f.Label, a.ProblemAt(f.Key), []view.Node{a.RemoveButton(f.Key, f.Label)}
		fields = append(fields, field)
	}
	return kit.Card("Fixed settings", kit.Muted("These stand in place of the calculated values, and no longer follow the study."), kit.Grid(240, fields...))
}
