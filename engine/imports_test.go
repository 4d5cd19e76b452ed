package engine_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// flow lists the packages in the order in which data moves. Each entry stands for the
// packages below it too, and may import only those of its own entry and of earlier rows.
var flow = [][]string{
	{"internal"},
	{"engine/text", "engine/curve", "engine/plot", "engine/examples"},
	{"engine/quantity", "engine/element"},
	{"engine/study"},
	{"engine/result", "engine/exchange"},
	{"engine/plant"},
	{"engine/gridcode"},
	{"engine/protection"},
	{"engine/nerc"},
	{"engine/assessment"},
	{"engine/internal"},
	{"engine/relay", "engine/sim"},
	{"engine/commission", "engine/replay"},
	{"engine"},
	{"app/internal/scene", "app/internal/atomicfile", "app/internal/fleet"},
	{"app/internal/figure", "app/internal/paint", "app/internal/view", "app/internal/job"},
	{"app/internal/document"},
	{"app/internal/export", "app/internal/report"},
	{"app/internal/simfile", "app/internal/sheetfile"},
	{"app/work", "app/cli", "app/web", "app/desktop"},
	{"app/internal/screen"},
	{"app"},
	{"wasm", "cmd", "static"},
}

// place gives the row and the entry that a package falls under.
func place(pkg string) (row int, entry string) {
	row = -1
	for i, entries := range flow {
		for _, e := range entries {
			if (pkg == e || strings.HasPrefix(pkg, e+"/") && e != "engine" && e != "app") && len(e) > len(entry) {
				row, entry = i, e
			}
		}
	}
	return row, entry
}

// forbidden holds, for a folder, what nothing in it may import.
var forbidden = map[string][]string{
	"engine":              {"os", "io/ioutil", "path/filepath", "net", "syscall", "github.com/tdewolff", "github.com/hajimehoshi"},
	"app/web":             {"genprot/engine/study", "genprot/engine/result", "genprot/engine/protection"},
	"app/desktop":         {"genprot/engine/study", "genprot/engine/result", "genprot/engine/protection"},
	"app/internal/view":   {"genprot/engine"},
	"app/internal/screen": {"genprot/app/web", "genprot/app/desktop", "genprot/app/internal/export", "genprot/app/internal/paint"},
}

func within(pkg, folder string) bool { return pkg == folder || strings.HasPrefix(pkg, folder+"/") }

func TestImportsPointBackAlongTheFlow(t *testing.T) {
	root := os.DirFS("..")
	err := fs.WalkDir(root, ".", func(file string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if name := entry.Name(); entry.IsDir() && file != "." && (name == "testdata" || name == "dist" || name[0] == '.') {
			return fs.SkipDir
		}
		if !strings.HasSuffix(file, ".go") || strings.HasSuffix(file, "_test.go") {
			return nil
		}
		parsed, err := parser.ParseFile(token.NewFileSet(), "../"+file, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range parsed.Imports {
			imported, _ := strconv.Unquote(spec.Path.Value)
			checkImport(t, file, imported)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func checkImport(t *testing.T, file, imported string) {
	t.Helper()
	pkg := path.Dir(file)
	row, entry := place(pkg)
	if row < 0 {
		t.Fatalf("%s has no place in the flow", pkg)
	}
	if own, ours := strings.CutPrefix(imported, "genprot/"); ours {
		if otherRow, other := place(own); other != entry && otherRow >= row {
			t.Errorf("%s imports %s, against the flow", file, own)
		}
	}
	for folder, banned := range forbidden {
		if within(pkg, folder) && !strings.HasSuffix(pkg, "test") && slices.ContainsFunc(banned, func(b string) bool { return within(imported, b) }) {
			t.Errorf("%s imports %s, which nothing in %s may", file, imported, folder)
		}
	}
}
