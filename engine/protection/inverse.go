package protection

import (
	"math"

	"genprot/engine/curve"
	"genprot/engine/element"
	"genprot/engine/plant"
	"genprot/engine/plot"
	"genprot/engine/quantity"
	"genprot/engine/result"
	"genprot/engine/study"
)

// What the inverse-time overcurrent functions share.

// leastOver is the least of f from lo to hi, searched on a logarithmic scale. The knots are tried exactly, and lo wins a tie.
func leastOver(f func(level float64) float64, lo, hi float64, knots ...float64) (at, value float64) {
	at, value = hi, f(hi)
	try := func(level float64) {
		if level < lo || level > hi {
			return
		}
		if v := f(level); curve.AtLeast(value, v) {
			at, value = level, v
		}
	}
	if lo < hi {
		x, _ := curve.Least(func(x float64) float64 { return f(min(max(math.Exp(x), lo), hi)) }, math.Log(lo), math.Log(hi), 10)
		try(math.Exp(x))
	}
	for _, knot := range knots {
		try(knot)
	}
	try(lo)
	return at, value
}

// timeCurve is an operating time against a current.
type timeCurve func(current float64) float64

// tripTime is that of the function's first tripping stage.
func (w *work) tripTime() timeCurve {
	stages := w.tripping()
	return func(current float64) float64 {
		_, time := fastest(stages, current)
		return time
	}
}

// The range of a time dial.
const leastDial, mostDial = 0.001, 1000

// inverseTime is the settings of a relay on one of the standard curves.
type inverseTime struct {
	pickup, dial setting
	family       option
}

var familyNames = curve.FamilyNames()

func (v *inverseTime) read(f form, scale *quantity.Scale, help string) {
	v.pickup = f.setting("pickup", "Pickup", scale, 1e-5, 1e4, help)
	v.family = f.option("curve", "Curve", "The curve's family.", familyNames...)
	v.dial = f.setting("time_dial", "Time dial", &quantity.Factor, leastDial, mostDial, "The multiplier of the curve.")
}

// timing is the settled curve and pickup at a dial.
func (v *inverseTime) timing(dial float64) curve.Timing {
	family, _ := curve.FamilyNamed(v.family.Value) // the form admits no other name
	return family.Timing(v.pickup.Value, dial)
}

// at is the operating time at a dial.
func (v *inverseTime) at(dial float64) timeCurve {
	timing := v.timing(dial)
	return timing.Time
}

// dialFor advises the dial that takes a time at a current.
func (v *inverseTime) dialFor(time, current float64, formula, source string) advice {
	unit := v.at(1)(current)
	return advise(quantity.Up(time/unit, 3), result.Work(source, formula+", over the curve's time there at dial 1", "# s / # s, at # × pickup", time, unit, current/v.pickup.Value))
}

// settleDial advises the dial that grading needs, or else the typical one, held within the ceilings,
// since the equipment comes first. What any of them lacks makes the dial an assumed one.
func (w *work) settleDial(dial *setting, graded, typical advice, ceilings ...advice) {
	a, inputs := graded, []study.Input{graded.Number}
	if !graded.Given || graded.Value <= 0 {
		a = typical
	}
	for _, ceiling := range ceilings {
		if inputs = append(inputs, ceiling.Number); ceiling.Given && ceiling.Value > 0 && ceiling.Value < a.Value {
			a = ceiling
		}
	}
	if math.IsInf(a.Value, 0) {
		a = typical
	}
	a.Value = min(max(a.Value, leastDial), mostDial)
	w.settle(dial, a.assuming(append(study.Missing(inputs...), graded.assumed...)...))
}

// unless names a conflict, where the setting is as recommended.
func (s *setting) unless(conflict string) string {
	if s.entered {
		return ""
	}
	return conflict
}

// thermalLimit is a withstand curve over the span of currents in which a function must act within it.
type thermalLimit struct {
	plant.Withstand
	scale *quantity.Scale
}

// tightest is where a time comes closest to the limit, and the allowed time over it there.
func (l *thermalLimit) tightest(time timeCurve, knots ...float64) (at, ratio float64) {
	return leastOver(func(current float64) float64 {
		if t := time(current); t < element.Never {
			return l.Time(current) / t
		}
		return 0
	}, l.From, l.To, append(knots, l.Knots...)...)
}

// greatestDial advises a share of the dial at which a curve, given at dial 1, touches the limit.
func (l *thermalLimit) greatestDial(unit timeCurve, share float64, source string) advice {
	at, dial := l.tightest(unit)
	return advise(quantity.Down(share*dial, 3), result.Working{Source: source,
		Formula: "A share of the " + l.Owner + "'s withstand time, over the curve's time at dial 1, where that is least",
		Numbers: result.Fill("# × # s / # s, at ", share, l.Time(at), unit(at)) + l.scale.Show(at)})
}

// judge gives a check the verdict on a time that must lie within the limit all along it.
func (l *thermalLimit) judge(c result.Check, time timeCurve, knots ...float64) result.Check {
	at, ratio := l.tightest(time, knots...)
	where, borne := roughly(l.scale, at), lasting(l.Time(at))
	message := "Nothing trips at " + where + " or just over it, which the " + l.Owner + " bears for only " + borne + "."
	if ratio > 0 {
		c.Margin = result.Room(&quantity.Fraction, 1-1/ratio, where)
		message = "At " + where + ", the closest place, the trip takes " + lasting(time(at)) + " and the " + l.Owner + " bears " + borne + "."
	}
	return c.Judged(curve.AtLeast(ratio, 1), result.Fail, message)
}

// guard tells the function's stages of the limit that they must act within.
func (w *work) guard(l *thermalLimit) {
	guarded := &Guarded{"the " + l.Owner + "'s withstand", func(current float64) float64 {
		if current < l.From {
			return element.Never
		}
		return l.Time(current)
	}}
	for _, s := range w.stages {
		s.Guards = guarded
	}
}

func (l *thermalLimit) draw(c *TimeChart, to float64) {
	c.Curve("Withstand of the "+l.Owner, plot.Damage, l.From, max(to, l.To), l.Time)
}

func roughly(scale *quantity.Scale, v float64) string {
	return quantity.Show(quantity.Round(v*scale.Shown, 4), scale.Unit)
}

func lasting(time float64) string {
	if time == element.Never {
		return "for ever"
	}
	return seconds(quantity.Round(time, 3))
}

// pickups lists those of the function's level stages.
func (w *work) pickups() []float64 {
	levels := make([]float64, len(w.stages))
	for i, s := range w.stages {
		levels[i] = s.Level().Pickup
	}
	return levels
}

// currentChart is a plot of time against current, both logarithmic. addFigure gives it its title.
func currentChart(scale *quantity.Scale, lo, hi float64) *TimeChart {
	c := NewTimeChart("", "Current", scale, lo, hi, 0.01, 1000)
	c.Plot.X.Log = true
	return c
}

// decrement draws a fault's current as it decays, if there is data for it.
func (c *TimeChart) decrement(label string, d study.Optional[plant.Decrement], current func(plant.FaultLevels) float64) {
	if d.Given {
		c.add(label, plot.Trace, d.Value.Trace(c.shortest, c.longest, func(t float64, l plant.FaultLevels) plot.Point { return c.Point(current(l), t) }))
	}
}

func generatorCurrent(l plant.FaultLevels) float64 { return l.Current }

// statorCurrent is that of an operating state.
func statorCurrent(s plot.State) float64 { return math.Hypot(s.P, s.Q) / max(s.Voltage, 0.01) }

// addFigure gives the function its figure.
func (w *work) addFigure(title string, build func() plot.Plot) {
	w.out.Figures = append(w.out.Figures, plot.Figure{ID: w.ID, Title: title, Build: func(plot.Options) plot.Plot {
		figure := build()
		figure.Title = title
		return figure
	}})
}

// shortfall is Fail past a hard limit, and Advisory where only a margin is missed.
func shortfall(pastLimit bool) result.Verdict {
	if pastLimit {
		return result.Fail
	}
	return result.Advisory
}

// premise settles a number that a function's settings follow from, but that goes into no relay.
func (w *work) premise(s *setting, a advice) {
	if w.settle(s, a) {
		w.out.Values[len(w.out.Values)-1].Setting = false
	}
}
