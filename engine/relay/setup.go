package relay

import (
	"math"
	"strings"

	"genprot/engine/element"
	"genprot/engine/quantity"
	"genprot/engine/study"
	"genprot/engine/text"
)

// This file calculates what every relay is told about the unit and its wiring.

const (
	confirmRotation = "The study does not hold the rotation: confirm it from the drawings."
	shiftWhy        = "Follows the step-up transformer's vector group, so that distance zones measure through it."
)

func (f *form) nominalFrequency() want {
	w := derived(f.Frequency, "The system's frequency.")
	w.word = quantity.Number(f.Frequency)
	return w
}

func (f *form) ctRating() want {
	w := derived(f.Instruments.CT.Secondary, "The CTs are "+f.Instruments.CT.String()+".")
	w.word = quantity.Number(w.value)
	return w
}

func (f *form) ratedVolts() want {
	return derived(f.Scales.Voltage.Shown, "Rated voltage through the VTs, between phases.")
}

func (f *form) ratedAmperes() want {
	return derived(f.Scales.Current.Shown, "Rated current through the CTs.")
}

// nominalPower is the volt-amperes of a relay's nominal values, in per unit of the machine's rating.
func (f *form) nominalPower(volts, amperes float64) float64 {
	return volts * amperes / (f.Scales.Voltage.Shown * f.Scales.Current.Shown)
}

func (f *form) vtConnection(wye, delta string) want {
	connection := f.Instruments.VTConnection
	if connection.Value == "delta" {
		return say(delta, "The VTs are in open delta.")
	}
	return say(wye, "The VTs are in wye.").unless(connection.Given, connection.Key)
}

func ratio(r quantity.Ratio) want { return derived(r.Turns(), "The ratio is "+r.String()+".") }

// optionalRatio is 1 for an input that has no transformer, since a relay takes no blank.
func optionalRatio(r study.Optional[quantity.Ratio]) want {
	if !r.Given {
		return usual(1, "The study has no "+r.Key+": any value serves for an unused input.")
	}
	return ratio(r.Value)
}

// rebased carries a value on the machine's rating to a relay's own base.
func rebased(w want, k float64) want {
	if math.Abs(k-1) < 1e-9 {
		return w
	}
	return w.times(k, "Multiplied by "+quantity.Number(k)+" for the relay's own base.")
}

// tripping lists the outputs that open the breaker.
func (c *contacts) tripping() []string {
	var outputs []string
	for _, output := range c.driven(opensBreaker) {
		if c.direct(output)&opensBreaker != 0 {
			outputs = append(outputs, output)
		}
	}
	return outputs
}

func (c *contacts) describeAll(outputs []string) string {
	described := make([]string, len(outputs))
	for i, output := range outputs {
		described[i] = c.describe(output)
	}
	return text.List(described, "and")
}

func (e *slot) drivesWhy() string {
	c := &e.fitting.contacts
	if outputs := c.driven(e.actions()); outputs != nil {
		return "By the trip matrix: " + c.describeAll(outputs) + "."
	}
	return "The trip matrix gives it no output."
}

func blockPhrase(signal element.Signal) string {
	if signal == element.Closed {
		return "while the breaker is open"
	}
	return "on a VT fuse loss"
}

func join(sentences []string) string { return strings.Join(sentences, " ") }
