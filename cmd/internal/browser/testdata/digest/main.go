//go:build js

// Command digest works out every example in full, and gives the page a hash of each result at full precision.
package main

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"syscall/js"

	"genprot/engine"
	"genprot/engine/examples"
	"genprot/engine/relay"
	"genprot/engine/sim"
)

func main() {
	for _, example := range examples.All() {
		file, _ := examples.File(example.Name)
		a := must(engine.Open(file))
		record(example.Name+" values", a.Values())
		record(example.Name+" checks", a.Checks())
		for _, model := range relay.Models() {
			if sheet, err := a.Sheet(model.ID); err == nil {
				record(example.Name+" "+model.ID+" settings", sheet.Values())
				record(example.Name+" "+model.ID+" checks", sheet.Checks())
			}
		}
		for _, name := range []string{"pole-slip", "loss-of-field"} {
			if run, err := a.Simulator().Run(context.Background(), name, sim.Options{}); err == nil {
				record(example.Name+" "+name, run.Traces)
			}
		}
	}
	js.Global().Set("digest", js.ValueOf(lines))
	js.Global().Get("genprot").Call("started")
	select {}
}

var lines []any

func record[T any](name string, result T) {
	lines = append(lines, fmt.Sprintf("%s: %x", name, sha256.Sum256(must(json.Marshal(result)))))
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
