// Package site builds the browser app from the source tree, as a static site or as a single file.
package site

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync"

	"genprot/cmd/internal/gotool"
	"genprot/cmd/internal/licences"
	"genprot/cmd/internal/tune"
)

// Programs is the folder of the two WebAssembly programs, app and worker.
const Programs = "./wasm"

// Browser is the target that the two programs are built for.
var Browser = gotool.Target{OS: "js", Arch: "wasm"}

// Parts are what both forms of the app are assembled from.
type Parts struct {
	Version     string
	Static      fs.FS  // the static/ folder
	Runtime     []byte // Go's JavaScript support, which must match the compiler
	App, Worker []byte // the two programs, gzipped
	Licences    []byte // of the third-party code in the programs
}

// The names of files that people are told to look for.
const (
	SingleFileName = "genprot.html"
	LicencesName   = "THIRD-PARTY-LICENCES.txt"
)

// Built is the app in both its forms.
type Built struct {
	Hosted     Files
	SingleFile []byte
}

// Assemble makes both forms of the app.
func (p Parts) Assemble() (Built, error) {
	hosted, err := p.hosted()
	if err != nil {
		return Built{}, err
	}
	single, err := p.singleFile()
	return Built{hosted, single}, err
}

// Compile builds the two programs in a folder, such as [Programs], of the module at root.
func Compile(root, programs, version string) (Parts, error) {
	parts, err := sources(root, version)
	if err != nil {
		return Parts{}, err
	}
	app, worker := programs+"/app", programs+"/worker"
	var second sync.WaitGroup
	var workerErr error
	second.Go(func() { parts.Worker, workerErr = program(root, worker) })
	parts.App, err = program(root, app)
	second.Wait()
	if err := cmp.Or(err, workerErr); err != nil {
		return Parts{}, err
	}
	parts.Licences, err = licences.Gather(root, licences.Program{Target: Browser, Package: app}, licences.Program{Target: Browser, Package: worker})
	return parts, err
}

// sources gathers the parts that need no compiling.
func sources(root, version string) (Parts, error) {
	goroot, err := gotool.Env("GOROOT")
	if err != nil {
		return Parts{}, err
	}
	runtime, err := os.ReadFile(filepath.Join(goroot, "lib", "wasm", "wasm_exec.js"))
	if err != nil {
		return Parts{}, fmt.Errorf("finding Go's support for browsers: %w", err)
	}
	return Parts{Version: version, Static: os.DirFS(filepath.Join(root, "static")), Runtime: runtime}, nil
}

// program builds one package for the browser, tunes it and packs it.
func program(root, pkg string) ([]byte, error) {
	wasm, err := Browser.Build(root, pkg)
	if err != nil {
		return nil, err
	}
	if wasm, err = tune.Module(wasm); err != nil {
		return nil, fmt.Errorf("%s: %w", pkg, err)
	}
	return Pack(wasm)
}

// Pack gzips a program.
func Pack(wasm []byte) ([]byte, error) {
	var packed bytes.Buffer
	writer := gzip.NewWriter(&packed)
	if _, err := writer.Write(wasm); err != nil {
		return nil, err
	}
	err := writer.Close()
	return packed.Bytes(), err
}
