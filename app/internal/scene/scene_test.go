package scene

import (
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestClipping(t *testing.T) {
	window := Rect{0, 0, 10, 10}
	pen, tint := Stroke{Colour: Ink, Width: 1}, Fill{Colour: Blue}
	for name, c := range map[string]struct {
		path Path
		want []Item
	}{
		"outside":  {Line(Point{-5, 2}, Point{2, -5}, pen), nil},
		"crossing": {Line(Point{-10, 5}, Point{30, 5}, pen), []Item{Line(Point{0, 5}, Point{10, 5}, pen)}},
		"out and back": {
			Path{Points: []Point{{2, 2}, {5, 2}, {15, 2}, {15, 8}, {5, 8}}, Stroke: pen},
			[]Item{Path{Points: []Point{{2, 2}, {5, 2}, {10, 2}}, Stroke: pen}, Line(Point{10, 8}, Point{5, 8}, pen)},
		},
		"an area is not outlined along the window": {
			Path{Points: []Point{{5, 5}, {25, 5}, {5, 25}}, Closed: true, Stroke: pen, Fill: tint},
			[]Item{
				Box(Rect{5, 5, 5, 5}, Stroke{}, tint),
				Line(Point{5, 5}, Point{10, 5}, pen), Line(Point{5, 10}, Point{5, 5}, pen),
			},
		},
	} {
		var s Scene
		s.AddClipped(c.path, window)
		if diff := cmp.Diff(c.want, s.Items); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func TestCircleStaysNearItsArc(t *testing.T) {
	for _, radius := range []float64{2, 30, 400} {
		points := Circle(Point{}, radius, Stroke{}, Fill{}).Points
		if sag := radius - points[0].Towards(points[1], 0.5).Distance(Point{}); sag > 0.055 {
			t.Errorf("radius %v: a chord is %v inside", radius, sag)
		}
	}
}

func TestWidthComesFromTheFont(t *testing.T) {
	// Every digit of Go Regular advances 1139 units of its 2048.
	if got, want := (Font{Size: 10}).Width("0123"), 4*10*1139.0/2048; math.Abs(got-want) > 1e-9 {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestWrap(t *testing.T) {
	font := Font{Size: 10}
	for text, want := range map[string][]string{
		"":             {""},
		"11 22 333333": {"11 22", "33333", "3"},
		"1\n\n2":       {"1", "", "2"},
		"111.2222":     {"111.", "2222"},
	} {
		if diff := cmp.Diff(want, font.Wrap(text, font.Width("00000"))); diff != "" {
			t.Errorf("%q: %s", text, diff)
		}
	}
	if got := font.Wrap("Ωδ", 0); len(got) != 2 {
		t.Errorf("with no room, got %q", got)
	}
}

func TestShorten(t *testing.T) {
	font := Font{Size: 10}
	if got := font.Shorten(strings.Repeat("Ω", 40), 50); font.Width(got) > 50 || !strings.HasSuffix(got, "Ω…") {
		t.Errorf("got %q", got)
	}
}

func TestPrintable(t *testing.T) {
	for text, want := range map[string]string{
		"X″d ≥ √3 Ω₂":     "X″d ≥ √3 Ω₂",
		"5 ∠ 80°":         "5 @ 80°",
		"Mu\u0308ller\t2": "Müller 2",
		"Trạch":           "Trach",
		"三峡\u200b\x00":    "□□",
	} {
		if got := Printable(text); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestUnpartedJoinsOnlyANumberAndItsUnit(t *testing.T) {
	got := Unparted("At 118 %, 24 stage 1 takes 2 s. It is 5 of 6")
	if want := "At 118\u00a0%, 24 stage 1 takes 2\u00a0s. It is 5 of 6"; got != want {
		t.Errorf("got %+q", got)
	}
}
