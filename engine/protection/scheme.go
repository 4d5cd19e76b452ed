package protection

import (
	"slices"
	"strings"

	"genprot/engine/curve"
	"genprot/engine/element"
	"genprot/engine/plant"
	"genprot/engine/quantity"
	"genprot/engine/result"
	"genprot/engine/study"
)

// Stage is an element in service, and its place in the study.
type Stage struct {
	element.Element
	Function *Function
	// Key is the stage's table. Its settings have the usual names there: pickup, delay, time_dial, reach.
	Key string
	// Scale shows the stage's pickup or reach in the relay's units.
	Scale *quantity.Scale
	// Guards is the equipment limit that the stage must act within, if one is known.
	Guards *Guarded
}

// Guarded is how long a piece of equipment bears each level.
type Guarded struct {
	// Name is such as "the turbine's frequency limit".
	Name string
	Time func(level float64) float64
}

// Level is the stage's characteristic if it is a plain level, and otherwise nil.
func (s *Stage) Level() *element.Level {
	level, _ := s.Characteristic.(*element.Level)
	return level
}

// Zone is the stage's region if it is an impedance element, and otherwise nil.
func (s *Stage) Zone() *curve.Zone {
	if c, ok := s.Characteristic.(*element.Impedance); ok {
		return &c.Zone
	}
	return nil
}

// Unset is an applied function with a setting that is neither entered nor recommended.
type Unset struct {
	Function *Function
	// Needs has the keys of the data that is missing, and Settings those of the settings left without a value.
	Needs, Settings []string
}

// Scheme is the unit's protection, set and checked.
type Scheme struct {
	Stages []*Stage
	// Sections has one for each applied function, with the function's ID.
	Sections []result.Section

	applied []application
	unset   []Unset
	survey  []reading
}

// Set recommends, settles and checks every applied function.
func (s Settings) Set(p *plant.Plant) *Scheme {
	scheme := &Scheme{Sections: make([]result.Section, len(s.applied)), applied: s.applied}
	works := make([]work, len(s.applied))
	for i, a := range s.applied {
		scheme.Sections[i] = result.Section{ID: a.ID, Title: a.Title(), About: a.About, Values: make(result.Values, 0, 8)}
		works[i] = work{Plant: p, application: a, scheme: scheme, out: &scheme.Sections[i]}
		a.design.set(&works[i])
		works[i].reportUnset()
	}
	for i := range works {
		if l, links := works[i].design.(linker); links {
			l.link(&works[i])
		}
	}
	for i := range works {
		works[i].design.check(&works[i])
	}
	return scheme
}

// Applies reports whether the function with that ID is applied.
func (s *Scheme) Applies(id string) bool {
	return slices.ContainsFunc(s.applied, func(a application) bool { return a.ID == id })
}

// Unset lists the functions that are not wholly in service for want of data.
func (s *Scheme) Unset() []Unset { return s.unset }

// Of gives the stages of the functions with those IDs.
func (s *Scheme) Of(ids ...string) []*Stage {
	var stages []*Stage
	for _, stage := range s.Stages {
		if slices.Contains(ids, stage.Function.ID) {
			stages = append(stages, stage)
		}
	}
	return stages
}

// Stage gives the stage with that ID, or nil.
func (s *Scheme) Stage(id string) *Stage {
	for _, stage := range s.Stages {
		if stage.ID == id {
			return stage
		}
	}
	return nil
}

// Elements gives every stage's element, to run.
func (s *Scheme) Elements() []*element.Element {
	elements := make([]*element.Element, len(s.Stages))
	for i, stage := range s.Stages {
		elements[i] = &stage.Element
	}
	return elements
}

// Keeping gives the edits, led by those which stop them from dropping other stages:
// in a staged function, entering one stage would leave only that one.
func (s *Scheme) Keeping(edits ...study.Edit) []study.Edit {
	var kept []study.Edit
	for _, a := range s.applied {
		touches := func(e study.Edit) bool { return strings.HasPrefix(e.Key, a.Key()+".") }
		if a.Staged && !a.entered && slices.ContainsFunc(edits, touches) {
			for _, stage := range s.Of(a.ID) {
				kept = append(kept, study.Edit{Key: stage.Key, Table: true})
			}
		}
	}
	return append(kept, edits...)
}

// Frozen gives the edits that enter every recommended setting, so that none follows the data any longer.
func (s *Scheme) Frozen() []study.Edit {
	var edits []study.Edit
	for _, section := range s.Sections {
		for _, v := range section.Values {
			switch {
			case !v.Setting || v.Key == "" || v.Origin == result.Entered:
			case v.Word != "":
				edits = append(edits, study.Edit{Key: v.Key, Text: v.Word})
			default:
				edits = append(edits, study.Edit{Key: v.Key, Text: quantity.ExactText(v.Number, v.Unit)})
			}
		}
	}
	return edits
}

// Trips is the section on what the stages drive.
func (s *Scheme) Trips() result.Section {
	section := result.Section{ID: "trips", Title: "Trip matrix", About: "What each stage drives when it operates, and what holds it back.", Tables: []result.Listing{s.TripMatrix}}
	s.checkFuseLossApplied(&section)
	return section
}

// TripMatrix says what each stage drives, and what blocks it.
func (s *Scheme) TripMatrix() result.Table {
	table := result.Table{Title: "Trip matrix",
		Columns: []string{"Stage", "Alarm", "Breaker", "Field", "Prime mover", "Lockout", "Breaker-failure lockout", "Transfer", "Blocked by"}}
	for _, stage := range s.Stages {
		row := []string{stage.Label}
		for i := range actionNames {
			row = append(row, []string{"", "●"}[stage.Actions>>i&1])
		}
		var reasons []string
		for _, b := range stage.Blocks {
			reasons = append(reasons, b.Reason)
		}
		table.Add(append(row, strings.Join(slices.Compact(reasons), ", "))...)
	}
	return table
}
