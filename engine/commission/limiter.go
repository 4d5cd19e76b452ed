package commission

import (
	"math"

	"genprot/engine/assessment"
	"genprot/engine/curve"
	"genprot/engine/element"
	"genprot/engine/plot"
	"genprot/engine/quantity"
	"genprot/engine/result"
	"genprot/engine/study"
)

// LimiterKeys lists the table of each limiter's tests. The IDs of its checks start with that key.
func LimiterKeys() []string { return []string{Key + ".uel", Key + ".oel", Key + ".vhz"} }

// excursion is where a test took the machine. Level is the Mvar, the field current or the V/Hz.
type excursion struct {
	key                     string
	present                 bool
	level, p, voltage, time study.Number
	operated                bool
}

type limiterTest struct{ slow, fast excursion }

type limiterTests struct{ uel, oel, flux limiterTest }

func (l *limiterTests) bind(t *study.Table, s *study.Study) {
	both := func(name, label, help string, level func(*study.Table, *excursion, string)) (test limiterTest) {
		outer := t.Table(name, label, help)
		for _, e := range []*excursion{&test.slow, &test.fast} {
			name, label, help, where := "slow", "Slow test", "Move the set point slowly until the limiter holds, and note where.", "Where the limiter holds."
			if e == &test.fast {
				name, label, help, where = "fast", "Fast test", "Step the set point into the limit, and note the overshoot from the recorder.", "At the furthest point of the overshoot."
			}
			inner := outer.Table(name, label, help)
			e.present = inner.Present()
			if level(inner, e, where); e == &test.fast {
				e.time = inner.Number("time", "Time beyond the limit", s.Scales.Time, study.Between(0, 3600), "From passing the limit until the limiter has brought it back.")
			}
			e.operated = inner.Flag("operated", "Protection operated", "Whether any element tripped or began to time. The default is no.").Value
		}
		return test
	}
	l.uel = both("uel", "Underexcitation limiter", "Lower the excitation on load.", func(t *study.Table, e *excursion, where string) {
		e.p = t.Number("p", "Real power", s.Scales.MW, study.Between(0, 1.5), where)
		e.level = t.Number("q", "Reactive power", s.Scales.Mvar, study.Between(-3, 0), where+" Absorbed Mvar are negative.")
		e.voltage = t.Number("voltage", "Terminal voltage", terminalKilovolts(s), study.Between(0.5, 1.5), where)
	})
	field := quantity.Fraction
	if rated := s.Excitation.RatedFieldCurrent; rated.Given {
		field = quantity.PrimaryCurrent(rated.Value).In(quantity.Percent, 100)
	}
	l.oel = both("oel", "Overexcitation limiter", "Raise the excitation on load.", func(t *study.Table, e *excursion, where string) {
		e.level = t.Number("field_current", "Field current", field, study.Between(0.2, 10), where+" Of its rated value.")
	})
	l.flux = both("vhz", "V/Hz limiter", "Raise the excitation off line.", func(t *study.Table, e *excursion, where string) {
		e.level = t.Number("level", "V/Hz", s.Scales.Flux, study.Between(0.5, 2), where)
	})
}

// limiter is what the tests of one limiter are judged by.
type limiter struct {
	id, label string
	test      limiterTest
	scale     *quantity.Scale
	// function is the protection that stands behind the limiter.
	function string
	// setting gives the span in which the study has the limiter hold, which may be missed by slack.
	setting func(*excursion) (least, most study.Number)
	slack   float64
	measure func(*excursion) element.Measurement
	// bears is how long the equipment may stay at the point.
	bears func(*excursion) study.Number
	// assumed lists the keys for which an estimate stands in that.
	assumed []string
}

const limiterSource = result.J5 + "VII.A"

// Limiters judges the slow and the fast test of each limiter: it must hold where the study has it,
// and before the protection operates or the equipment is harmed.
func (w *Walkdown) Limiters(a *assessment.Assessment) result.Section {
	out := result.Section{ID: "limiters", Title: "Limiter tests", About: "Take the machine to each limit slowly, to see where the limiter holds, and then by a step, " +
		"to see that the protection rides through its overshoot. On a large unit these tests move the system's voltage: agree them with its operator first."}
	for _, l := range []limiter{w.underexcitation(a), w.overexcitation(a), w.flux(a)} {
		l.test.slow.key, l.test.fast.key = Key+"."+l.id+".slow", Key+"."+l.id+".fast"
		out.Add(l.judgeSetting())
		out.Add(l.judgePoint(a, "slow", "holds clear of the protection and of damage", &l.test.slow))
		out.Add(l.judgePoint(a, "fast", "checks a sudden step before the protection acts", &l.test.fast))
	}
	return out
}

func (e *excursion) lacks(inputs ...study.Input) []string {
	if !e.present {
		return []string{e.key}
	}
	return study.Missing(append([]study.Input{e.p, e.level, e.voltage, e.time}, inputs...)...)
}

func (l *limiter) judgeSetting() result.Check {
	e := &l.test.slow
	c := result.Check{ID: "commissioning." + l.id + ".setting", Title: "The " + l.label + " holds where the study has it", Key: e.level.Key, Source: limiterSource}
	if missing := e.lacks(); missing != nil {
		return c.Lacking(missing...)
	}
	least, most := l.setting(e)
	if missing := study.Missing(least, most); missing != nil {
		return c.Lacking(missing...)
	}
	message := "It held at " + l.scale.Show(e.level.Value) + ", and the study has " + l.scale.Show(least.Value)
	if l.scale.Show(most.Value) != l.scale.Show(least.Value) {
		message += " to " + l.scale.Show(most.Value)
	}
	room := l.slack - max(least.Value-e.level.Value, e.level.Value-most.Value, 0)
	c.Margin = result.Room(l.scale, room, "")
	if room < -1e-9 {
		return c.Judged(false, result.Fail, message+". The coordination was proved for another limiter: set it again, or correct the study.")
	}
	return c.Judged(true, result.Fail, message+".")
}

// judgePoint takes the machine to have stood at its furthest for the whole time, which errs on the safe side.
func (l *limiter) judgePoint(a *assessment.Assessment, name, title string, e *excursion) result.Check {
	c := result.Check{ID: "commissioning." + l.id + "." + name, Title: "The " + l.label + " " + title, Key: e.level.Key, Source: limiterSource}
	if e.operated {
		return c.Judged(false, result.Fail, "The protection operated during the test.")
	}
	if missing := e.lacks(); missing != nil {
		return c.Lacking(missing...)
	}
	time, stood := e.time.Or(element.Never), "At "+l.scale.Show(e.level.Value)
	if e.time.Given {
		stood += ", held for " + a.Plant.Scales.Time.Show(time)
	}
	var tripping []*element.Element
	for _, s := range a.Scheme.Of(l.function) {
		if s.Actions.Trips() {
			tripping = append(tripping, &s.Element)
		}
	}
	m, message := l.measure(e), stood+", no tripping element picks up."
	if tripping == nil {
		message = stood + ", the study has no protection to stand behind the limiter."
	}
	if operations := element.Steady(tripping, a.Plant.Frequency, &m); operations != nil {
		first := operations[0]
		message, c.Element = stood+", "+first.Element.Label+" trips after "+a.Plant.Scales.Time.Show(first.Time)+".", first.Element.ID
		if c.Margin = result.Room(&a.Plant.Scales.Time, first.Time-time, ""); first.Time <= time {
			return c.Judged(false, result.Fail, message)
		}
	}
	bears := l.bears(e)
	switch {
	case !bears.Given:
		c = c.Lacking(study.Missing(bears)...)
		c.Message = message + " " + c.Message
		return c
	case bears.Value < time && e.time.Given:
		return c.Judged(false, result.Fail, message+" The equipment bears that for only "+a.Plant.Scales.Time.Show(bears.Value)+".")
	case bears.Value < time && l.assumed != nil:
		return c.Judged(false, result.Advisory, message+" That is beyond the estimated capability.").Assuming(l.assumed...)
	case bears.Value < time:
		return c.Judged(false, result.Fail, message+" That is beyond the equipment's continuous capability.")
	case !e.time.Given:
		c = c.Judged(tripping != nil, result.Advisory, message)
		return c.Assuming(l.assumed...)
	}
	return c.Judged(tripping != nil, result.Advisory, message)
}

func forever(ok bool) study.Number {
	if ok {
		return study.Derive(element.Never)
	}
	return study.Derive(0.0)
}

func (w *Walkdown) underexcitation(a *assessment.Assessment) limiter {
	p := a.Plant
	l := limiter{id: "uel", label: "underexcitation limiter", test: w.limiters.uel, scale: &p.Scales.Mvar, function: "40", slack: 0.03}
	l.setting = func(e *excursion) (study.Number, study.Number) {
		least, most := math.Inf(1), math.Inf(-1)
		for _, exponent := range p.UELExponents() {
			if q, _ := p.UEL(e.voltage.Value, exponent).Span(e.p.Value); !math.IsNaN(q) && !math.IsInf(q, 0) {
				least, most = min(least, q), max(most, q)
			}
		}
		covered := study.Number{Given: least <= most, Key: p.Excitation.UEL.Key}
		return study.Derive(least, covered), study.Derive(most, covered)
	}
	l.measure = func(e *excursion) element.Measurement {
		return a.Measure(plot.State{P: e.p.Value, Q: e.level.Value, Voltage: e.voltage.Value, Frequency: p.Frequency})
	}
	l.bears = func(e *excursion) study.Number {
		if e.time.Given { // the core's ends heat over minutes, and no source limits a brief excursion
			return forever(true)
		}
		if len(p.Capabilities) == 0 || math.IsNaN(p.Capabilities[0].Leading(e.p.Value)) {
			return study.Number{Key: "generator.capability"}
		}
		return forever(e.level.Value >= p.Capabilities[0].Leading(e.p.Value))
	}
	if len(p.Capabilities) > 0 {
		l.assumed = p.Capabilities[0].Assumed
	}
	return l
}

func (w *Walkdown) overexcitation(a *assessment.Assessment) limiter {
	p := a.Plant
	return limiter{id: "oel", label: "overexcitation limiter", test: w.limiters.oel, scale: &quantity.Fraction, function: "field", slack: 0.03,
		setting: func(*excursion) (study.Number, study.Number) { return p.Excitation.OELPickup, p.Excitation.OELPickup },
		measure: func(e *excursion) element.Measurement {
			m := a.Measure(plot.State{Voltage: 1, Frequency: p.Frequency})
			m.FieldCurrent = e.level.Value
			return m
		},
		bears: func(e *excursion) study.Number { return study.Derive(p.FieldWithstand().Time(e.level.Value)) },
	}
}

func (w *Walkdown) flux(a *assessment.Assessment) limiter {
	p := a.Plant
	return limiter{id: "vhz", label: "V/Hz limiter", test: w.limiters.flux, scale: &p.Scales.Flux, function: "24", slack: 0.01,
		setting: func(*excursion) (study.Number, study.Number) {
			return p.Excitation.FluxLimiter, p.Excitation.FluxLimiter
		},
		measure: func(e *excursion) element.Measurement {
			return a.Measure(plot.State{Voltage: e.level.Value, Frequency: p.Frequency})
		},
		bears: func(e *excursion) study.Number {
			time, inputs := element.Never, []study.Input{}
			for _, limit := range p.FluxLimits() {
				switch inputs = append(inputs, limit.Continuous); {
				case !limit.Continuous.Given || curve.AtLeast(limit.Continuous.Value, e.level.Value):
				case !e.time.Given:
					return forever(false)
				default:
					if inputs = append(inputs, limit.Withstand); limit.Withstand.Given {
						time = min(time, limit.Withstand.Value.Time(e.level.Value))
					}
				}
			}
			return study.Derive(time, inputs...)
		},
	}
}
