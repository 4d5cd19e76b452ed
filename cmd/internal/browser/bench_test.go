package browser_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/heapprofiler"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"

	"genprot/cmd/internal/browser"
)

// Times are taken by the page's own clock, so the cost of driving it is left out. ns/op is not reported.

const fullestExample = "#example/complete/"

// probes lets a benchmark see the app's memory, and time its worker's jobs.
const probes = `{
	const instantiate = WebAssembly.instantiateStreaming;
	WebAssembly.instantiateStreaming = async (...parts) => {
		const made = await instantiate(...parts);
		globalThis.goMemory = made.instance.exports.mem;
		return made;
	};
	globalThis.jobs = [];
	globalThis.Worker = class extends Worker {
		constructor(script) {
			super(script);
			this.addEventListener("message", ({ data }) => {
				globalThis.workerReady = true;
				if (data.reply) jobs.push({ name: this.job, ms: performance.now() - this.asked });
			});
		}
		postMessage(message, transfer) {
			if (message.request) [this.job, this.asked] = [new TextDecoder().decode(message.request).split("\n")[0], performance.now()];
			super.postMessage(message, transfer);
		}
	};
}`

// atRest opens a page of the fullest example, and waits until the app has nothing left to load.
func atRest(b *testing.B, page string) visit {
	b.Helper()
	v := realApp.serve(b)
	v.Prepare(probes)
	v.Open(v.server.URL + fullestExample + page)
	v.Await(`globalThis.workerReady`)
	return v
}

func quantile(values []float64, part float64) float64 {
	return slices.Sorted(slices.Values(values))[int(part*float64(len(values)))]
}

func report(b *testing.B, value float64, unit string) {
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(value, unit)
}

// Target: under 5 MB.
func BenchmarkFirstScreenDownload(b *testing.B) {
	for b.Loop() {
		v := realApp.visit(b)
		v.Reach("new")
		bytes := browser.Eval[float64](v.Tab, `performance.getEntries()
			.filter((entry) => entry.startTime <= performance.getEntriesByName("genprot-started")[0].startTime)
			.reduce((sum, entry) => sum + (entry.encodedBodySize ?? 0), 0)`)
		report(b, bytes/1e6, "MB")
	}
}

// From the start of a navigation in a new tab, with no server, to a stored study's painted figure. Target: under 1 s.
func BenchmarkRepeatVisit(b *testing.B) {
	v := atRest(b, "protection/40")
	v.Fill(zone2, "30")
	v.Await(`stored("30 ")`)
	address := browser.Eval[string](v.Tab, `location.href`)
	v.server.Stop()
	v.Close()
	var times []float64
	for b.Loop() {
		for range 9 {
			tab := v.browser.NewTab()
			// Two costs are the driver's, and no visitor's: it gives each tab a window of its own, whose
			// toolbar takes a core for a second, and it has the browser keep a copy of every response.
			time.Sleep(2 * time.Second)
			browser.Call(tab, network.Disable, cdp.Empty{})
			tab.Prepare(`globalThis.usable = new Promise((done) => new MutationObserver((_, observer) => {
				if (!document.querySelector(".picture")) return;
				observer.disconnect();
				painted().then(() => done(performance.now()));
			}).observe(document, { childList: true, subtree: true }))`)
			tab.Visit(address)
			times = append(times, browser.Eval[float64](tab, `usable`))
			tab.Close()
		}
	}
	report(b, quantile(times, 0.5), "ms-median")
	report(b, slices.Max(times), "ms-worst")
}

// retype replaces the last digit of the focused field with another, by a real key press. It gives
// the time from the key to the frame that shows the result, and whether a figure changed.
func retype(v visit, count int) (ms float64, redrawn bool) {
	v.Run(`void function () {
		const field = document.activeElement;
		field.setSelectionRange(field.value.length - 1, field.value.length);
		const figures = () => [...document.querySelectorAll(".picture")].map((figure) => figure.innerHTML).join();
		const before = figures();
		let pressed;
		addEventListener("keydown", (event) => (pressed = event.timeStamp), { once: true, capture: true });
		globalThis.answered = new Promise((done) => addEventListener("input", () => {
			painted().then(() => done({ MS: performance.now() - pressed, Redrawn: figures() !== before }));
		}, { once: true }));
	}()`)
	v.Type(strconv.Itoa(count%9 + 1))
	answer := browser.Eval[struct {
		MS      float64
		Redrawn bool
	}](v.Tab, `answered`)
	return answer.MS, answer.Redrawn
}

// Target: under 50 ms at the median.
func BenchmarkKeystrokeToPaintedFigure(b *testing.B) {
	for _, c := range []struct{ page, field, text string }{
		{"protection/40", zone2, "30"},
		{"protection/21", "protection.21.zone2.reach", "10"},
		{"plant/generator", xd, "180"},
	} {
		b.Run(strings.ReplaceAll(c.page, "/", "-"), func(b *testing.B) {
			v := atRest(b, c.page)
			v.Fill(c.field, c.text)
			var times []float64
			for b.Loop() {
				for range 100 {
					ms, redrawn := retype(v, len(times))
					if !redrawn {
						b.Fatalf("keystroke %d left the figure as it was, with the field at %s", len(times)+1, browser.Eval[string](v.Tab, `document.activeElement.value`))
					}
					times = append(times, ms)
				}
			}
			report(b, quantile(times, 0.5), "ms-median")
			report(b, quantile(times, 0.95), "ms-p95")
		})
	}
}

// The Go program's memory and the page's JavaScript heap. Target: level.
func BenchmarkMemoryOverEdits(b *testing.B) {
	for b.Loop() {
		v := atRest(b, "protection/40")
		v.Fill(zone2, "30")
		for edits := 1; edits <= 1000; edits++ {
			retype(v, edits)
			if edits%250 == 0 {
				browser.Call(v.Tab, heapprofiler.CollectGarbage, cdp.Empty{})
				heap := browser.Call(v.Tab, runtime.GetHeapUsage, cdp.Empty{})
				bytes := browser.Eval[float64](v.Tab, `goMemory.buffer.byteLength`) + heap.UsedSize + heap.EmbedderHeapUsedSize
				report(b, bytes/1e6, fmt.Sprintf("MB-after-%04d", edits))
			}
		}
	}
}

// timeJob gives the milliseconds from the request to the reply of the job, by its name, that an action sets off.
func timeJob(v visit, name string, action func()) float64 {
	v.Run(`jobs.length = 0`)
	action()
	v.Await(`jobs.some((job) => job.name === %s)`, name)
	return browser.Eval[float64](v.Tab, `jobs.find((job) => job.name === %s).ms`, name)
}

// reportRuns gives the first run, which the browser has not yet optimised, apart from the median of five.
func reportRuns(b *testing.B, run func() float64) (median float64) {
	var times []float64
	for b.Loop() {
		for range 5 {
			times = append(times, run())
		}
	}
	report(b, times[0], "ms-first")
	report(b, quantile(times, 0.5), "ms-median")
	return quantile(times, 0.5)
}

// Target: under 2 s.
func BenchmarkFullReport(b *testing.B) {
	v := atRest(b, "report")
	reportRuns(b, func() float64 { return timeJob(v, "report", func() { v.Press("export.pdf") }) })
}

// timeScenario times a job of a scenario's page, and then moves to another scenario so that the result is not kept.
func timeScenario(v visit, job, scenario string) float64 {
	show := func(name string) func() {
		return func() { v.Run(`location.hash = %s`, fullestExample+"simulate/"+name) }
	}
	defer timeJob(v, job, show("pole-slip"))
	return timeJob(v, job, show(scenario))
}

// Every element is armed and none trips, so the run lasts its whole minute. Target: 500 times real time.
func BenchmarkSimulation(b *testing.B) {
	const simulatedMS = 60_000
	v := atRest(b, "report")
	report(b, simulatedMS/reportRuns(b, func() float64 { return timeScenario(v, "simulate", "fuse-loss") }), "x-real-time")
}

// Target: under half a second.
func BenchmarkClearingTimeSearch(b *testing.B) {
	v := atRest(b, "simulate/pole-slip")
	first := timeJob(v, "clearing", func() { v.Press("scenario.cct") })
	reportRuns(b, func() float64 { return timeScenario(v, "clearing", "stable-swing") })
	report(b, first, "ms-first")
}
