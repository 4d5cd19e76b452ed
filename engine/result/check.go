package result

import (
	"cmp"
	"slices"

	"genprot/engine/quantity"
	"genprot/engine/study"
	"genprot/engine/text"
)

// Verdict is the outcome of a check.
type Verdict string

// The verdicts, from worst. Fail means damage, a trip on load or a breach of a
// standard; Advisory a departure from guidance, or a pass that leans on an assumption.
const (
	Fail         Verdict = "fail"
	Advisory     Verdict = "advisory"
	NotEvaluated Verdict = "not-evaluated"
	Pass         Verdict = "pass"
)

// Severity orders verdicts: 4 for Fail down to 1 for Pass, and 0 for no verdict.
func (v Verdict) Severity() int {
	return slices.Index([]Verdict{Pass, NotEvaluated, Advisory, Fail}, v) + 1
}

// Check is one finding.
type Check struct {
	// ID may stand several times, once for each Element.
	ID      string  `json:"id"`
	Verdict Verdict `json:"verdict"`
	// Title says what is checked, whatever the verdict; Message what was found.
	Title   string  `json:"title,omitempty"`
	Message string  `json:"message"`
	Element string  `json:"element,omitempty"`
	Margin  *Margin `json:"margin,omitempty"`
	// Key is the study's field to which the finding leads.
	Key string `json:"key,omitempty"`
	// Needs lists the keys whose absence limits the verdict.
	Needs []string `json:"needs,omitempty"`
	// Conflict names the two limits that no setting satisfies together.
	Conflict string `json:"conflict,omitempty"`
	Cure     *Cure  `json:"cure,omitempty"`
	Source   string `json:"source,omitempty"`
}

// Margin is the least room that a check found: negative where it is breached.
type Margin struct {
	Value float64       `json:"value"`
	Unit  quantity.Unit `json:"unit"`
	// Where is the place on the curve at which it is least.
	Where string `json:"where,omitempty"`
}

// String prints the margin for a reader.
func (m Margin) String() string {
	if m.Value > 0 && m.Value < 1e-4 { // all that is left by rounding a setting to the safe side
		m.Value = 0
	}
	shown := quantity.Show(quantity.Round(m.Value, 3), m.Unit)
	if m.Where == "" {
		return shown
	}
	return shown + " at " + m.Where
}

// Cure is a change to the study that clears a finding.
type Cure struct {
	Label string       `json:"label"`
	Edits []study.Edit `json:"edits"`
}

// Judged is the check with a verdict: Pass where ok, and otherwise the one given.
func (c Check) Judged(ok bool, otherwise Verdict, message string) Check {
	c.Verdict, c.Message = otherwise, message
	if ok {
		c.Verdict, c.Cure, c.Conflict = Pass, nil, ""
	} else if c.Conflict != "" {
		c.Message += " Conflict: " + c.Conflict + ". No setting meets both."
	}
	return c
}

// Lacking is the check as not evaluated, for want of those keys.
func (c Check) Lacking(keys ...string) Check {
	c.Verdict, c.Needs, c.Key, c.Cure, c.Margin = NotEvaluated, keys, keys[0], nil, nil
	c.Message = "Needs " + text.List(keys, "and") + "."
	return c
}

// Assuming caps the verdict at Advisory, because typical values stand in for
// those keys. With no keys it changes nothing.
func (c Check) Assuming(keys ...string) Check {
	if len(keys) == 0 || c.Verdict == NotEvaluated {
		return c
	}
	c.Needs = append(slices.Clip(c.Needs), keys...)
	c.Message += " This leans on an assumed value: enter " + text.List(keys, "and") + "."
	if c.Verdict == Pass {
		c.Verdict, c.Key = Advisory, keys[0]
	}
	return c
}

// Checks is a list of findings.
type Checks []Check

// Worst is the worst verdict, or "" for no checks.
func (cs Checks) Worst() Verdict {
	var worst Verdict
	for i := range cs {
		if cs[i].Verdict.Severity() > worst.Severity() {
			worst = cs[i].Verdict
		}
	}
	return worst
}

// WithID gives the checks of one id.
func (cs Checks) WithID(id string) Checks {
	var found Checks
	for i := range cs {
		if cs[i].ID == id {
			found = append(found, cs[i])
		}
	}
	return found
}

// WorstFirst is a sorted copy.
func (cs Checks) WorstFirst() Checks {
	sorted := slices.Clone(cs)
	slices.SortStableFunc(sorted, func(a, b Check) int { return cmp.Compare(b.Verdict.Severity(), a.Verdict.Severity()) })
	return sorted
}
