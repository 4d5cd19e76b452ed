// Package plot describes figures as data. It knows what is to be shown, and
// nothing of size, colour or type.
package plot

// Figure is a plot that is built only when it is wanted.
type Figure struct {
	// ID names the figure on the command line: "40", "capability", "prc024.voltage".
	ID    string
	Title string
	// Planes lists the planes in which it can be drawn, its own first. It is
	// empty for a figure with no choice.
	Planes []Plane
	// Scalable says that Options.Units applies.
	Scalable bool
	Build    func(Options) Plot
}

// Plane is the pair of axes for a figure of impedance or power.
type Plane string

// The planes. The empty Plane is the figure's own.
const (
	RX Plane = "r-x"
	PQ Plane = "p-q"
)

// Units is the side of the instrument transformers on which a figure is drawn.
type Units string

// The units of a figure. The empty Units is the figure's own.
const (
	Secondary Units = "secondary"
	Primary   Units = "primary"
	PerUnit   Units = "per-unit"
)

// Units gives the plane's own: a relay is set in secondary ohms, and a machine is run in megawatts.
func (p Plane) Units() Units {
	if p == PQ {
		return Primary
	}
	return Secondary
}

// Options are the reader's choices. The zero value gives the figure's own.
type Options struct {
	Plane Plane
	Units Units
	// Voltage, in per unit, carries curves between P-Q and R-X. Zero means 1.
	Voltage float64
}

// Point is a place in the axes' own units.
type Point struct{ X, Y float64 }

// Plot is one set of axes and what stands on them.
type Plot struct {
	Title string
	// Caption says how to read the plot, and what it assumes.
	Caption string
	X, Y    Axis
	// EqualScale gives a unit the same length on both axes, so that circles are
	// round. The ranges are then the least that must be in view.
	EqualScale bool
	Series     []Series
	Marks      []Mark
	Bars       []Bar
	Handles    []Handle
	// Locate places an operating state on the axes. It is nil where none has a
	// place. On a plot of time, the coordinate of time is State.Time.
	Locate func(State) (Point, bool)
}

// Axis is a scale. Where Min equals Max, it is fitted to the data. Curves may
// run beyond it, and are clipped.
type Axis struct {
	Label, Unit string
	Min, Max    float64
	Log         bool
}

// Role is what a curve means. It decides how the curve is drawn.
type Role int

// The roles. Curves of one role in a plot are told apart by their order.
const (
	Relay     Role = iota // a protection element's characteristic
	Damage                // a capability or withstand curve
	Limiter               // an excitation limiter
	Stability             // a stability limit
	Standard              // a boundary that a standard sets
	Trace                 // a locus, a decrement curve, a simulated quantity
	Reference             // a construction line, or another relay
)

// Series is one entry of the legend.
type Series struct {
	// Label is empty for a line that needs no legend.
	Label string
	Role  Role
	// Lines are the separate strokes of the curve.
	Lines [][]Point
	// Shade tints the inside of each line, taken as closed.
	Shade bool
}

// Line is a series of one stroke.
func Line(label string, role Role, points ...Point) Series {
	return Series{Label: label, Role: role, Lines: [][]Point{points}}
}

// Mark is a labelled point.
type Mark struct {
	Label string
	Role  Role
	At    Point
}

// Bar is a span of X on a named row. A plot with bars has its rows, top to
// bottom in order of first use, in place of the Y axis; its series then stand
// for upright lines at their first X.
type Bar struct {
	Row, Label string
	Role       Role
	From, To   float64
}

// Handle is a place where a setting can be dragged.
type Handle struct {
	Label string
	At    Point
	// Key is the study's key, and Text what to enter there for a drag to a point.
	Key  string
	Text func(to Point) string
}

// State is an operating point of the generator, in per unit of its rating.
type State struct {
	P, Q, Voltage, I2 float64
	// Frequency is in hertz.
	Frequency float64
	// Time, in seconds, is how long the state has lasted.
	Time float64
}
