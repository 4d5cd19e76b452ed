package simulate

import (
	"slices"
	"strconv"
	"time"

	"genprot/app/internal/screen/kit"
	"genprot/app/internal/view"
	"genprot/engine/plot"
	"genprot/engine/quantity"
	"genprot/engine/sim"
	"genprot/engine/study"
)

// player shows a run at one moment, and moves that moment.
type player struct {
	*kit.Workspace
	run     *sim.Run
	version int
	// states are the run's samples for each of the loci.
	states       [2][]plot.State
	loci, charts []plot.Figure
	excursion    []study.Edit

	time, end float64
	playing   bool
	// speed is simulated seconds for each real one. Zero fits the run into fittedPlay.
	speed float64
	plane int
}

// fittedPlay is how long a run takes to play, in seconds, unless a speed is chosen.
const fittedPlay = 8

// load takes a run if it is new. It stands at its end, with the whole locus drawn.
func (p *player) load(w *kit.Workspace, r *sim.Run, version int) {
	if p.run == r {
		return
	}
	a := w.Analysis.Assessment
	p.Workspace, p.run, p.version, p.playing = w, r, version, false
	p.states, p.loci, p.charts = [2][]plot.State{r.RelayStates(), r.States()}, r.Loci(a, false), r.Charts(a)
	p.excursion = r.Excursion(a.Plant.Frequency)
	p.end = r.Traces.Time[len(r.Traces.Time)-1]
	p.time = p.end
}

func (p *player) seek(to float64) { p.time, p.playing = min(max(to, 0), p.end), false }

func (p *player) toggle() {
	if p.playing = !p.playing; p.playing && p.time >= p.end {
		p.time = 0
	}
}

func (p *player) advance(elapsed time.Duration) {
	speed := p.speed
	if speed == 0 {
		speed = p.end / fittedPlay
	}
	if p.time += speed * elapsed.Seconds(); p.time >= p.end {
		p.seek(p.end)
	}
}

func (p *player) transport() view.Node {
	play := view.Button{Key: "play", Label: "Play", Icon: view.IconPlay, IconOnly: true, Style: view.Primary, OnPress: p.toggle}
	if p.playing {
		play.Label, play.Icon = "Pause", view.IconPause
		p.Animate(p.advance)
	}
	speed := view.Select{Key: "play.speed", Label: "Speed", HideLabel: true, Segmented: true, Value: quantity.Exact(p.speed),
		Options:  []view.Option{{Value: "0", Label: "All in 8 s"}, {Value: "0.1", Label: "0.1×"}, {Value: "1", Label: "1×"}, {Value: "10", Label: "10×"}},
		OnChange: func(v string) { p.speed, _ = strconv.ParseFloat(v, 64) }}
	step := 0.01
	if times := p.run.Traces.Time; len(times) > 1 {
		step = times[1]
	}
	slider := view.Slider{Key: "play.time", Label: "Time", Max: max(p.end, step), Step: step, Value: p.time, Text: sim.Clock(p.time), OnChange: p.seek}
	latest := "The unit is steady."
	if i := p.latestEvent(); i >= 0 {
		latest = sim.Clock(p.run.Events[i].Time) + " · " + p.run.Events[i].Message
	}
	// While it plays the event keeps to one line, so that the figures below stand still.
	return view.Box{Key: "transport", Label: "Playback", Surface: view.Card, Children: []view.Node{
		kit.Line(play, kit.Grow(slider)), view.Text{Text: latest, Clip: p.playing}, kit.Row(speed)}}
}

// minor events are left out of the list until they are asked for.
func minor(e sim.Event) bool { return e.Action == "dropout" || e.Action == "blocked" }

func (p *player) latestEvent() int {
	for i, e := range slices.Backward(p.run.Events) {
		if e.Time <= p.time && !minor(e) {
			return i
		}
	}
	return -1
}

func (p *player) key(f plot.Figure) string { return "figure." + f.ID + "." + p.run.Scenario.Name }

func (p *player) locus() view.Node {
	states, now := p.states[p.plane], p.run.SampleAt(p.time)
	choice := view.Select{Key: "locus", Label: "Locus", HideLabel: true, Segmented: true, Value: strconv.Itoa(p.plane),
		Options: []view.Option{{Value: "0", Label: "R-X"}, {Value: "1", Label: "P-Q"}}, OnChange: func(v string) { p.plane, _ = strconv.Atoi(v) }}
	f := p.loci[p.plane]
	return p.Figure(kit.Figure{Of: f, Key: p.key(f), Version: p.version, Trail: states[:now+1], Point: &states[now], Choices: choice})
}

const traceHeight = 190

func (p *player) traces() []view.Node {
	nodes := make([]view.Node, len(p.charts))
	for i, f := range p.charts {
		cursor := p.time
		nodes[i] = p.Figure(kit.Figure{Of: f, Key: p.key(f), Version: p.version, Cursor: &cursor, Plain: true, Height: traceHeight,
			OnPick: func(at plot.Point) { p.seek(at.X) }})
	}
	return nodes
}

// listed is how many events are shown on either side of the present one.
const listed = 40

func (p *player) events() view.Node {
	const minorKey = "events.minor"
	all, latest := p.IsOpen(minorKey, false), p.latestEvent()
	var shown []int
	for i, e := range p.run.Events {
		if all || !minor(e) {
			shown = append(shown, i)
		}
	}
	note := p.run.Omission()
	if len(shown) > 2*listed {
		at, _ := slices.BinarySearch(shown, latest)
		first := min(max(at-listed, 0), len(shown)-2*listed)
		note = "These are the " + strconv.Itoa(2*listed) + " events nearest the present time, of " + strconv.Itoa(len(shown)) + ". " + note
		shown = shown[first : first+2*listed]
	}
	list := view.Box{Key: "events.list", Tight: true}
	for _, i := range shown {
		e := p.run.Events[i]
		row := view.Button{Key: "event." + strconv.Itoa(i), Label: sim.Clock(e.Time) + " · " + e.Message, Style: view.Item, Selected: i == latest, OnPress: func() { p.seek(e.Time) }}
		switch e.Action {
		case sim.Trip:
			row.Badge = view.Badge{Text: "Trip", Tone: view.Bad}
		case sim.Alarm, sim.Transfer:
			row.Badge = view.Badge{Text: kit.Capital(e.Action), Tone: view.Warning}
		}
		list.Children = append(list.Children, row)
	}
	return kit.Card("Sequence of events", view.Checkbox{Key: minorKey, Label: "With dropouts and blocks", Checked: all, OnChange: func(on bool) { p.SetOpen(minorKey, on) }},
		list, kit.Muted(note))
}
