package replay

import (
	"slices"
	"strings"

	"genprot/engine/exchange/comtrade"
	"genprot/engine/internal/wiring"
	"genprot/engine/quantity"
	"genprot/internal/lazy"
)

// perUnit is the unit of a channel that is on the study's own base.
const perUnit = "pu"

// unitOf reads a channel's unit: volts, amperes, per unit or none of these, and its multiple.
func unitOf(channel *comtrade.Analog) (unit quantity.Unit, multiple float64) {
	typed := strings.ToLower(strings.Trim(channel.Unit, " ."))
	if typed == perUnit || typed == "p.u" {
		return quantity.PerUnit, 1
	}
	multiple = 1
	if rest, kilo := strings.CutPrefix(typed, "k"); kilo {
		typed, multiple = rest, 1e3
	} else if rest, milli := strings.CutPrefix(typed, "m"); milli {
		typed, multiple = rest, 1e-3
	}
	switch typed {
	case "v", "volt", "volts", "vac":
		return quantity.Volt, multiple
	case "a", "amp", "amps", "ampere", "amperes", "adc":
		return quantity.Ampere, multiple
	}
	return quantity.None, 1
}

var (
	words = lazy.Regexp(`[A-Z0-9]+`)
	// A quantity's letter, its phases as ABC, L1 L2 L3, RST or RYB, and a winding's letter or number.
	symbol   = lazy.Regexp(`^([IUV]?)L?(AB|BC|CA|12|23|31|RS|ST|TR|RY|YB|BR|[ABCRSTY123]|[NGE])N?([WXYZ]?[0-9]?|87)$`)
	computed = lazy.Regexp(`\b(MAG|ANG|ANGLE|RMS|DIFF|BIAS|RESTR\w*|SYNC\w*|[3]?[IUV]0)\b`)
	field    = lazy.Regexp(`\b(IFD?|FIELD|FLD|IEXC|ROTOR)\b`)
	highSide = lazy.Regexp(`\b(HV|HIGH|GSU)\b`)
	terminal = lazy.Regexp(`\b(TERM\w*)\b`)
	aux      = lazy.Regexp(`\b(AUX\w*|UAT)\b`)
	closed   = lazy.Regexp(`\b52 ?A[0-9]?\b|\b(CB|BKR|BREAKER)[0-9]? ?(IS )?CLOSED\b`)
	open     = lazy.Regexp(`\b52 ?B[0-9]?\b|\b3PO\b|\b(CB|BKR|BREAKER)[0-9]? ?(IS )?OPEN(ED)?\b`)
)

func spaced(name string) string {
	return strings.Join(words().FindAllString(strings.ToUpper(name), -1), " ")
}

// Guess proposes a mapping from the channels' names, phases and units. It is only a proposal:
// no record says which end of a winding a CT is on, or which way it faces.
func Guess(r *comtrade.Record) Mapping {
	m := Mapping{}
	claim := func(in Input, source Source) bool {
		_, taken := m[in.Name]
		if in.Name != "" && !taken {
			m[in.Name] = source
		}
		return !taken
	}
	// In R, Y, B the last letter is the third phase.
	ryb := slices.ContainsFunc(r.Analog, func(a comtrade.Analog) bool { return strings.HasPrefix(phaseOf(&a), "Y") })
	for i := range r.Analog {
		channel, source := &r.Analog[i], Source{Channel: i + 1}
		in := guessAnalog(channel, ryb)
		// A second set of generator currents is the other end of the winding only where its name says so.
		if !claim(in, source) && in.circuit == wiring.Current && strings.Contains(channel.Name, "87") {
			claim(inputAt(wiring.TerminalCurrent, in.phase), source)
		}
	}
	for i, s := range r.Status {
		switch name := spaced(s.Name); {
		case closed().MatchString(name), open().MatchString(name):
			claim(inputAt(wiring.Contact, 0), Source{Channel: i + 1, Reversed: !closed().MatchString(name)})
		case name == "BFI":
			claim(inputAt(wiring.Initiate, 0), Source{Channel: i + 1})
		}
	}
	return m
}

// phaseOf gives a channel's phase as its name has it, or else as the record states it.
func phaseOf(channel *comtrade.Analog) string {
	var bare string
	for word := range strings.FieldsSeq(spaced(channel.Name)) {
		switch parts := symbol().FindStringSubmatch(word); {
		case parts == nil:
		case parts[1] != "":
			return parts[2]
		case parts[3] == "" && (word[0] > '9'): // a number alone is the channel's own
			bare = parts[2]
		}
	}
	if parts := symbol().FindStringSubmatch(spaced(channel.Phase)); parts != nil {
		return parts[2]
	}
	return bare
}

func guessAnalog(channel *comtrade.Analog, ryb bool) Input {
	name := spaced(channel.Name)
	unit, _ := unitOf(channel)
	if in, err := inputNamed(channel.Name); err == nil && !in.Status() && (unit == in.circuit.Unit() || unit == quantity.PerUnit) {
		if !ryb || in.phase != 1 {
			return in
		}
	}
	if unit != quantity.Volt && unit != quantity.Ampere || computed().MatchString(name) {
		return Input{}
	}
	letters := phaseOf(channel)
	phase, known := map[string]int{
		"A": 0, "1": 0, "R": 0, "B": 1, "2": 1, "S": 1, "Y": 1, "C": 2, "3": 2, "T": 2,
		"AB": 3, "12": 3, "RS": 3, "RY": 3, "BC": 4, "23": 4, "ST": 4, "YB": 4, "CA": 5, "31": 5, "TR": 5, "BR": 5,
	}[letters]
	if ryb && letters == "B" {
		phase = 2
	}
	// A residual current, G or E, is the sum of the phases and not the grounding resistor's.
	// A neutral channel that never goes negative is a magnitude that the relay has worked out.
	least, _ := channel.Range()
	neutral, high := letters == "N" && least < 0, highSide().MatchString(name)
	if unit == quantity.Volt {
		switch {
		case field().MatchString(name):
		case high && phase == firstPair:
			return inputAt(wiring.SystemVoltage, 0)
		case aux().MatchString(name) && phase == firstPair:
			return inputAt(wiring.AuxiliaryVoltage, 0)
		case high || aux().MatchString(name):
		case neutral:
			return inputAt(wiring.NeutralVoltage, 0)
		case known:
			return inputAt(wiring.Voltage, phase)
		}
		return Input{}
	}
	switch {
	case field().MatchString(name):
		return inputAt(wiring.FieldCurrent, 0)
	case aux().MatchString(name):
	case neutral && high:
		return inputAt(wiring.SystemGround, 0)
	case neutral:
		return inputAt(wiring.NeutralCurrent, 0)
	case !known:
	case high:
		return inputAt(wiring.SystemCurrent, phase)
	case terminal().MatchString(name):
		return inputAt(wiring.TerminalCurrent, phase)
	default:
		return inputAt(wiring.Current, phase)
	}
	return Input{}
}
