// Package assessment takes a study from its plant through its protection to the standards.
// Relays, test plans and simulations build on it, and package engine gathers them all.
package assessment

import (
	"genprot/engine/nerc"
	"genprot/engine/plant"
	"genprot/engine/plot"
	"genprot/engine/protection"
	"genprot/engine/result"
	"genprot/engine/study"
)

// Input is the plant's and the protection's tables, as read.
type Input struct {
	Study      *study.Study
	protection protection.Settings
}

// Bind declares and reads those tables.
func Bind(top *study.Table) Input {
	s := study.Bind(top)
	return Input{s, protection.Bind(top, s)}
}

// Assessment is a unit's settings and findings.
type Assessment struct {
	Document *study.Document
	Plant    *plant.Plant
	Scheme   *protection.Scheme
	// Sections are the plant's, then each applied function's, then the standards'.
	Sections []result.Section
}

// Assess works out an input that was bound from the document without mistakes. Its error is a study.Problems.
func (in Input) Assess(d *study.Document) (*Assessment, error) {
	p := plant.New(in.Study)
	if err := p.Solvable(); err != nil {
		return nil, err
	}
	a := &Assessment{Document: d, Plant: p, Scheme: in.protection.Set(p)}
	standards := append(nerc.Sections(p, a.Scheme), a.Scheme.Trips())
	a.Sections = make([]result.Section, 0, 1+len(a.Scheme.Sections)+len(standards))
	a.Sections = append(append(append(a.Sections, p.Section()), a.Scheme.Sections...), standards...)
	a.Sections[0].Figures = append([]plot.Figure{a.capabilityFigure()}, a.Sections[0].Figures...)
	a.doubtSimulated()
	for _, section := range a.Sections {
		for _, c := range section.Checks {
			if c.Cure != nil {
				c.Cure.Edits = a.Scheme.Keeping(c.Cure.Edits...)
			}
		}
	}
	return a, nil
}

// Of assesses a document whose other tables, such as its relays, are already known to be sound.
func Of(d *study.Document) (*Assessment, error) {
	top := d.Read()
	in := Bind(top)
	if err := top.Err(); err != nil {
		return nil, err
	}
	return in.Assess(d)
}

// With assesses the same study with the edits made.
func (a *Assessment) With(edits ...study.Edit) (*Assessment, error) {
	d, err := a.Document.Apply(a.Scheme.Keeping(edits...)...)
	if err != nil {
		return nil, err
	}
	return Of(d)
}

func (a *Assessment) capabilityFigure() plot.Figure {
	return a.Plant.Figure("capability", "Capability, limiters and stability", plot.PQ, func(c *plant.Chart) {
		c.Plot.Caption = "The machine runs inside the capability curve. The UEL belongs inside it, and the loss-of-field zones beyond it. The OEL picks up just over rated field current, and is checked against the field's short-time curve."
		c.Limits()
		for _, s := range a.Scheme.Of("40") {
			if s.ID != "40.accelerated" {
				c.Zone(s.Label, s.Zone())
				c.Show(plot.RX, complex(0, -s.Zone().Reach(-90)))
			}
		}
		c.MarkLoad("Rated", plot.Reference, plant.Load{Power: complex(a.Plant.Pn, a.Plant.Qn()), Voltage: 1})
	})
}

// Values lists every value, in reading order.
func (a *Assessment) Values() result.Values {
	var values result.Values
	for i := range a.Sections {
		values = append(values, a.Sections[i].Values...)
	}
	return values
}

// Checks lists every finding, in reading order.
func (a *Assessment) Checks() result.Checks {
	var count int
	for i := range a.Sections {
		count += len(a.Sections[i].Checks)
	}
	checks := make(result.Checks, 0, count)
	for i := range a.Sections {
		checks = append(checks, a.Sections[i].Checks...)
	}
	return checks
}

// Section gives the section with that ID, or nil.
func (a *Assessment) Section(id string) *result.Section {
	for i := range a.Sections {
		if a.Sections[i].ID == id {
			return &a.Sections[i]
		}
	}
	return nil
}

// Figures lists every figure once, although a standard's section may show a function's again.
func (a *Assessment) Figures() []plot.Figure {
	var figures []plot.Figure
	seen := map[string]bool{}
	for i := range a.Sections {
		for _, f := range a.Sections[i].Figures {
			if !seen[f.ID] {
				figures, seen[f.ID] = append(figures, f), true
			}
		}
	}
	return figures
}

// Figure gives the figure with that ID.
func (a *Assessment) Figure(id string) (plot.Figure, bool) {
	for _, f := range a.Figures() {
		if f.ID == id {
			return f, true
		}
	}
	return plot.Figure{}, false
}
