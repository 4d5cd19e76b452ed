package kit

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"genprot/app/internal/fleet"
	"genprot/app/internal/view"
	"genprot/engine/protection"
	"genprot/engine/result"
	"genprot/engine/study"
)

// mostUnfolded is the longest list of findings that shows those which need no action.
const mostUnfolded = 12

// mostOpen is how many failures start unfolded.
const mostOpen = 2

// namedCheck is a check with a name that no other in its list has.
type namedCheck struct {
	name string
	open bool
	*result.Check
}

// Findings lists checks, worst first. Each unfolds into what was found, its field and its cure,
// whose keys are "check.", "show." and "cure." with the ID and any element.
func (w *Workspace) Findings(checks result.Checks) view.Node {
	byVerdict, seen := map[result.Verdict][]namedCheck{}, map[string]int{}
	for i := range checks {
		c := &checks[i]
		name := strings.TrimSuffix(c.ID+"."+c.Element, ".")
		if seen[name]++; seen[name] > 1 {
			name += "." + strconv.Itoa(seen[name])
		}
		byVerdict[c.Verdict] = append(byVerdict[c.Verdict], namedCheck{name, c.Verdict == result.Fail && len(byVerdict[result.Fail]) < mostOpen, c})
	}
	rows := func(group []namedCheck) (nodes []view.Node) {
		for _, c := range group {
			nodes = append(nodes, w.finding(c))
		}
		return nodes
	}
	list := view.Box{Tight: true, Children: append(rows(byVerdict[result.Fail]), rows(byVerdict[result.Advisory])...)}
	for _, v := range []result.Verdict{result.NotEvaluated, result.Pass} {
		group := byVerdict[v]
		if len(checks) <= mostUnfolded || len(group) < 3 {
			list.Children = append(list.Children, rows(group)...)
			continue
		}
		summary := []view.Node{Grow(Strong(Count(len(group), "check", "checks"))), Badge(v)}
		list.Children = append(list.Children, w.Fold("checks."+string(v), false, summary, func() []view.Node {
			return []view.Node{view.Box{Tight: true, Children: rows(group)}}
		}))
	}
	return list
}

func (w *Workspace) finding(c namedCheck) view.Node {
	key := "check." + c.name
	var facts []string
	if stage := w.Analysis.Scheme.Stage(c.Element); stage != nil && stage.ID != stage.Function.ID {
		facts = append(facts, stage.Label)
	}
	if c.Margin != nil {
		facts = append(facts, "margin "+c.Margin.String())
	}
	brief := Capital(strings.Join(facts, ": "))
	// A title says what is checked, whatever was found. Unless a negative margin tells the trouble, the row has to.
	if c.Verdict.Severity() >= result.Advisory.Severity() && (c.Margin == nil || c.Margin.Value >= 0) {
		if c.Margin != nil && c.Needs != nil {
			brief += ", on an assumed value"
		} else if !w.IsOpen(key, c.open) {
			brief = w.InWords(c.Message, c.Needs)
		}
	}
	summary := []view.Node{Grow(Body(cmp.Or(c.Title, c.ID)), Muted(brief)), Badge(c.Verdict)}
	return w.Fold(key, c.open, summary, func() []view.Node {
		return []view.Node{Body(w.InWords(c.Message, c.Needs)), Row(w.remedies(c)...), Muted(c.Source)}
	})
}

// InWords gives a message with the forms' label in place of each of the keys.
func (w *Workspace) InWords(message string, keys []string) string {
	var pairs []string
	// The longest comes first, since one key may begin another.
	for _, key := range slices.SortedFunc(slices.Values(keys), func(a, b string) int { return len(b) - len(a) }) {
		if strings.Contains(key, ".") && strings.Contains(message, key) {
			pairs = append(pairs, key, "“"+w.LabelOf(key)+"”")
		}
	}
	return strings.NewReplacer(pairs...).Replace(message)
}

// Tally counts checks by their verdicts, in the badges' words.
func Tally(checks result.Checks) string {
	return strings.Replace(fleet.CountsOf(checks).String(), "not evaluated", "needing data", 1)
}

func (w *Workspace) remedies(c namedCheck) []view.Node {
	var buttons []view.Node
	if cure := c.Cure; cure != nil && !w.NoCures {
		// A cure worked out before the study's present mistakes may no longer fit it.
		buttons = append(buttons, view.Button{Key: "cure." + c.name, Label: cure.Label, Icon: view.IconTick, Disabled: len(w.Problems) > 0, OnPress: func() {
			w.Apply(cure.Edits...)
			w.Tell("Done: "+Sentence(cure.Label), w.UndoButton())
		}})
	}
	lead := func(key, target string) view.Node {
		return view.Button{Key: key, Label: w.LabelOf(target), Icon: view.IconRight, Style: view.Quiet, OnPress: func() { w.Reveal(target) }}
	}
	if c.Key != "" {
		buttons = append(buttons, lead("show."+c.name, c.Key))
	}
	for _, need := range c.Needs {
		if need != c.Key {
			buttons = append(buttons, lead("show."+c.name+"."+need, need))
		}
	}
	return buttons
}

// UndoButton is a notice's offer to take back the step just made. It does nothing once there is a later one.
func (w *Workspace) UndoButton() view.Button {
	after := w.Text
	return view.Button{Key: "notice.undo", Label: "Undo", OnPress: func() {
		if w.Text == after {
			w.Undo()
		}
	}}
}

// TripsSection is the ID of the section that holds the trip matrix.
const TripsSection = "trips"

// VerdictOf is the worst verdict in the sections that are picked.
func (w *Workspace) VerdictOf(picked func(*result.Section) bool) (worst result.Verdict) {
	if w.Analysis == nil {
		return ""
	}
	for i := range w.Analysis.Sections {
		if s := &w.Analysis.Sections[i]; picked(s) && s.Checks.Worst().Severity() > worst.Severity() {
			worst = s.Checks.Worst()
		}
	}
	return worst
}

// ShortTitle names a section in a word or two: "40", "PRC-024-4".
func ShortTitle(s *result.Section) string {
	if f := protection.FunctionWithID(s.ID); f != nil {
		return f.Device
	}
	if first, _, _ := strings.Cut(strings.TrimPrefix(s.Title, "NERC "), " "); strings.HasPrefix(first, "PRC") {
		return strings.TrimRight(first, ":,")
	}
	return s.Title
}

// Labelled gives a section's checks with its name before their titles, to stand among others.
func Labelled(s *result.Section) result.Checks {
	checks, subject := make(result.Checks, len(s.Checks)), ShortTitle(s)
	for i, c := range s.Checks {
		c.Title = subject + " · " + cmp.Or(c.Title, c.ID)
		checks[i] = c
	}
	return checks
}

// LabelledChecks gives every check of the analysis in that way. The list is shared: copy it to change it.
func (w *Workspace) LabelledChecks() result.Checks {
	return w.labelled.Get(w, func() (checks result.Checks) {
		if w.Analysis == nil {
			return nil
		}
		for i := range w.Analysis.Sections {
			checks = append(checks, Labelled(&w.Analysis.Sections[i])...)
		}
		return checks
	})
}

// ChecksOn gives a function's own checks, and then those that the standards make on its settings.
func (w *Workspace) ChecksOn(function string) result.Checks {
	return w.byFunction.Get(w, func() map[string]result.Checks {
		if w.Analysis == nil {
			return nil
		}
		all := map[string]result.Checks{}
		for i := range w.Analysis.Sections {
			s := &w.Analysis.Sections[i]
			if w.Analysis.Scheme.Applies(s.ID) {
				all[s.ID] = slices.Concat(s.Checks, all[s.ID])
				continue
			}
			for _, c := range Labelled(s) {
				if id, _, _ := strings.Cut(cmp.Or(c.Element, strings.TrimPrefix(c.Key, "protection.")), "."); w.Analysis.Scheme.Applies(id) {
					all[id] = append(all[id], c)
				}
			}
		}
		return all
	})[function]
}

// MistakeList lists what stops the study from being worked out, or is nil if nothing does.
func (w *Workspace) MistakeList() view.Node {
	problems := w.Mistakes()
	if len(problems) == 0 {
		return nil
	}
	box := Callout(view.Bad, Strong(Count(len(problems), "entry needs", "entries need")+" mending"))
	box.Key = "mistakes"
	for i, p := range problems {
		number := strconv.Itoa(i + 1)
		var action view.Node
		switch {
		case w.hasControl(p.Key):
			action = view.Button{Key: "mend." + number, Label: "Show", OnPress: func() { w.Reveal(p.Key) }}
		case !w.Unparsed && w.Document.Has(p.Key) && p.Key != "format":
			action = view.Button{Key: "mend." + number, Label: "Remove", OnPress: func() {
				w.Apply(study.Edit{Key: p.Key, Remove: true})
				w.Tell("Removed "+p.Key+".", w.UndoButton())
			}}
		}
		box.Children = append(box.Children, Line(Grow(Body(Capital(Sentence(p.Error())))), action))
	}
	if source := w.owner.PageOf(""); w.Page != source && !w.Unparsed {
		box.Children = append(box.Children, view.Button{Key: "mend.text", Label: "Edit the study as text", Icon: view.IconRight, Style: view.Quiet, OnPress: func() { w.Go(source) }})
	}
	return box
}

// hasControl reports whether some page has a field or a form for the key.
func (w *Workspace) hasControl(key string) bool {
	_, isField := w.Schema().Field(key)
	return !w.Unparsed && (isField || w.Schema().Find(key) != nil) && w.owner.PageOf(key) != w.owner.PageOf("")
}

// Mend leads to the field that has a mistake, or to the study's text where no field can show it.
func (w *Workspace) Mend(p study.Problem) {
	if w.hasControl(p.Key) {
		w.Reveal(p.Key)
	} else {
		w.Go(w.owner.PageOf(""))
	}
}
