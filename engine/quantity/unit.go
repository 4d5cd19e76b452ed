// Package quantity parses, converts and prints numbers with units.
package quantity

import "strings"

// Unit is a unit as results name it.
type Unit string

// The units of results. Ohm, Volt, Ampere and Watt are secondary in a setting.
const (
	None       Unit = ""
	Ohm        Unit = "ohm"
	Volt       Unit = "V"
	Ampere     Unit = "A"
	Watt       Unit = "W"
	Second     Unit = "s"
	Hertz      Unit = "Hz"
	Degree     Unit = "deg"
	PerUnit    Unit = "pu"
	Percent    Unit = "%"
	MW         Unit = "MW"
	Mvar       Unit = "Mvar"
	MVA        Unit = "MVA"
	Kilovolt   Unit = "kV"
	Kiloampere Unit = "kA"
)

// Symbol is the unit as a reader sees it.
func (u Unit) Symbol() string {
	switch u {
	case Ohm:
		return "Ω"
	case Degree:
		return "°"
	}
	return string(u)
}

// dimension is what a typed unit measures, before any base is applied.
type dimension uint8

const (
	bare dimension = iota
	volts
	amperes
	watts
	vars
	voltAmperes
	ohms
	seconds
	cycles
	hertz
	degrees
	perUnit
	percent
	voltsPerHertz
	dimensions
)

// spelling is one way to write a unit. A kilo or mega unit is always primary.
type spelling struct {
	dimension dimension
	factor    float64
	primary   bool
}

var unitNames = []struct {
	names string
	spelling
}{
	{"v volt volts vac", spelling{volts, 1, false}},
	{"kv kilovolt kilovolts", spelling{volts, 1e3, true}},
	{"a amp amps ampere amperes", spelling{amperes, 1, false}},
	{"ma", spelling{amperes, 1e-3, false}},
	{"ka", spelling{amperes, 1e3, true}},
	{"w watt watts", spelling{watts, 1, false}},
	{"kw", spelling{watts, 1e3, true}},
	{"mw megawatt megawatts", spelling{watts, 1e6, true}},
	{"gw", spelling{watts, 1e9, true}},
	{"var vars", spelling{vars, 1, false}},
	{"kvar kvars", spelling{vars, 1e3, true}},
	{"mvar mvars", spelling{vars, 1e6, true}},
	{"va", spelling{voltAmperes, 1, false}},
	{"kva", spelling{voltAmperes, 1e3, true}},
	{"mva", spelling{voltAmperes, 1e6, true}},
	{"gva", spelling{voltAmperes, 1e9, true}},
	{"ohm ohms ω", spelling{ohms, 1, false}},
	{"mohm mohms mω milliohm milliohms", spelling{ohms, 1e-3, false}},
	{"kohm kohms kω", spelling{ohms, 1e3, false}},
	{"s sec secs second seconds", spelling{seconds, 1, false}},
	{"ms msec millisecond milliseconds", spelling{seconds, 1e-3, false}},
	{"min mins minute minutes", spelling{seconds, 60, false}},
	{"h hr hrs hour hours", spelling{seconds, 3600, false}},
	{"cycle cycles cyc cy", spelling{cycles, 1, false}},
	{"hz hertz", spelling{hertz, 1, false}},
	{"deg degs degree degrees ° º ˚", spelling{degrees, 1, false}},
	{"rad radian radians", spelling{degrees, 57.29577951308232, false}},
	{"pu perunit per-unit", spelling{perUnit, 1, false}},
	{"% percent pct", spelling{percent, 1, false}},
	{"v/hz", spelling{voltsPerHertz, 1, false}},
	{"mws/mva mw·s/mva mw-s/mva kws/kva mj/mva", spelling{seconds, 1, false}}, // the inertia constant
}

var spellings = func() map[string]spelling {
	all := map[string]spelling{"": {bare, 1, false}}
	for _, unit := range unitNames {
		for name := range strings.FieldsSeq(unit.names) {
			all[name] = unit.spelling
		}
	}
	return all
}()

// ambiguous holds the spellings whose case may mean milli or mega.
var ambiguous = map[string]string{
	"mW": "write MW for megawatts, or give watts", "MΩ": "write mohm for milliohms, or give ohms",
	"Mohm": "write mohm for milliohms, or give ohms", "MOHM": "write mohm for milliohms, or give ohms",
}

var unitNoise = strings.NewReplacer(".", "", " ", "", "(", "", ")", "")

// lookUp reads a unit with its optional "pri" or "sec".
func lookUp(unit string) (spelling, bool) {
	unit = strings.ToLower(unit)
	if s, ok := spellings[unit]; ok {
		return s, true
	}
	unit = unitNoise.Replace(unit)
	if s, ok := spellings[unit]; ok {
		return s, true
	}
	for _, side := range [...]string{"primary", "prim", "pri", "secondary", "sec"} {
		stem, marked := strings.CutSuffix(unit, side)
		s, known := spellings[stem]
		if marked && known && s.dimension >= volts && s.dimension <= ohms {
			primary := side[0] == 'p'
			if s.primary && !primary {
				return spelling{}, false
			}
			s.primary = primary
			return s, true
		}
	}
	return spelling{}, false
}

// IsUnit reports whether s is a unit in any spelling, as in a table's header.
func IsUnit(s string) bool {
	_, known := lookUp(strings.TrimSpace(s))
	return known && strings.TrimSpace(s) != ""
}
