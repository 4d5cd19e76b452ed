package protection

import (
	"math"
	"strings"

	"genprot/engine/curve"
	"genprot/engine/element"
	"genprot/engine/plant"
	"genprot/engine/quantity"
	"genprot/engine/result"
	"genprot/engine/study"
	"genprot/engine/text"
)

// work is one function's part of the calculation.
type work struct {
	*plant.Plant
	application
	scheme *Scheme
	out    *result.Section
	// stages are the function's own, as armed.
	stages []*Stage
	unset  []*setting
}

// advice is a recommendation with its working. It may lack data.
type advice struct {
	study.Number
	result.Working
	assumed []string
}

// advise recommends a value, which stands only if the inputs do.
func advise(v float64, working result.Working, inputs ...study.Input) advice {
	return advice{Number: study.Derive(v, inputs...), Working: working}
}

// usual recommends the value that a source gives outright.
func usual(v float64, source string) advice {
	return advise(v, result.Working{Formula: "The usual setting", Source: source})
}

// assuming marks advice that leans on typical values for those keys.
func (a advice) assuming(keys ...string) advice {
	a.assumed = keys
	return a
}

// settle puts the advice in force unless the user has entered a value, and records the
// outcome. It reports whether the setting has a value. Zero advice makes no recommendation.
func (w *work) settle(s *setting, a advice) bool {
	v := result.Value{ID: s.id, Label: s.label, Unit: s.scale.Unit, Key: s.key, Setting: true, Origin: result.Entered}
	if a.Given && (math.IsNaN(a.Value) || math.IsInf(a.Value, 0)) {
		a = advice{}
	}
	switch {
	case a.Given && s.entered:
		v.Recommended = &result.Recommendation{Number: a.Value * s.scale.Shown}
	case a.Given:
		s.Number, s.assumed, v.Origin = a.Number, a.assumed, result.Recommended
		if a.assumed != nil {
			v.Origin = result.Assumed
		}
	case !s.entered:
		if study.Missing(a.Number) != nil {
			s.Number = a.Number
		}
		w.unset = append(w.unset, s)
		return false
	}
	if v.Number = s.Value * s.scale.Shown; a.Given {
		v.Formula, v.Working, v.Source = a.Formula, a.Numbers, a.Source
	}
	w.out.Values = append(w.out.Values, v)
	return true
}

// optional records a setting that is in force only when entered, and reports whether it is.
func (w *work) optional(s *setting) bool { return s.entered && w.settle(s, advice{}) }

// choose settles a word.
func (w *work) choose(o *option, recommended, source string) string {
	v := result.Value{ID: o.id, Label: o.label, Word: o.Or(recommended), Key: o.Key, Setting: true, Origin: result.Recommended, Source: source}
	if o.Given {
		v.Origin, v.Recommended = result.Entered, &result.Recommendation{Word: recommended}
	}
	w.out.Values = append(w.out.Values, v)
	o.Value = v.Word
	return v.Word
}

// limit is one of several bounds on a setting.
type limit struct {
	name string
	study.Number
}

// limit records a bound, with its working, as a value of its own.
func (w *work) limit(id, label, name string, scale *quantity.Scale, a advice) limit {
	if a.Given {
		w.out.Derive(id, label, scale, a.Value, a.Working)
	}
	return limit{name, a.Number}
}

// least recommends the least of the limits. One that lacks data is left out, and said to be.
func least(scale *quantity.Scale, source string, limits ...limit) advice {
	return extreme("The least of ", -1, scale, source, limits)
}

// greatest is like least.
func greatest(scale *quantity.Scale, source string, limits ...limit) advice {
	return extreme("The greatest of ", 1, scale, source, limits)
}

func extreme(opening string, sign float64, scale *quantity.Scale, source string, limits []limit) advice {
	var names, numbers, lacking []string
	var inputs []study.Input
	best := math.Inf(-int(sign))
	for _, l := range limits {
		switch {
		case l.Given:
			names, numbers = append(names, l.name), append(numbers, scale.Show(l.Value))
			best = sign * max(sign*best, sign*l.Value)
		case study.Missing(l) != nil:
			lacking, inputs = append(lacking, l.name), append(inputs, l.Number)
		}
	}
	if names == nil {
		return advise(math.NaN(), result.Working{}, inputs...)
	}
	working := result.Working{Formula: opening + text.List(names, "and"), Numbers: strings.Join(numbers, ", "), Source: source}
	if len(names) == 1 {
		working.Formula = capitalised(names[0])
	}
	if lacking != nil {
		working.Numbers += ". Left out for want of data: " + text.List(lacking, "and")
	}
	// Rounded to the safe side, so that the figure as shown also passes when it is typed in.
	return advise(sign*quantity.Up(sign*best*scale.Shown, 5)/scale.Shown, working)
}

// wanted reports whether a stage exists: when entered, or else by default unless
// the function is staged and other stages are entered.
func (w *work) wanted(s *stage, byDefault bool) bool {
	return !s.off() && (s.Present() || byDefault && (!w.Staged || !w.entered))
}

// arm puts a stage in service, unless it is off. Its pickup, if it has one, is in the scale.
func (w *work) arm(s *stage, c element.Characteristic, timing curve.Timing, usual element.Action, scale *quantity.Scale, blocks ...element.Block) *Stage {
	armed := &Stage{Function: w.Function, Key: s.Key(), Scale: scale,
		Element: element.Element{ID: s.id, Label: w.Device, Characteristic: c, Timing: timing, Blocks: blocks, Actions: s.actions(usual)}}
	if s.label != "" {
		armed.Label += " " + strings.ToLower(s.label[:1]) + s.label[1:]
	}
	if !s.off() {
		w.stages, w.scheme.Stages = append(w.stages, armed), append(w.scheme.Stages, armed)
	}
	return armed
}

// tripping gives the function's stages that take the unit off line.
func (w *work) tripping() []*Stage {
	var stages []*Stage
	for _, s := range w.stages {
		if s.Actions.Trips() {
			stages = append(stages, s)
		}
	}
	return stages
}

// lacks adds the check as not evaluated, and reports true, if any input is missing.
func (w *work) lacks(c result.Check, inputs ...study.Input) bool {
	missing := study.Missing(inputs...)
	if missing != nil {
		c = c.Lacking(missing...)
		if s := w.scheme.Stage(c.Element); s != nil && len(w.stages) > 1 {
			c.Message = s.Label + ": " + c.Message
		}
		w.out.Add(c)
	}
	return missing != nil
}

// unsettled is an input that is missing while any of the function's settings is.
func (w *work) unsettled() study.Input {
	inputs := make([]study.Input, len(w.unset))
	for i, s := range w.unset {
		inputs[i] = s.Number
	}
	return study.Derive(true, inputs...)
}

// reportUnset says which settings could not be recommended.
func (w *work) reportUnset() {
	if len(w.unset) == 0 {
		return
	}
	keys := make([]string, len(w.unset))
	for i, s := range w.unset {
		keys[i] = s.key
	}
	c := result.Check{ID: w.ID + ".settings", Title: "Every setting has a value"}.Lacking(study.Missing(w.unsettled())...)
	c.Message = "Nothing can be recommended for " + text.List(keys, "and") + ", so that part of the function is not in service. " + c.Message
	w.out.Add(c)
	w.scheme.unset = append(w.scheme.unset, Unset{w.Function, c.Needs, keys})
}

// cureBelow sets s to a bound or just under it; cureAbove to it or just over.
func cureBelow(s *setting, bound float64) *result.Cure { return cure(s, bound, s.scale.TextBelow) }
func cureAbove(s *setting, bound float64) *result.Cure { return cure(s, bound, s.scale.TextAbove) }

func cure(s *setting, v float64, typed func(float64) string) *result.Cure {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return nil
	}
	return SetTo(s.key, strings.ToLower(strings.Replace(s.label, ": ", " ", 1)), typed(v))
}

// SetTo is the cure that enters one value.
func SetTo(key, what, typed string) *result.Cure {
	return &result.Cure{Label: "Set " + what + " to " + typed, Edits: []study.Edit{{Key: key, Text: typed}}}
}

// capitalised is for the program's own phrases, which start in ASCII.
func capitalised(phrase string) string { return strings.ToUpper(phrase[:1]) + phrase[1:] }

func seconds(t float64) string { return quantity.Show(t, quantity.Second) }
func percent(v float64) string { return quantity.Show(quantity.Round(100*v, 3), quantity.Percent) }
