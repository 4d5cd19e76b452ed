package records

import (
	"slices"
	"strconv"

	"genprot/app/internal/screen/kit"
	"genprot/app/internal/view"
	"genprot/engine/commission"
	"genprot/engine/exchange/comtrade"
	"genprot/engine/replay"
)

const mappingFold = "fold.record.mapping"

// usual are the inputs that stand on the page even where the guess found nothing for them.
var usual = []string{"VA", "VB", "VC", "IA", "IB", "IC", "VN", "52A"}

func (p *Page) mappingCard() view.Node {
	summary := []view.Node{kit.Grow(kit.Strong("Channel mapping")), kit.Muted(kit.Count(len(p.mapping), "input", "inputs"))}
	return p.Fold(mappingFold, true, summary, func() []view.Node {
		var main, others []view.Node
		for _, in := range replay.Inputs() {
			if _, guessed := p.record.Guess[in.Name]; guessed || slices.Contains(usual, in.Name) {
				main = append(main, p.input(in))
			} else {
				others = append(others, p.input(in))
			}
		}
		return []view.Node{
			kit.Muted("This is a guess from the channels' names: check it. Currents count from the machine towards the system, so reverse a set that faces the other way."),
			kit.Grid(280, main...),
			p.Fold("fold.record.others", false, []view.Node{kit.Strong("Other inputs")}, func() []view.Node { return []view.Node{kit.Grid(280, others...)} }),
			p.settings(),
			view.Button{Key: "record.replay", Label: "Confirm and replay", Icon: view.IconPlay, Style: view.Primary, OnPress: p.replay},
		}
	})
}

func (p *Page) input(in replay.Input) view.Node {
	source, key := p.mapping[in.Name], "map."+in.Name
	set := func() {
		p.forget()
		if p.mapping[in.Name] = source; source.Channel == 0 {
			delete(p.mapping, in.Name)
		}
	}
	names := p.record.Analog
	if in.Status() {
		names = p.record.Status
	}
	channel := view.Select{Key: key, Label: in.Label, Value: strconv.Itoa(source.Channel), Options: []view.Option{{Value: "0", Label: "Not recorded"}},
		OnChange: func(value string) { source.Channel, _ = strconv.Atoi(value); set() }}
	for i, name := range names {
		channel.Options = append(channel.Options, view.Option{Value: strconv.Itoa(i + 1), Label: strconv.Itoa(i+1) + ": " + name})
	}
	box := view.Box{Key: "input." + in.Name, Children: []view.Node{channel}}
	if source.Channel == 0 {
		return box
	}
	options := kit.Line(view.Checkbox{Key: key + ".reversed", Label: "Reversed", Checked: source.Reversed, OnChange: func(on bool) { source.Reversed = on; set() }})
	if !in.Status() {
		options.Children = append(options.Children, kit.Grow(view.Select{Key: key + ".side", Label: "Side of " + in.Name, HideLabel: true, Value: strconv.Itoa(int(source.Side)),
			Options: []view.Option{sideOption(comtrade.Unstated, "Side as recorded"), sideOption(comtrade.Primary, "Primary side"), sideOption(comtrade.Secondary, "Secondary side")},
			OnChange: func(value string) {
				side, _ := strconv.Atoi(value) // one of the options
				source.Side = comtrade.Side(side)
				set()
			}}))
	}
	box.Children = append(box.Children, options)
	return box
}

func sideOption(side comtrade.Side, label string) view.Option {
	return view.Option{Value: strconv.Itoa(int(side)), Label: label}
}

// settings offers each fitted relay's settings in place of the study's.
func (p *Page) settings() view.Node {
	choice := view.Select{Key: "record.relay", Label: "Settings", Value: p.relay, Options: []view.Option{{Value: commission.AnyRelay, Label: "The study's own"}},
		OnChange: func(value string) { p.forget(); p.relay = value }}
	for _, relay := range p.Analysis.RelaysToTest() {
		if relay != commission.AnyRelay {
			choice.Options = append(choice.Options, view.Option{Value: relay, Label: "As set in the " + commission.RelayName(relay)})
		}
	}
	if len(choice.Options) == 1 && p.relay == commission.AnyRelay {
		return nil
	}
	return kit.Row(choice)
}
