package functions

import (
	"strings"

	"genprot/app/internal/screen/kit"
	"genprot/app/internal/view"
	"genprot/engine/plant"
	"genprot/engine/plot"
	"genprot/engine/quantity"
	"genprot/engine/result"
)

// probe is a steady operating point to try the settings on. It is no part of the study.
type probe struct {
	typed map[string]string
	// good holds the last value of each that could be read, in the engine's unit.
	good    map[string]float64
	figures kit.Memo[[]plot.Figure]
}

// dial is one quantity of the point: within bounds what may be typed, and slide what the slider covers.
type dial struct {
	name, label   string
	scale         quantity.Scale
	within, slide quantity.Range
	usual         float64
	into          *float64
}

func dials(p *plant.Plant, s *plot.State) []dial {
	span := func(least, most float64) quantity.Range { return quantity.Range{Min: least, Max: most} }
	hz := p.Frequency
	return []dial{
		{"p", "Real power", p.Scales.MW, span(-10, 10), span(-0.2, 1.3), p.Pn, &s.P},
		{"q", "Reactive power", p.Scales.Mvar, span(-10, 10), span(-1.5, 1.5), 0, &s.Q},
		{"voltage", "Voltage", quantity.PrimaryVoltage(p.Generator.Voltage), span(0.01, 3), span(0.4, 1.5), 1, &s.Voltage},
		{"frequency", "Frequency", quantity.Frequency, span(hz/10, 3*hz), span(0.9*hz, 1.1*hz), hz, &s.Frequency},
		{"i2", "Negative-sequence current", quantity.PrimaryCurrent(p.Generator.Current()).In(quantity.Percent, 100), span(0, 10), span(0, 1), 0, &s.I2},
		{"time", "Lasting, for the plots of time", p.Scales.Time, span(0.001, 1e6), span(0, 0), 10, &s.Time},
	}
}

func (p *probe) view(w *kit.Workspace) []view.Node {
	if p.typed == nil {
		p.typed, p.good = map[string]string{}, map[string]float64{}
	}
	var state plot.State
	var controls []view.Node
	for _, d := range dials(w.Analysis.Plant, &state) {
		controls = append(controls, p.control(d))
	}
	found := w.Analysis.Probe(state)
	var operations, distances result.Values
	for _, v := range found.Values {
		if strings.HasSuffix(v.ID, ".time") {
			operations = append(operations, v)
		} else {
			distances = append(distances, v)
		}
	}
	outcome := kit.Card("What operates", w.Values(operations), w.Findings(found.Checks))
	if operations == nil {
		outcome.Children[1] = kit.Body("Nothing that is set operates at this point.")
	}
	left := []view.Node{kit.Title("Probe", ""), kit.Muted(found.About), kit.Grid(150, controls...), outcome}
	figures := p.figures.Get(w, func() []plot.Figure { return locating(w.Analysis.Figures()) })
	like := kit.Figure{Key: "probe.figure", Point: &state}
	every := w.Fold("probe.every", false, []view.Node{kit.Strong("The point on every figure")}, func() []view.Node {
		var all []view.Node
		for _, f := range figures {
			all = append(all, w.Figure(kit.Figure{Of: f, Key: "probe.every." + f.ID, Point: &state}))
		}
		return []view.Node{kit.Grid(420, all...)}
	})
	right := []view.Node{w.Figures("probe.figures", figures, like)}
	if listed := kit.Card("Distances", w.Values(distances)); w.Narrow() {
		right = append(right, listed) // so that the figure stays near the sliders
	} else {
		left = append(left, listed)
	}
	return append([]view.Node{w.Beside(left, right), every}, w.Tables(&found)...)
}

// locating picks the figures on which an operating point has a place.
func locating(figures []plot.Figure) []plot.Figure {
	var picked []plot.Figure
	for _, f := range figures {
		if f.Build(plot.Options{}).Locate != nil {
			picked = append(picked, f)
		}
	}
	return picked
}

// control reads a dial into its place in the state, and gives its field and slider.
func (p *probe) control(d dial) view.Node {
	typed, unit := p.typed[d.name], d.scale.Unit
	field := view.Field{Key: "probe." + d.name, Label: d.label, Value: typed, Numeric: true, Placeholder: quantity.Number(d.usual * d.scale.Shown),
		OnInput: func(text string) { p.typed[d.name] = text }}
	full := kit.WithUnit(typed, string(unit))
	if full == "" || full != strings.TrimSpace(typed) {
		field.Unit = unit.Symbol()
	}
	if v, err := d.scale.Parse(full, d.within); full == "" {
		p.good[d.name] = d.usual
	} else if err == nil {
		p.good[d.name] = v
	} else {
		field.Error = kit.Sentence(err.Error())
	}
	*d.into = p.good[d.name]
	if d.slide == (quantity.Range{}) {
		return field
	}
	return view.Box{Tight: true, Children: []view.Node{field, view.Slider{Key: "probe.slide." + d.name, Label: d.label, HideLabel: true,
		Min: d.slide.Min, Max: d.slide.Max, Step: (d.slide.Max - d.slide.Min) / 300, Value: *d.into, Text: d.scale.Show(*d.into),
		OnChange: func(v float64) { p.typed[d.name] = quantity.Figures(v*d.scale.Shown, 4) }}}}
}
