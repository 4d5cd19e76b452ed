package nerc

import (
	"math"
	"slices"
	"strings"

	"genprot/engine/curve"
	"genprot/engine/element"
	"genprot/engine/protection"
	"genprot/engine/quantity"
	"genprot/engine/result"
	"genprot/engine/study"
)

// exchange is table 3 of the NERC reference, filled in. The standards' sections say what data is still lacking.
func (u unit) exchange(standards []result.Section) result.Section {
	return result.Section{ID: "exchange", Title: "Data exchange",
		About:  "What the generator owner hands to the transmission owner and the planner, in primary quantities, and what is still to be asked of them. It follows table 3 of the NERC coordination reference.",
		Tables: []result.Listing{u.generalData, u.primarySettings, func() result.Table { return u.requests(standards) }}}
}

func (u unit) generalData() result.Table {
	g, x, e, pu, time := &u.Generator, &u.X, &u.Excitation, &quantity.PU, &quantity.Seconds
	table := u.inputs(func(add func(string, *quantity.Scale, study.Number)) {
		add("Reported power", &u.Scales.MW, study.Derive(u.Reported))
		add("Minimum load", &u.Scales.MW, study.Derive(u.MinimumLoad))
		add("Xd", pu, x.Xd)
		add("Xq", pu, x.Xq)
		add("X′d", pu, x.XdTransient)
		add("X′d, saturated", pu, x.XdTransientSaturated)
		add("X″d, saturated", pu, x.XdSubtransientSaturated)
		add("X2", pu, x.X2)
		add("X0", pu, x.X0)
		add("T′do", time, g.TdoTransient)
		add("T″do", time, g.TdoSubtransient)
		add("Inertia constant H", time, g.Inertia)
		add("Continuous I₂", &quantity.Fraction, g.I2Continuous)
		add("Short-time I₂²t", &quantity.Factor, g.I2K)
		add("OEL pickup, of rated field current", &quantity.Fraction, e.OELPickup)
		add("V/Hz limiter", &quantity.Fraction, e.FluxLimiter)
		add("Breaker's interrupting time", time, u.Breaker.InterruptingTime)
	})()
	table.Title, table.Note = "From the generator owner: general data", "The generator's reactances are on its rating, and the transformer's on its own."
	points := func(name string, line curve.Polyline) {
		cells := make([]string, len(line))
		for i, point := range line {
			cells[i] = u.Scales.MW.Show(real(point)) + ", " + u.Scales.Mvar.Show(imag(point))
		}
		if len(cells) == 0 {
			cells = []string{"not given"}
		}
		table.Add(name, strings.Join(cells, "; "))
	}
	var capability curve.Polyline
	if len(u.Capabilities) > 0 && u.Capabilities[0].Assumed == nil {
		capability = u.Capabilities[0].Line
	}
	points("Capability curve", capability)
	points("Underexcitation limiter", e.UEL.Value)
	return table
}

func (u unit) primarySettings() result.Table {
	table := result.Table{Title: "From the generator owner: settings", Columns: []string{"Stage", "Where", "Characteristic, primary", "Time", "Drives"}}
	for _, s := range u.scheme.Stages {
		table.Add(s.Label, string(s.Function.Place), u.characteristic(s), timing(s), strings.ReplaceAll(strings.Join(s.Actions.Names(), ", "), "-", " "))
	}
	return table
}

// measured names the signals that a level's unit would not tell from the phase current, the voltage or the output.
var measured = map[element.Signal]string{
	element.Flux: "V/Hz", element.NegativeCurrent: "negative sequence", element.ReversePower: "reverse power",
	element.NeutralVoltage: "neutral voltage", element.NeutralCurrent: "neutral current", element.ThirdHarmonic: "third harmonic",
	element.FieldCurrent: "field current", element.SystemGround: "3I₀",
}

func (u unit) characteristic(s *protection.Stage) string {
	show, volts := s.Scale.ShowPrimary, u.Scales.Voltage.ShowPrimary
	var words string
	switch c := s.Characteristic.(type) {
	case *element.Level:
		if words = "over " + show(c.Pickup); c.Under {
			words = "under " + show(c.Pickup)
		}
		words = strings.TrimSpace(measured[c.Signal] + " " + words)
	case *element.Restrained:
		words = "over " + show(c.Pickup) + ", falling to a quarter at 25 % voltage"
	case *element.Impedance:
		words = describeZone(&c.Zone, show)
	case *element.OutOfStep:
		words = describeZone(&c.Inner, show) + result.Fill("; trips on leaving, at slip #", float64(c.Slips))
	case *element.Energizing:
		words = "over " + show(c.Pickup) + ", armed under " + volts(c.Voltage) + " after " + seconds(c.Arm)
	case *element.BreakerFailure:
		words = "current over " + show(c.Pickup) + " after a trip"
	case *element.Differential:
		words = "difference over " + show(c.Pickup) + ", slope " + quantity.Fraction.Show(c.Slope1)
	case *element.FuseLoss:
		words = "voltage unbalance without current unbalance"
	}
	for _, b := range s.Blocks {
		if (b.Signal == element.Voltage || b.Signal == element.LowestVoltage) && b.To == element.Never {
			words += "; only under " + volts(b.From)
		}
	}
	return words
}

func describeZone(zone *curve.Zone, ohms func(float64) string) string {
	circle := func(c curve.Circle) string {
		return "circle of radius " + ohms(c.Radius) + " about R " + ohms(real(c.Centre)) + ", X " + ohms(imag(c.Centre))
	}
	words := circle(zone.Circle)
	if zone.Overlap.Radius > 0 {
		words += ", within a " + circle(zone.Overlap)
	}
	switch edges := zone.Edges; len(edges) {
	case 1:
		words += result.Fill("; directional, #° below the R axis", 90-curve.Angle(edges[0].Normal))
	case 2:
		words += "; blinders " + ohms(edges[0].Distance) + " right and " + ohms(edges[1].Distance) + result.Fill(" left, at #°", 90+curve.Angle(edges[0].Normal))
	}
	if zone.Load.Reach > 0 {
		words += "; load cut out beyond " + ohms(zone.Load.Reach)
	}
	return words
}

func timing(s *protection.Stage) string {
	t, m := s.Timing, " s, M = level / "+s.Scale.ShowPrimary(s.Timing.Reference)
	switch t.Shape {
	case curve.Overcurrent:
		if t.B == 0 {
			return result.Fill("# / (M^# − 1)", t.Dial*t.A, t.P) + m
		}
		return result.Fill("# × (# + # / (M^# − 1))", t.Dial, t.B, t.A, t.P) + m
	case curve.Inverse:
		if t.P == 1 {
			return result.Fill("# / (M − 1)", t.Dial) + m
		}
		return result.Fill("# / (M − 1)^#", t.Dial, t.P) + m
	case curve.Exponential:
		return result.Fill("# × exp((# − M) / #)", t.Dial, t.A, t.B) + m
	case curve.Heating:
		return result.Fill("# / M²", t.Dial) + m
	case curve.Thermal:
		return result.Fill("# × ln(1 − 1 / M²)", -math.Abs(t.Dial)) + m
	}
	return seconds(delayOf(s))
}

// asked is what table 3 has the other parties give for a function.
var asked = []struct {
	functions   []string
	party, what string
}{
	{[]string{"21", "51t", "51tg", "51v"}, owner, "A one-line diagram to one bus beyond the high side, with the impedance, relay settings and clearing times, breaker failure included, of each element on that bus"},
	{[]string{"24"}, owner, "The step-up transformer's overexcitation protection, if the transmission owner owns it"},
	{[]string{"27", "27aux", "27hv", "46"}, owner, "The longest time that system protection takes, breaker failure included"},
	{[]string{"50bf"}, owner, "The times of the breakers and relays that a breaker failure trips"},
	{[]string{"59"}, owner, "The pickup and delay of each overvoltage relay on the system"},
	{[]string{"27tn", "51n", "59n"}, owner, "The worst clearing time of a close-in ground fault, breaker failure included"},
	{[]string{"21", "40", "78"}, planner, "Impedance loci of stable and unstable swings, on the strongest and the weakest system"},
	{[]string{"40"}, planner, "The light-load points at which the unit absorbs most Mvar"},
	{[]string{"24", "81"}, planner, "Any miscoordination with underfrequency load shedding"},
	{[]string{"27", "27aux", "27hv"}, planner, "Any miscoordination in studies of stressed voltage and undervoltage load shedding"},
	{[]string{"50bf"}, planner, "The critical clearing time"},
}

const owner, planner = "Transmission owner", "Planner"

func (u unit) requests(standards []result.Section) result.Table {
	table := result.Table{Title: "To be asked of others", Columns: []string{"Of whom", "What", "For"}}
	var keys []string
	wanting := map[string][]string{}
	for _, section := range slices.Concat(u.scheme.Sections, standards) {
		for _, c := range section.Checks {
			for _, key := range c.Needs {
				name, _, _ := strings.Cut(section.Title, " ")
				if (strings.HasPrefix(key, "system.") || strings.HasPrefix(key, "stability.")) && !slices.Contains(wanting[key], name) {
					keys, wanting[key] = append(keys, key), append(wanting[key], name)
				}
			}
		}
	}
	slices.Sort(keys)
	for _, key := range slices.Compact(keys) {
		party := owner
		if strings.HasPrefix(key, "stability.") || strings.Contains(key, "excursion") || strings.Contains(key, "uvls") {
			party = planner
		}
		table.Add(party, "Missing from this study: "+inWords(key), strings.Join(wanting[key], ", "))
	}
	for _, a := range asked {
		var devices []string
		for _, id := range a.functions {
			if u.scheme.Applies(id) {
				devices = append(devices, protection.FunctionWithID(id).Device)
			}
		}
		if devices != nil {
			table.Add(a.party, a.what, strings.Join(devices, ", "))
		}
	}
	return table
}

// inWords names a key for a reader who has no study file: "system.line[2].clearing_time" is "line 2, clearing time".
func inWords(key string) string {
	_, rest, _ := strings.Cut(key, ".")
	return strings.NewReplacer("_", " ", "[", " ", "]", "", ".", ", ").Replace(rest) + " (" + key + ")"
}
