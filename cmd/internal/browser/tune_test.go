package browser_test

import (
	"slices"
	"strings"
	"testing"

	"genprot/cmd/internal/browser"
	"genprot/cmd/internal/gotool"
	"genprot/cmd/internal/site"
	"genprot/cmd/internal/tune"
)

func must[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

// The program as the compiler left it is the reference.
func TestTuningChangesNoBitOfAnyResult(t *testing.T) {
	v := gallery.serve(t)
	digest := func(wasm []byte) []string {
		parts := must(gallery())(t)
		parts.App = must(site.Pack(wasm))(t)
		server := browser.Serve(t, must(parts.Assemble())(t).Hosted)
		return browser.Eval[[]string](v.browser.Open(server.URL), `digest`)
	}
	plain := must(site.Browser.Build(must(gotool.Root())(t), "./cmd/internal/browser/testdata/digest"))(t)
	want, got := digest(plain), digest(must(tune.Module(plain))(t))
	for _, result := range []string{"values", "checks", "sel-300g settings", "m-3425a checks", "pole-slip", "loss-of-field"} {
		if !slices.ContainsFunc(want, func(line string) bool { return strings.HasPrefix(line, "complete "+result+":") }) {
			t.Errorf("the digest leaves out the %s", result)
		}
	}
	if !slices.Equal(got, want) {
		t.Errorf("tuned:\n%s\nas compiled:\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}
