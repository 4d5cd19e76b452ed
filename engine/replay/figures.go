package replay

import (
	"math"
	"slices"

	"genprot/engine/exchange/comtrade"
	"genprot/engine/internal/wiring"
	"genprot/engine/plot"
)

// columns is how many stretches a long trace is cut into. Each keeps its least and greatest point.
const columns = 800

// thinned gives n points as a line, or as few as keep its outline. Missing values are left out.
func thinned(n int, at func(int) plot.Point) []plot.Point {
	var line []plot.Point
	width := max(1, n/columns)
	for from := 0; from < n; from += width {
		low, high := plot.Point{Y: math.Inf(1)}, plot.Point{Y: math.Inf(-1)}
		for i := from; i < min(n, from+width); i++ {
			p := at(i)
			if p.Y < low.Y {
				low = p
			}
			if p.Y > high.Y {
				high = p
			}
		}
		switch {
		case low.Y > high.Y:
		case low.X < high.X:
			line = append(line, low, high)
		case low.X > high.X:
			line = append(line, high, low)
		default:
			line = append(line, low)
		}
	}
	return line
}

var timeAxis = plot.Axis{Label: "Time", Unit: "s"}

// Waveform plots one analog channel, counted from 1, as it was recorded.
func Waveform(r *comtrade.Record, channel int) plot.Plot {
	a := &r.Analog[channel-1]
	line := thinned(len(r.Times), func(k int) plot.Point { return plot.Point{X: r.Times[k], Y: a.Values[k]} })
	return plot.Plot{Title: a.Name, X: timeAxis, Y: plot.Axis{Label: a.Name, Unit: a.Unit}, Series: []plot.Series{plot.Line("", plot.Trace, line...)}}
}

// curveOf is one quantity of the trace, which is drawn if the record has what it needs.
type curveOf struct {
	label string
	needs wiring.Set
	value func(*moment) float64
}

func (o *Outcome) figures() []plot.Figure {
	if len(o.trace) == 0 {
		return nil
	}
	var figures []plot.Figure
	add := func(id, title string, y plot.Axis, curves ...curveOf) {
		if curves = slices.DeleteFunc(curves, func(c curveOf) bool { return c.needs&^o.has != 0 }); len(curves) > 0 {
			figures = append(figures, plot.Figure{ID: "replay." + id, Title: title, Build: func(plot.Options) plot.Plot { return o.against(title, y, curves) }})
		}
	}
	volts, amperes, rating := wiring.Of(wiring.Voltage), wiring.Of(wiring.Current), o.a.Plant.Generator.Rating
	add("phasors", "Voltage and current", plot.Axis{Label: "Magnitude", Unit: "pu"},
		curveOf{"V₁", volts, func(m *moment) float64 { return m.Voltage }},
		curveOf{"I₁", amperes, func(m *moment) float64 { return m.current }},
		curveOf{"I₂", amperes, func(m *moment) float64 { return m.I2 }},
		curveOf{"Neutral voltage", wiring.Of(wiring.NeutralVoltage), func(m *moment) float64 { return m.neutral }})
	add("power", "Power", plot.Axis{Label: "Power", Unit: "MW, Mvar"},
		curveOf{"P", volts | amperes, func(m *moment) float64 { return m.P * rating }},
		curveOf{"Q", volts | amperes, func(m *moment) float64 { return m.Q * rating }})
	low, high := o.a.Plant.Frequency, o.a.Plant.Frequency
	for i := range o.trace {
		low, high = min(low, o.trace[i].Frequency), max(high, o.trace[i].Frequency)
	}
	add("frequency", "Frequency", plot.Axis{Label: "Frequency", Unit: "Hz", Min: low - 0.5, Max: high + 0.5},
		curveOf{"", volts, func(m *moment) float64 { return m.Frequency }})
	for _, id := range []string{"21", "40", "78"} {
		if f, found := o.a.Figure(id); found && o.hasPower() {
			figures = append(figures, o.withLocus(f))
		}
	}
	return figures
}

func (o *Outcome) against(title string, y plot.Axis, curves []curveOf) plot.Plot {
	p := plot.Plot{Title: title, X: timeAxis, Y: y, Caption: "Each point is from the cycle and a half before it."}
	for _, c := range curves {
		p.Series = append(p.Series, plot.Line(c.label, plot.Trace, thinned(len(o.trace), func(i int) plot.Point {
			return plot.Point{X: o.trace[i].Time, Y: c.value(&o.trace[i])}
		})...))
	}
	if event, at := o.tripMoment(); at != nil {
		p.Marks = []plot.Mark{{Label: event.Label + " trips", Role: plot.Relay, At: plot.Point{X: at.Time, Y: curves[0].value(at)}}}
	}
	return p
}

func (o *Outcome) tripMoment() (Event, *moment) {
	event, tripped := o.Trip()
	if !tripped {
		return event, nil
	}
	return event, &o.trace[slices.IndexFunc(o.trace, func(m moment) bool { return m.Time >= event.Time })]
}

// withLocus draws the recorded impedance on one of the study's figures.
func (o *Outcome) withLocus(f plot.Figure) plot.Figure {
	build := f.Build
	f.ID, f.Build = "replay."+f.ID, func(options plot.Options) plot.Plot {
		p := build(options)
		p.Handles = nil
		locus := plot.Series{Label: "Recorded locus", Role: plot.Trace}
		var stroke []plot.Point
		for i := 0; i < len(o.trace); i += max(1, len(o.trace)/(4*columns)) {
			if at, ok := p.Locate(o.trace[i].State); ok && o.trace[i].current > flowing {
				stroke = append(stroke, at)
			} else if stroke != nil {
				locus.Lines, stroke = append(locus.Lines, stroke), nil
			}
		}
		if stroke != nil {
			locus.Lines = append(locus.Lines, stroke)
		}
		p.Series = append(p.Series, locus)
		if event, m := o.tripMoment(); m != nil {
			if at, ok := p.Locate(m.State); ok {
				p.Marks = append(p.Marks, plot.Mark{Label: event.Label + " trips", Role: plot.Trace, At: at})
			}
		}
		return p
	}
	return f
}
