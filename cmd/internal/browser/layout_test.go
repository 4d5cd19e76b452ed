package browser_test

import (
	_ "embed"
	"testing"

	"github.com/chromedp/chromedp"

	"genprot/cmd/internal/browser"
)

// listPages presses its way through the navigation, which shows an area's pages once it is open.
const listPages = `(() => {
	const pages = new Set();
	const entries = () => [...document.querySelectorAll("nav [data-key^='nav.']")].map((entry) => entry.dataset.key);
	for (const area of entries()) {
		widget(area)?.click();
		entries().forEach((key) => pages.add(key.slice("nav.".length)));
	}
	return [...pages];
})()`

//go:embed testdata/flaws.js
var findFlaws string

// listFlaws shows a page, lets a simulation end, and names what is wrong with its layout.
const listFlaws = `(async (fragment) => {
	if (location.hash !== fragment) {
		await new Promise((done) => {
			addEventListener("hashchange", done, { once: true });
			location.hash = fragment;
		});
	}
	while (fragment.includes("simulate") && document.querySelector("#app progress")) await painted();
	return flaws();
})(%s)`

// innerPages have no entry in the navigation.
var innerPages = []string{"relays/sel-300g/checks", "relays/sel-300g/contacts", "relays/sel-300g/logic", "relays/sel-300g/audit", "simulate/loss-of-field"}

func TestEveryPageFitsEveryScreen(t *testing.T) {
	v := realApp.serve(t)
	v.Open(v.server.URL + fullestExample + "overview")
	v.Reach("nav.overview")
	v.Run(findFlaws)
	fragments := []string{""}
	for _, page := range append(browser.Eval[[]string](v.Tab, listPages), innerPages...) {
		fragments = append(fragments, fullestExample+page)
	}
	if len(fragments) < 30 {
		t.Fatalf("the navigation leads only to %q", fragments)
	}
	for _, width := range []int64{390, 768, 1280} {
		v.Do(chromedp.EmulateViewport(width, 900))
		v.Run(`painted()`)
		for _, fragment := range fragments {
			for _, flaw := range browser.Eval[[]string](v.Tab, listFlaws, fragment) {
				t.Errorf("%s at %d px %s", fragment, width, flaw)
			}
		}
	}
}
