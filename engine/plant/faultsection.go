package plant

import (
	"math"

	"genprot/engine/plot"
	"genprot/engine/quantity"
	"genprot/engine/result"
	"genprot/engine/study"
)

const faultSource = "Symmetrical components: see Methods in the manual"

var periodNames = [...]string{"subtransient", "transient", "steady"}

// faults adds the machine's fault currents, the table of every fault, and the decrement curve.
func (p *Plant) faults(s *result.Section) {
	amperes, known := p.Generator.Current(), false
	for period, symbol := range [...]string{"X″d", "X′d", "Xd"} {
		name, x := periodNames[period], p.reactance(Period(period))
		if !x.Given {
			continue
		}
		known = true
		s.Derive("fault.terminals."+name, "Generator's primary current into a three-phase fault at its terminals, "+name, &quantity.Kiloamperes, amperes/x.Value,
			result.Work(faultSource, "I / "+symbol, "# kA / #", amperes/1e3, x.Value))
		if p.Xt.Given && !p.Direct {
			s.Derive("fault.high_side."+name, "Generator's primary current into a three-phase fault on the high side, "+name, &quantity.Kiloamperes, amperes/(x.Value+p.Xt.Value),
				result.Work(faultSource, "I / ("+symbol+" + Xt), at the terminals", "# kA / (# + #)", amperes/1e3, x.Value, p.Xt.Value))
		}
	}
	if known {
		s.Tables = append(s.Tables, p.faultTable)
	}
	if d, g := p.Decrement(Fault{Terminals: true}, 1), &p.Generator; d.Given {
		sub, transient := p.reactance(Subtransient).Value, p.reactance(Transient).Value
		s.Derive("fault.td_subtransient", "Short-circuit time constant T″d", &p.Scales.Time, d.Value.Fast,
			result.Work(faultSource, "T″do × X″d / X′d", "# s × # / #", g.TdoSubtransient.Value, sub, transient))
		s.Derive("fault.td_transient", "Short-circuit time constant T′d", &p.Scales.Time, d.Value.Slow,
			result.Work(faultSource, "T′do × X′d / Xd", "# s × # / #", g.TdoTransient.Value, transient, p.X.Xd.Value))
		s.Figures = append(s.Figures, plot.Figure{ID: "decrement", Title: "Fault current against time", Build: p.decrementFigure})
	}
}

// Site is a place for a fault, and its name.
type Site struct {
	Name string
	Fault
}

// Sites lists the terminals, the high side and each line's end.
func (p *Plant) Sites() []Site {
	sites := []Site{{"Terminals", Fault{Terminals: true}}}
	if !p.Direct {
		sites = append(sites, Site{Name: "High side"})
	}
	for i := range p.Lines {
		sites = append(sites, Site{"End of " + p.Lines[i].Name, Fault{Line: &p.Lines[i], Along: 1}})
	}
	return sites
}

func (p *Plant) faultTable() result.Table {
	table := result.Table{Title: "Faults",
		Columns: []string{"Place", "Fault", "Period", "Generator, pu", "I₂, pu", "Voltage, pu", "High side, kA", "Its neutral, kA", "In the fault, kA"},
		Note: "Bolted faults from no load at rated voltage, on the strongest system, with the field held and no DC offset. " +
			"The voltage is the lowest between two phases at the terminals. A line is open at its far end. The current in the fault is at the voltage of its own place."}
	var inputs []study.Input
	for _, site := range p.Sites() {
		for site.Kind = ThreePhase; site.Kind <= PhaseToGround; site.Kind++ {
			for period, name := range periodNames {
				levels := p.Fault(site.Fault, Period(period))
				if inputs = append(inputs, levels); levels.Given {
					table.Add(append([]string{site.Name, site.Kind.String(), name}, p.faultCells(site.Fault, levels.Value)...)...)
				}
			}
		}
	}
	if missing := study.Missing(inputs...); missing != nil {
		table.Note += " Some faults are left out. " + result.Check{}.Lacking(missing...).Message
	}
	return table
}

func (p *Plant) faultCells(f Fault, l FaultLevels) []string {
	high := p.HighAmperes().Or(math.NaN()) / 1e3
	through, neutral, total := l.Through*high, l.Neutral*high, l.Total*high
	if f.Terminals {
		total = l.Total * p.Generator.Current() / 1e3
	}
	if !p.Strongest.Given {
		total = math.NaN()
	}
	if p.Direct || f.Terminals && !p.Strongest.Given {
		through, neutral = math.NaN(), math.NaN()
	}
	var cells []string
	for _, v := range []float64{l.Current, l.Negative, l.Voltage, through, neutral, total} {
		cells = append(cells, quantity.Figures(math.Round(v*1e6)/1e6, 3))
	}
	return cells
}

// Trace samples a decrement at times evenly spread on a logarithmic axis, from first to last.
func (d *Decrement) Trace(first, last float64, point func(t float64, l FaultLevels) plot.Point) []plot.Point {
	points := make([]plot.Point, 81)
	for i := range points {
		t := first * math.Pow(last/first, float64(i)/float64(len(points)-1))
		points[i] = point(t, d.At(t))
	}
	return points
}

func (p *Plant) decrementFigure(plot.Options) plot.Plot {
	const first, last = 0.01, 30
	figure := plot.Plot{Title: "Fault current against time", X: plot.Axis{Label: "Time", Unit: "s", Min: first, Max: last, Log: true},
		Y:       plot.Axis{Label: "Generator current", Unit: "pu"},
		Caption: "From no load, with the field held unless the legend says otherwise. An exciter fed from the terminals loses its supply in a close fault, and the current then dies away."}
	draw := func(label string, role plot.Role, f Fault, field, offsetDecay float64) {
		d := p.Decrement(f, field)
		if !d.Given {
			return
		}
		figure.Series = append(figure.Series, plot.Line(label, role, d.Value.Trace(first, last, func(t float64, l FaultLevels) plot.Point {
			offset := math.Sqrt2 * d.Value.Periods[Subtransient].Current * math.Exp(-t/offsetDecay)
			current := math.Hypot(l.Current, offset)
			figure.Y.Max = max(figure.Y.Max, 1.05*current)
			return plot.Point{X: t, Y: current}
		})...))
	}
	terminals := Fault{Terminals: true}
	draw("Terminals, three-phase", plot.Trace, terminals, 1, 0)
	if ta := p.Generator.Ta; ta.Given {
		draw("The same with full DC offset", plot.Reference, terminals, 1, ta.Value)
	}
	if ceiling := p.Excitation.Ceiling; ceiling.Given {
		draw("The same with the field at its ceiling", plot.Limiter, terminals, ceiling.Value*p.RatedField(), 0)
	}
	if !p.Direct {
		draw("High side, three-phase", plot.Relay, Fault{}, 1, 0)
	}
	draw("High side, phase to phase", plot.Relay, Fault{Kind: PhaseToPhase}, 1, 0)
	figure.Series = append(figure.Series, plot.Line("Rated current", plot.Reference, plot.Point{X: first, Y: 1}, plot.Point{X: last, Y: 1}))
	return figure
}
