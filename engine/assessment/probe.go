package assessment

import (
	"math"
	"slices"

	"genprot/engine/curve"
	"genprot/engine/element"
	"genprot/engine/plant"
	"genprot/engine/plot"
	"genprot/engine/protection"
	"genprot/engine/quantity"
	"genprot/engine/result"
)

// Measure is what the relays of a healthy unit see at a steady point, with the breaker closed. The
// voltage is balanced, whatever I2 is. With no voltage there is no power, and so no load current.
func (a *Assessment) Measure(s plot.State) element.Measurement {
	p, load := a.Plant, plant.Load{Power: complex(s.P, s.Q), Voltage: s.Voltage}
	current := element.Sequence{Negative: complex(s.I2, 0)}
	m := element.Measurement{Voltage: element.Sequence{Positive: complex(s.Voltage, 0)}, Frequency: s.Frequency, Closed: true,
		ThirdHarmonic: a.Scheme.ThirdHarmonic(s.P) * s.Voltage}
	if s.Voltage > 0 {
		current.Positive = complex(s.P/s.Voltage, -s.Q/s.Voltage)
		m.FieldCurrent, m.SystemVoltage = p.FieldCurrent(load).Value, p.HighSide(load).Or(s.Voltage)
	}
	m.Current, m.TerminalCurrent, m.BreakerCurrent, m.SystemCurrent = current, current, current, current
	m.AuxiliaryVoltage = p.AuxiliaryVoltage(s.Voltage, m.SystemVoltage)
	return m
}

// Probe says what would operate at a steady point and when, as values ELEMENT.time,
// and how far the point is from each limit.
func (a *Assessment) Probe(s plot.State) result.Section {
	p, m := a.Plant, a.Measure(s)
	out := result.Section{ID: "probe", Title: "Operating point", About: "What would operate if the unit stayed at this point, and how far the point is from each limit. A negative distance is beyond the limit."}
	operations := element.Steady(a.Scheme.Elements(), p.Frequency, &m)
	for _, o := range operations {
		verb := " alarms after"
		if o.Element.Actions.Trips() {
			verb = " trips after"
		}
		out.Derive(o.Element.ID+".time", o.Element.Label+verb, &p.Scales.Time, o.Time, result.Working{Formula: "The stage's time at this point", Numbers: a.seen(a.Scheme.Stage(o.Element.ID), &m)})
	}
	a.distances(&out, s)
	for _, unset := range a.Scheme.Unset() {
		out.Add(result.Check{ID: unset.Function.ID + ".settings", Title: unset.Function.Device + " is not wholly set, so it may operate unseen"}.Lacking(unset.Needs...))
	}
	out.Tables = []result.Listing{func() result.Table {
		table := result.Table{Title: "Each stage", Columns: []string{"Stage", "What it sees", "Operates after"}}
		for _, stage := range a.Scheme.Stages {
			const idle = "does not operate"
			time := idle
			if i := slices.IndexFunc(operations, func(o element.Operation) bool { return o.Element == &stage.Element }); i >= 0 {
				time = p.Scales.Time.Show(operations[i].Time)
			}
			if seen := a.seen(stage, &m); seen != "" || time != idle {
				table.Add(stage.Label, seen, time)
			}
		}
		return table
	}}
	return out
}

// seen sets what a stage measures beside its setting. It is empty for a stage that no steady point can test.
func (a *Assessment) seen(s *protection.Stage, m *element.Measurement) string {
	nominal := a.Plant.Frequency
	switch c := s.Characteristic.(type) {
	case *element.Level:
		return s.Scale.Show(m.Level(c.Signal, nominal)) + " against a pickup of " + s.Scale.Show(c.Pickup)
	case *element.Restrained:
		return s.Scale.Show(m.Level(element.Current, nominal)) + " against a pickup of " + s.Scale.Show(c.Pickup*element.Restraint(m.Level(element.LowestVoltage, nominal)))
	case *element.Impedance:
		if m.Current.Positive == 0 {
			return "no current"
		}
		z := m.Voltage.Positive / m.Current.Positive
		seen := s.Scale.Show(curve.Abs(z)) + result.Fill(" at #°", quantity.Round(curve.Angle(z), 3))
		if reach := c.Zone.Reach(curve.Angle(z)); reach > 0 {
			return seen + ", where the zone reaches " + s.Scale.Show(reach)
		}
		return seen + ", away from the zone"
	}
	return ""
}

func (a *Assessment) distances(out *result.Section, s plot.State) {
	p, mvar := a.Plant, &a.Plant.Scales.Mvar
	add := func(id, label string, scale *quantity.Scale, limit, here, sign float64) {
		out.Derive("distance."+id, "Distance to "+label, scale, sign*(limit-here),
			result.Working{Formula: "The limit against this point", Numbers: scale.Show(limit) + " against " + scale.Show(here)})
	}
	if len(p.Capabilities) > 0 {
		c := &p.Capabilities[0]
		name := "the capability curve"
		if c.Assumed != nil {
			name = "the estimated capability curve"
		}
		add("capability.lagging", name+", overexcited", mvar, c.Lagging(s.P), s.Q, 1)
		add("capability.leading", name+", underexcited", mvar, c.Leading(s.P), s.Q, -1)
	}
	rating := quantity.ApparentPower.In(quantity.MVA, p.Generator.Rating)
	add("stator", "rated stator current", &rating, s.Voltage, math.Hypot(s.P, s.Q), 1)
	uel, _ := p.UEL(s.Voltage, p.Excitation.UELExponent.Or(0)).Span(s.P)
	add("uel", "the underexcitation limiter", mvar, uel, s.Q, -1)
	if limit := p.StabilityLimit(s.Voltage); limit.Given {
		add("stability", "the stability limit", mvar, plant.Floor(limit.Value, s.P), s.Q, -1)
	}
	for _, zone := range a.Scheme.Of("40") {
		add(zone.ID, zone.Label, mvar, zone.Zone().Threshold(s.P, s.Voltage), s.Q, -1)
	}
	if oel, field := p.Excitation.OELPickup, p.FieldCurrent(plant.Load{Power: complex(s.P, s.Q), Voltage: s.Voltage}); oel.Given && field.Given {
		add("oel", "the overexcitation limiter, without saturation", &quantity.Fraction, oel.Value, field.Value, 1)
	}
	for _, l := range p.FluxLimits() {
		if l.Continuous.Given {
			add("vhz."+l.Owner, "the "+l.Owner+"'s continuous V/Hz", &quantity.Fraction, l.Continuous.Value, s.Voltage*p.Frequency/s.Frequency, 1)
		}
	}
	if i2 := p.Generator.I2Continuous; i2.Given {
		add("i2", "continuous I₂", &quantity.Fraction, i2.Value, s.I2, 1)
	}
}
