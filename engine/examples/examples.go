// Package examples holds the worked studies that come with genprot.
package examples

import "embed"

//go:embed *.toml
var files embed.FS

// Example is a worked study.
type Example struct {
	// Name is as the command line takes it.
	Name, Title, Summary string
}

// All lists the examples.
func All() []Example {
	return []Example{
		{"complete", "Complete study, 250 MVA", "An invented steam unit with 23 functions, two relays and a full set of plant data."},
		{"steam-492mva", "492 MVA steam unit", "The worked example of the IEEE J-5 paper and the NERC reference."},
		{"g1-120mw", "G1, 120 MW", "Settings as issued for two relays, with the faults that they really have."},
		{"garri-60mw", "Garri 4, 60 MW", "50 Hz and 1 A CTs, outside NERC, with no system data."},
		{"hydro-45mva", "45 MVA hydro unit", "An invented salient-pole unit at 50 Hz, with its own grid code and 51V."},
		{"steam-904mva", "904 MVA steam unit", "A distance zone that trips in a voltage collapse."},
	}
}

// File gives the study file of the example with that name.
func File(name string) ([]byte, bool) {
	file, err := files.ReadFile(name + ".toml")
	return file, err == nil
}

// Starter is a commented study to start from.
func Starter() []byte {
	file, _ := File("starter") // embedded, so always there
	return file
}
