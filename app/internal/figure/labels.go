package figure

import (
	"math"
	"slices"

	"genprot/app/internal/scene"
	"genprot/engine/plot"
)

// labeller sets each label beside its subject, clear of the other labels and, where it can, of the curves.
type labeller struct {
	figure *Figure
	wanted []label
	// taken holds the subjects and the labels, and placed the labels alone.
	taken, placed []scene.Rect
}

type label struct {
	text    string
	subject scene.Rect
}

// add keeps labels off a subject, and asks for one beside it unless the text is empty.
func (l *labeller) add(text string, subject scene.Rect) {
	l.taken = append(l.taken, subject)
	if text != "" {
		l.wanted = append(l.wanted, label{text, subject})
	}
}

// cover keeps labels off something drawn on top. It stands for any subject that it hides, whose label then lies beside it.
func (l *labeller) cover(over scene.Rect) {
	l.taken = append(l.taken, over)
	for i := range l.wanted {
		if subject := &l.wanted[i].subject; over.Contains(centreOf(*subject)) {
			*subject = over
		}
	}
}

// sides are the directions in which a label may stand from its subject, the likeliest first.
var sides = [...]scene.Point{{X: 1}, {Y: -1}, {X: -1}, {Y: 1}, {X: 1, Y: -1}, {X: -1, Y: -1}, {X: 1, Y: 1}, {X: -1, Y: 1}}

// gaps are the distances at which a label may stand, in ems. Beyond the first it needs a leader.
var gaps = [...]float64{0.2, 1.4, 2.8, 4.4, 6.2}

// draw leaves out a label for which there is no room: zooming or reading off still finds it.
func (l *labeller) draw() {
	f := l.figure
	font := scene.Font{Size: 0.92 * f.font.Size}
	leading := 1.2 * font.Size
	var words []scene.Item
	for _, wanted := range l.wanted {
		lines := font.Wrap(wanted.text, min(0.5*f.Area.Width, 16*font.Size))
		size := scene.Point{Y: leading * float64(len(lines))}
		for _, line := range lines {
			size.X = max(size.X, font.Width(line)+0.3*font.Size)
		}
		box, far, found := l.find(wanted.subject, size)
		if !found {
			continue
		}
		l.taken, l.placed = append(l.taken, box), append(l.placed, box)
		if far {
			end := nearestIn(box, centreOf(wanted.subject))
			f.Scene.Add(scene.Line(nearestIn(wanted.subject, end), end, f.pen(scene.Ink, 0.8)))
		}
		words = append(words, scene.Box(box, scene.Stroke{}, scene.Fill{Colour: scene.Paper, Transparency: 0.25}))
		for i, line := range lines {
			at := scene.Point{X: box.X + 0.15*font.Size, Y: font.Centred(box.Y + leading*(float64(i)+0.5))}
			words = append(words, scene.Text{At: at, Text: line, Font: font, Colour: scene.Ink})
		}
	}
	f.Scene.Add(words...)
}

// find gives the best box of a size for a subject's label, and whether it is far enough off to need a leader.
func (l *labeller) find(subject scene.Rect, size scene.Point) (best scene.Rect, far, found bool) {
	area, em, centre := l.figure.Area, l.figure.font.Size, centreOf(subject)
	nearby := l.segmentsIn(subject.Grown(gaps[len(gaps)-1]*em + max(size.X, size.Y)))
	least := math.Inf(1)
	for ring, gap := range gaps {
		for turn, side := range sides {
			cost := float64(ring) + 0.05*float64(turn)
			if cost >= least {
				return best, far, found
			}
			reach := gap * em / math.Hypot(side.X, side.Y)
			box := scene.Rect{
				X: centre.X - size.X/2 + side.X*((subject.Width+size.X)/2+reach), Width: size.X,
				Y: centre.Y - size.Y/2 + side.Y*((subject.Height+size.Y)/2+reach), Height: size.Y,
			}
			box.X = max(min(box.X, area.Right()-size.X-1), area.X+1)
			box.Y = max(min(box.Y, area.Bottom()-size.Y-1), area.Y+1)
			if l.collides(box) {
				continue
			}
			cost += l.crowding(box)
			if hidden := lengthIn(box, nearby); hidden > 0 {
				cost += 2.2 + hidden/(2*em)
			}
			if cost += l.confusion(subject, box, ring > 0); cost < least {
				best, far, found, least = box, ring > 0, true, cost
			}
		}
	}
	return best, far, found
}

// confusion is the cost of a place from which a label would seem to name something else:
// one that is as near another subject, or one whose leader runs behind another label or along an axis.
func (l *labeller) confusion(subject, box scene.Rect, led bool) (cost float64) {
	const misread = 3
	end := nearestIn(box, centreOf(subject))
	axes := l.figure.Place(plot.Point{})
	near := func(a, b float64) bool { return math.Abs(a-b) < 0.3*l.figure.font.Size }
	if from := centreOf(subject); led && (near(from.X, axes.X) && near(end.X, axes.X) || near(from.Y, axes.Y) && near(end.Y, axes.Y)) {
		cost += misread
	}
	for _, other := range l.taken {
		if other.Overlaps(subject) {
			continue
		}
		if _, _, crosses := other.Cut(centreOf(subject), end); led && crosses {
			cost += misread
		}
	}
	for _, other := range l.wanted {
		if other.subject != subject && apart(box, other.subject) < min(apart(box, subject), l.figure.font.Size)+0.3*l.figure.font.Size {
			cost += misread
		}
	}
	return cost
}

// crowding is the cost of a place so close to another label that the two would read as one.
func (l *labeller) crowding(box scene.Rect) float64 {
	if slices.ContainsFunc(l.placed, box.Grown(0.4*l.figure.font.Size).Overlaps) {
		return 1.5
	}
	return 0
}

// apart is the distance between the nearest edges of two rectangles.
func apart(a, b scene.Rect) float64 {
	return math.Hypot(max(a.X-b.Right(), b.X-a.Right(), 0), max(a.Y-b.Bottom(), b.Y-a.Bottom(), 0))
}

func (l *labeller) collides(box scene.Rect) bool {
	for _, other := range l.taken {
		if box.Overlaps(other) {
			return true
		}
	}
	return false
}

func (l *labeller) segmentsIn(r scene.Rect) [][2]scene.Point {
	var segments [][2]scene.Point
	for _, c := range l.figure.curves {
		for _, run := range c.runs {
			for i := 1; i < len(run); i++ {
				if from, to, ok := r.Cut(run[i-1], run[i]); ok {
					segments = append(segments, [2]scene.Point{from, to})
				}
			}
		}
	}
	return segments
}

func lengthIn(box scene.Rect, segments [][2]scene.Point) float64 {
	length := 0.0
	for _, segment := range segments {
		if from, to, ok := box.Cut(segment[0], segment[1]); ok {
			length += from.Distance(to)
		}
	}
	return length
}

func centreOf(r scene.Rect) scene.Point { return scene.Point{X: r.X + r.Width/2, Y: r.Y + r.Height/2} }

func nearestIn(r scene.Rect, p scene.Point) scene.Point {
	return scene.Point{X: min(max(p.X, r.X), r.Right()), Y: min(max(p.Y, r.Y), r.Bottom())}
}
