package sim

import (
	"slices"
	"strings"

	"genprot/engine/protection"
	"genprot/engine/result"
	"genprot/engine/text"
)

// Finding is how a run's outcome stands against what its scenario expects.
type Finding string

// The findings.
const (
	AsExpected Finding = "as expected"
	// Missed: an expected function is in service, and nothing tripped.
	Missed Finding = "missed"
	// Unwanted: something tripped where nothing should.
	Unwanted Finding = "unwanted trip"
	// ByAnother: the first trip came from a function that was not expected.
	ByAnother Finding = "another function"
	// Uncovered: no expected function is in service, and nothing tripped.
	Uncovered Finding = "not covered"
	// Unjudged: the scenario expects nothing in particular, or its finding would rest on a function that lacks a setting.
	Unjudged Finding = "not judged"
	// NoRun: the scenario could not start, or diverged.
	NoRun Finding = "no run"
)

// Outcome is what should operate in a scenario, what did, and when.
type Outcome struct {
	Scenario string `json:"scenario"`
	Title    string `json:"title"`
	// Expected lists the functions or stages of which one should operate, or holds "nothing".
	Expected []string `json:"expected,omitempty"`
	// Element is the stage that decides the finding, if any, Label its name for a reader, and Action what it did.
	Element string `json:"element,omitempty"`
	Label   string `json:"label,omitempty"`
	Action  string `json:"action,omitempty"`
	// After is the time from the scenario's first event until then, in seconds.
	After   float64 `json:"after,omitempty"`
	Finding Finding `json:"finding"`
	Message string  `json:"message"`
	// Assumed lists the keys for which typical values stood in.
	Assumed []string `json:"assumed,omitempty"`
	// Needs lists the keys for want of which the run is not judged.
	Needs []string `json:"needs,omitempty"`
}

// among reports whether a stage is one of the functions or stages listed.
func among(ids []string, stage string) bool {
	function, _, _ := strings.Cut(stage, ".")
	return slices.Contains(ids, stage) || slices.Contains(ids, function)
}

func (s *Simulator) judge(l *loop) Outcome {
	o := Outcome{Scenario: l.name, Title: l.name, Expected: l.expect.Value, Assumed: assumed(l.values)}
	if b := builtInNamed(l.name); b != nil {
		o.Title = b.title
	}
	var begins float64
	if len(l.events) > 0 {
		begins = l.events[0].at.Value
	}
	find := func(match func(Event) bool) bool {
		i := slices.IndexFunc(l.log.events, match)
		if i >= 0 {
			e := l.log.events[i]
			o.Element, o.Action, o.After = e.Element, e.Action, tidy(e.Time-begins)
			o.Label = subject(&s.study.Scheme.Stage(e.Element).Element, e.Action)
			o.Message = o.Label + " " + e.Action + "s after " + seconds(o.After) + "."
		}
		return i >= 0
	}
	var stages []*protection.Stage
	for _, stage := range s.study.Scheme.Stages {
		if among(o.Expected, stage.ID) {
			stages = append(stages, stage)
		}
	}
	o.Message = "Nothing trips in " + seconds(l.now-begins) + "."
	// Breaker failure follows another's trip by its nature.
	tripped := among(o.Expected, "50bf") && find(func(e Event) bool { return e.Action == Trip && among([]string{"50bf"}, e.Element) }) ||
		find(func(e Event) bool { return e.Action == Trip })
	if tripped && !among(o.Expected, o.Element) {
		// Of stages that trip at the same instant, none is the first.
		at := o.After
		find(func(e Event) bool {
			return e.Action == Trip && among(o.Expected, e.Element) && tidy(e.Time-begins) == at
		})
	}
	switch {
	case l.diverged != "":
		o.Finding, o.Message = NoRun, l.diverged
	case len(o.Expected) == 0 || l.relay == nil:
		o.Finding = Unjudged
	case tripped && o.After < 0:
		o.Finding, o.Message = Unwanted, o.Label+" trips on the starting load, before anything happens."
	case slices.Contains(o.Expected, nothing) && !tripped, tripped && among(o.Expected, o.Element):
		o.Finding = AsExpected
	case slices.Contains(o.Expected, nothing):
		o.Finding = Unwanted
	case tripped && len(stages) == 0:
		o.Finding, o.Message = ByAnother, o.Message+" The study has no "+o.Should()+" in service."
	case tripped:
		o.Finding, o.Message = ByAnother, o.Message+" It should be "+o.Should()+"."
	case len(stages) == 0:
		o.Finding, o.Message = Uncovered, o.Message+" The study has no "+o.Should()+" in service."
	default:
		// An alarm is all that can be asked of functions that are set only to alarm.
		alarmed := find(func(e Event) bool { return (e.Action == Alarm || e.Action == Transfer) && among(o.Expected, e.Element) })
		o.Finding = Missed
		if alarmed && !slices.ContainsFunc(stages, func(s *protection.Stage) bool { return s.Actions.Trips() }) {
			o.Finding = AsExpected
		} else if alarmed {
			o.Message += " Nothing trips in " + seconds(l.now-begins) + "."
		}
	}
	if o.Finding == AsExpected && !tripped {
		o.withhold(s.study.Scheme.Unset())
	}
	return o
}

// withhold takes back a finding that rests on no trip, if a stage that is out of service for want of data might have tripped.
func (o *Outcome) withhold(unset []protection.Unset) {
	var devices []string
	for _, u := range unset {
		isExpected := slices.ContainsFunc(o.Expected, func(id string) bool { return among([]string{u.Function.ID}, id) })
		if isExpected || slices.Contains(o.Expected, nothing) {
			devices, o.Needs = append(devices, u.Function.Device), append(o.Needs, u.Needs...)
		}
	}
	if devices != nil {
		slices.Sort(o.Needs)
		o.Finding, o.Needs = Unjudged, slices.Compact(o.Needs)
		o.Message += " Settings are missing from " + text.List(devices, "and") + ": enter " + text.List(o.Needs, "and") + "."
	}
}

// Should names what should operate: "59 or 24".
func (o Outcome) Should() string {
	names := make([]string, len(o.Expected))
	for i, id := range o.Expected {
		names[i] = id
		if f := protection.FunctionWithID(id); f != nil {
			names[i] = f.Device
		}
	}
	return text.List(slices.Compact(names), "or")
}

// Did names what operated, and When says how long that took.
func (o Outcome) Did() (what, when string) {
	switch {
	case o.Finding == NoRun:
		return "", ""
	case o.Element == "":
		return nothing, ""
	}
	return o.Label + " " + o.Action, seconds(o.After)
}

// Check is the outcome as a finding of the study. One that leans on typical values is advisory at best.
func (o Outcome) Check() result.Check {
	c := result.Check{ID: "simulation." + o.Scenario, Title: o.Title, Element: o.Element, Message: o.Message, Verdict: result.Advisory}
	switch o.Finding {
	case NoRun, Unjudged:
		c.Verdict, c.Needs = result.NotEvaluated, o.Needs
		return c
	case Missed, Unwanted:
		c.Verdict = result.Fail
	case AsExpected:
		c.Verdict = result.Pass
	case ByAnother, Uncovered:
	}
	return c.Assuming(briefKeys(o.Assumed)...)
}

// briefKeys names a control's model in place of each of its parameters.
func briefKeys(keys []string) []string {
	var brief []string
	for _, key := range keys {
		if table, _, found := strings.Cut(key, ".parameters."); found {
			if key = table + ".parameters"; slices.Contains(keys, table+".model") {
				continue
			}
		}
		if !slices.Contains(brief, key) {
			brief = append(brief, key)
		}
	}
	return brief
}

// Outcomes are those of several scenarios.
type Outcomes []Outcome

// assumed lists, once each, the keys for which typical values stood in.
func (os Outcomes) assumed() []string {
	var keys []string
	for _, o := range os {
		keys = append(keys, o.Assumed...)
	}
	return briefKeys(keys)
}

// Checks gives each outcome as a finding.
func (os Outcomes) Checks() result.Checks {
	checks := make(result.Checks, len(os))
	for i, o := range os {
		checks[i] = o.Check()
	}
	return checks
}

// Table says for each scenario what should operate, what did, and when.
func (os Outcomes) Table() result.Table {
	t := result.Table{Title: "Every scenario", Columns: []string{"Scenario", "Should operate", "Operated", "After", "Finding"}}
	var notes, needs []string
	for _, o := range os {
		what, when := o.Did()
		t.Add(o.Scenario, o.Should(), what, when, string(o.Finding))
		needs = append(needs, o.Needs...)
		if o.Finding == NoRun {
			notes = append(notes, o.Title+": "+o.Message)
		}
	}
	if needs != nil {
		slices.Sort(needs)
		notes = append(notes, "Some runs are not judged, because settings are missing: enter "+text.List(slices.Compact(needs), "and")+".")
	}
	t.Note = strings.Join(append(notes, "Times count from each scenario's first event."+onTypical(os.assumed())), " ")
	return t
}

// onTypical is a sentence, led by a space, on the keys that were assumed. It is empty for none.
func onTypical(keys []string) string {
	if len(keys) == 0 {
		return ""
	}
	return " Typical values are assumed for " + text.List(keys, "and") + "."
}

// sentence gives an error's text as one.
func sentence(message string) string {
	if first, _, _ := strings.Cut(message, " "); !strings.Contains(first, ".") { // a key keeps its case
		message = strings.ToUpper(message[:1]) + message[1:]
	}
	return strings.TrimSuffix(message, ".") + "."
}
