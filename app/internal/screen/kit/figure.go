package kit

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"genprot/app/internal/figure"
	"genprot/app/internal/scene"
	"genprot/app/internal/view"
	"genprot/engine"
	"genprot/engine/plot"
)

// Figure is a plot on a page, which can be zoomed, panned and read off, and its settings dragged.
type Figure struct {
	Of plot.Figure
	// Key keeps the reader's choices and zoom. The default is "figure." and the figure's ID.
	Key string
	// Version tells apart the plots that one analysis may have, as of two simulations.
	// The plot is built again only when it or the analysis changes.
	Version int
	// Trail and Point are drawn over the plot, where it can locate them, and are cheap to move.
	Trail []plot.State
	Point *plot.State
	// Cursor is the X of an upright line, such as the present time.
	Cursor *float64
	// OnPick, if set, takes the point that is tapped or clicked.
	OnPick func(plot.Point)
	// Plain leaves out the frame and the caption, for one of a stack of traces.
	// Explained keeps the caption and the exports in view.
	Plain, Explained bool
	// Height, if not zero, is the drawing's.
	Height float64
	// Choices stand in place of the title, to pick among several figures.
	Choices view.Node
}

// liveFigure is what the reader has done to a figure, and what need not be worked out again.
type liveFigure struct {
	Figure
	w       *Workspace
	options plot.Options
	window  figure.Window
	reading *figure.Reading
	pointer pointer

	built builtFrom
	plot  plot.Plot
	laid  figure.Options
	drawn *figure.Figure
	over  overlay
	shown *scene.Scene
}

type builtFrom struct {
	id       string
	analysis *engine.Analysis
	version  int
	options  plot.Options
}

// Figure shows a figure with its controls and caption.
func (w *Workspace) Figure(f Figure) view.Node {
	f.Key = cmp.Or(f.Key, "figure."+f.Of.ID)
	live := w.figures[f.Key]
	if live == nil {
		live = &liveFigure{w: w}
		w.figures[f.Key] = live
	}
	live.Figure = f
	if from := (builtFrom{f.Of.ID, w.Analysis, f.Version, live.options}); from != live.built {
		live.built, live.plot, live.drawn, live.reading = from, f.Of.Build(live.options), nil, nil
	}
	title := cmp.Or(live.plot.Title, f.Of.Title)
	drawing := view.Drawing{Key: f.Key, Label: title, Height: live.height, Scene: live.scene, Grabs: live.grabs, Cursor: live.cursor(), OnInput: live.input}
	if f.Choices == nil {
		f.Choices = Strong(title)
	}
	head := Line(append([]view.Node{Grow(f.Choices)}, live.zoomButtons()...)...)
	box := view.Box{Key: "frame." + f.Key, Label: title, Children: []view.Node{head, drawing}}
	if f.Plain {
		return box
	}
	box.Surface = view.Card
	box.Children = append(box.Children, live.switches())
	if w.IsOpen(f.Key+".help", false) {
		var zoom view.Node
		if !w.roomy() { // the title's line has no room for them
			zoom = Row(live.zoomSteps()...)
		}
		box.Children = append(box.Children, Column(zoom, Body(live.plot.Caption), Muted(figureHelp), live.exports()))
	} else if f.Explained {
		box.Children = append(box.Children, Column(Muted(live.plot.Caption), live.exports()))
	}
	return box
}

const figureHelp = "Point or tap to read off a value. Drag a ringed handle to change its setting. Pinch, or hold Ctrl and scroll, " +
	"to zoom, and drag to pan. By keyboard: + and − zoom, the arrows pan, and Home fits."

// Figures shows one of several figures, with a choice among them whose key is the one given.
func (w *Workspace) Figures(key string, figures []plot.Figure, like Figure) view.Node {
	if len(figures) == 0 {
		return nil
	}
	like.Of = figures[max(0, slices.IndexFunc(figures, func(f plot.Figure) bool { return w.IsOpen(key+"."+f.ID, false) }))]
	if like.Key != "" {
		like.Key += "." + like.Of.ID
	}
	if len(figures) > 1 {
		choice := view.Select{Key: key, Label: "Figure", HideLabel: true, Value: like.Of.ID, OnChange: func(id string) {
			for _, f := range figures {
				w.SetOpen(key+"."+f.ID, f.ID == id)
			}
		}}
		for _, f := range figures {
			choice.Options = append(choice.Options, view.Option{Value: f.ID, Label: f.Title})
		}
		like.Choices = choice
	}
	return w.Figure(like)
}

func (l *liveFigure) zoomButtons() []view.Node {
	fit := IconButton(l.Key+".fit", "Fit the whole figure", view.IconFit, l.fit)
	fit.Disabled = l.window == figure.Window{}
	buttons := []view.Node{nil, nil, fit, nil}
	if !l.Plain {
		buttons[3] = l.w.HelpButton(l.Key+".help", "Caption, help and export for this figure")
	}
	if l.w.roomy() {
		copy(buttons, l.zoomSteps())
	}
	return buttons
}

func (l *liveFigure) zoomSteps() []view.Node {
	return []view.Node{
		IconButton(l.Key+".in", "Zoom in", view.IconPlus, func() { l.zoom(zoomStep) }),
		IconButton(l.Key+".out", "Zoom out", view.IconMinus, func() { l.zoom(1 / zoomStep) }),
	}
}

// switches choose the plane, the units and the voltage, where the figure has a choice.
func (l *liveFigure) switches() view.Node {
	var row []view.Node
	add := func(name, label, value string, segmented bool, options []view.Option, set func(string)) {
		choice := view.Select{Key: l.Key + "." + name, Label: label, HideLabel: true, Value: value, Options: options, Segmented: segmented,
			OnChange: func(value string) { set(value); l.fit() }}
		if segmented {
			row = append(row, choice)
		} else {
			// Each menu's share of the line follows the length of its first option.
			row = append(row, view.Box{Grow: len(options[0].Label), Children: []view.Node{choice}})
		}
	}
	plane := l.options.Plane
	if len(l.Of.Planes) > 0 {
		plane = cmp.Or(plane, l.Of.Planes[0])
	}
	if len(l.Of.Planes) > 1 {
		var planes []view.Option
		for _, p := range l.Of.Planes {
			planes = append(planes, view.Option{Value: string(p), Label: strings.ToUpper(string(p))})
		}
		add("plane", "Plane", string(plane), true, planes, func(v string) { l.options.Plane = plot.Plane(v) })
	}
	if l.Of.Scalable {
		units := []view.Option{{Value: string(plot.Secondary), Label: "Secondary"},
			{Value: string(plot.Primary), Label: "Primary"}, {Value: string(plot.PerUnit), Label: "Per unit"}}
		add("units", "Units", string(cmp.Or(l.options.Units, plane.Units())), false, units, func(v string) { l.options.Units = plot.Units(v) })
	}
	if len(l.Of.Planes) > 1 {
		var voltages []view.Option
		for _, v := range []string{"0.85", "0.90", "0.95", "1.00", "1.05", "1.10"} {
			voltages = append(voltages, view.Option{Value: v, Label: v + " pu"})
		}
		add("voltage", "Terminal voltage", strconv.FormatFloat(cmp.Or(l.options.Voltage, 1), 'f', 2, 64), false, voltages,
			func(v string) { l.options.Voltage, _ = strconv.ParseFloat(v, 64) })
	}
	if row == nil {
		return nil
	}
	return Line(row...)
}

func (l *liveFigure) height(width float64) float64 {
	if l.Height > 0 {
		return l.Height
	}
	// Some of the window is left for the checks below.
	return min(figure.Height(l.plot, figure.Options{Width: width}), max(l.w.Env.Height-340, 430))
}
