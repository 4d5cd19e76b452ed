package sim

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"genprot/engine/curve"
	"genprot/engine/plant"
	"genprot/engine/quantity"
	"genprot/engine/result"
	"genprot/engine/study"
)

// Stability is what the simulator offers back to a study.
type Stability struct {
	// Values are the results, each with the key that it fills.
	Values result.Values
	// Swings describes each locus that the edits enter.
	Swings result.Table
	// Assumed lists the keys for which typical values stood in, and Notes what could not be found.
	Assumed, Notes []string
	// Loci and Entries are what [Stability.Edits] enters.
	Loci    []Locus
	Entries []study.Edit
}

// Locus is a simulated swing, as rows of time, R and X.
type Locus struct {
	Name   string
	Stable bool
	Rows   [][]string
}

// simulated leads the name of each swing that the simulator enters, so that it replaces its own and no planner's.
const simulated = "Simulated: "

// The last stable and the slowest unstable swing lie this far on either side of the critical time: 10 ms apart, as in
// appendix F. Nearer to it the rotor lingers at the top of its swing for as long as one likes, and no delay would do.
const aside = 0.005

// fastestShare is how long the fault of the fastest unstable swing lasts, of the critical time.
const fastestShare = 1.25

// Stability simulates what the checks ask of a stability study: the critical clearing time and the swings of
// the fault in stable-swing, on the strongest system and with the weakest left after it, and field forcing.
func (s *Simulator) Stability(ctx context.Context, progress func(done float64)) (*Stability, error) {
	g := &gathering{Simulator: s, ctx: ctx, critical: math.Inf(1)}
	g.Swings = result.Table{Title: "Simulated swings", Columns: []string{"Swing", "Fault lasts", "Greatest angle", "Points"},
		Note: "The last stable swing is cleared 5 ms before the critical time, so its angle is less than the critical one."}
	p := s.study.Plant
	parts := []func(func(float64)) error{
		func(progress func(float64)) error { return g.swings("strongest system", impedance{}, progress) },
		func(progress func(float64)) error {
			if !p.System.Weakest.Given {
				g.Notes = append(g.Notes, "There is no swing on the weakest system: enter "+p.System.Weakest.Key+".")
				return nil
			}
			return g.swings("weakest system", p.System.Weakest, progress)
		},
		func(func(float64)) error { return g.forcing("full_load", "full load", p.Reported) },
		func(func(float64)) error { return g.forcing("low_load", "minimum load", p.MinimumLoad) },
	}
	var failure error
	for i, part := range parts {
		if err := part(share(progress, i, len(parts))); ctx.Err() != nil {
			return nil, ctx.Err()
		} else if err != nil && !slices.Contains(g.Notes, sentence(err.Error())) {
			g.Notes, failure = append(g.Notes, sentence(err.Error())), err
		}
	}
	if g.limits(); len(g.Entries) == 0 {
		return nil, failure
	}
	g.Assumed = briefKeys(g.Assumed)
	return &g.Stability, nil
}

// gathering is a Stability being worked out.
type gathering struct {
	*Simulator
	Stability
	ctx                context.Context
	critical, greatest float64
	// collapses says that in one of the cases no clearing is soon enough, so that no time can be offered.
	collapses bool
}

func (g *gathering) offer(key, label string, scale quantity.Scale, v float64, formula, source string) {
	g.Values = append(g.Values, result.Value{ID: key, Key: key, Label: label, Number: v * scale.Shown, Unit: scale.Unit, Origin: result.Derived, Formula: formula, Source: source})
	g.Entries = append(g.Entries, study.Edit{Key: key, Text: scale.Text(v)})
}

func (g *gathering) prepared(name string, change func(*scenario)) (*setting, error) {
	c, err := g.resolve(name)
	if err != nil {
		return nil, err
	}
	c = unprotected(c)
	change(c)
	set, err := g.prepare(c)
	if err == nil {
		g.Assumed = append(g.Assumed, assumed(set.values)...)
	}
	return set, err
}

// swings finds the limit with the source that is left after the fault, and the swings on either side of it.
func (g *gathering) swings(system string, left impedance, progress func(float64)) error {
	set, err := g.prepared("stable-swing", func(c *scenario) {
		if fault := c.first(faultKind); fault != nil {
			fault.sourceAfter = left.Else(fault.sourceAfter)
		}
	})
	if err != nil {
		return err
	}
	critical, err := g.search(g.ctx, set, progress)
	if err != nil {
		g.collapses = true
		return fmt.Errorf("on the %s, %w", system, err)
	}
	limit, err := g.swing(g.ctx, set, critical)
	if err != nil {
		return err
	}
	g.critical, g.greatest = min(g.critical, critical), max(g.greatest, limit.greatest)
	near := min(aside, critical/10)
	for _, c := range []struct {
		name    string
		lasting float64
	}{{"last stable", critical - near}, {"slowest unstable", critical + near}, {"fastest unstable", critical * fastestShare}} {
		w, err := g.swing(g.ctx, set, c.lasting)
		if err != nil {
			return err
		}
		stable, greatest := c.lasting < critical, "slips"
		if stable {
			greatest = brief(quantity.Angle, w.greatest)
		} else if w.slipped {
			// An out-of-step element must know on which side the locus began.
			w.locus = slices.Insert(w.locus, 0, study.Sample[complex128]{Value: w.load})
		}
		if stable == w.slipped || len(w.locus) < 2 {
			continue // it is a later swing that slips, and the first has nothing to show
		}
		l := Locus{simulated + c.name + ", " + system, stable, rowsOf(w.locus)}
		g.Loci = append(g.Loci, l)
		g.Swings.Add(l.Name, seconds(c.lasting), greatest, quantity.Exact(float64(len(l.Rows))))
	}
	return nil
}

func (g *gathering) limits() {
	if g.collapses || math.IsInf(g.critical, 1) {
		return
	}
	source, before := result.NERC+"appendix F", g.Values
	g.Values = nil
	g.offer("stability.critical_clearing_time", "Critical clearing time", g.study.Plant.Scales.Time, quantity.Down(g.critical, 3), "The least of the systems simulated", source)
	if usual, applied := g.study.Values().Find("78.critical_angle"); applied {
		// Blinders wider than the usual ones would gain nothing, and could breach PRC-026.
		if usual.Recommended != nil {
			usual.Number = usual.Recommended.Number
		}
		g.offer(usual.Key, "78 critical angle", quantity.Angle, min(max(math.Ceil(g.greatest), usual.Number), 175),
			"The greatest angle that the rotor comes back from, but no less than the "+quantity.Angle.Show(usual.Number)+" that is recommended without one", source)
	}
	g.Values = append(g.Values, before...)
}

// The field is forced for forcingTime seconds, of which the first forcingWait belong to the damper windings.
const forcingTime, forcingWait = 30, 0.2

// forcing finds the greatest Mvar at a load after the high side drops, with no limiter to cut it short.
func (g *gathering) forcing(table, name string, load float64) error {
	set, err := g.prepared("field-forcing", func(c *scenario) {
		c.p, c.limiters, c.duration = study.Derive(load), study.Derive(false), study.Derive(float64(forcingTime))
		c.source, c.start = study.Derive(stiff(g.study.Plant)), choice{}
		c.events = []happening{{kind: sourceKind, voltage: study.Derive(plant.StressedVoltage)}}
	})
	if err != nil {
		return err
	}
	if set.model.Exciter.Gain == 0 {
		return errors.New("there is no field forcing with the field in manual: choose a model in excitation.model")
	}
	l, err := g.start(set)
	if err != nil {
		return err
	}
	var most plant.Load
	l.each = func() {
		if s := power(l.unit); l.now > forcingWait && imag(s) > imag(most.Power) {
			most = plant.Load{Power: s, Voltage: curve.Abs(l.unit.Voltage.Positive)}
		}
	}
	if err := l.run(g.ctx, nil); err != nil {
		return err
	}
	if l.diverged != "" || l.slips > 0 || most.Voltage < 0.5 {
		return fmt.Errorf("scenario field-forcing has no steady end at %s: the unit does not hold with 0.85 pu on the high side", name)
	}
	key, source := "stability."+table, result.NERC+"appendix E, method 2"
	g.offer(key+".q", "Greatest Mvar in field forcing at "+name, g.study.Plant.Scales.Mvar, imag(most.Power), "The high side drops to 0.85 pu and is held there for 30 s; no limiter acts", source)
	g.offer(key+".voltage", "Terminal voltage then, at "+name, quantity.PU, most.Voltage, "At the moment of the greatest Mvar", source)
	return nil
}

// Edits enter the results in a study that holds those swings, in place of any that were simulated before.
func (st *Stability) Edits(present []study.Swing) []study.Edit {
	const run = "stability.swing"
	edits, count := slices.Clone(st.Entries), len(present)
	for i, swing := range slices.Backward(present) {
		if strings.HasPrefix(swing.Name, simulated) {
			edits = append(edits, study.Edit{Key: study.Item(run, i), Remove: true})
			count--
		}
	}
	for i, l := range st.Loci {
		key := study.Item(run, count+i)
		edits = append(edits, study.Edit{Key: key + ".name", Text: l.Name}, study.Edit{Key: key + ".stable", Text: fmt.Sprint(l.Stable)}, study.Edit{Key: key + ".points", Rows: l.Rows})
	}
	return append(edits, study.Edit{Key: "stability.assumed", List: st.Assumed, Remove: len(st.Assumed) == 0})
}

// Remarks says what could not be found, and what was assumed.
func (st *Stability) Remarks() string {
	return strings.TrimSpace(strings.Join(st.Notes, " ") + onTypical(st.Assumed))
}
