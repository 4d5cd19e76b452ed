package site

import (
	"crypto/sha256"
	"encoding/hex"
	"io/fs"
	"maps"
	"slices"
)

const favicon = "icons/icon.svg"

// serviceWorkerBuild is the constant `build` of the service worker.
type serviceWorkerBuild struct {
	ID    string       `json:"id"`
	Page  string       `json:"page"`
	App   string       `json:"app"`
	Files []cachedFile `json:"files"`
}

type cachedFile struct {
	URL       string `json:"url"`
	Integrity string `json:"integrity"`
}

// hosted gives the app as a site for any static host, in any folder of it.
func (p Parts) hosted() (Files, error) {
	app, worker := programName("app", p.App), programName("worker", p.Worker)
	files := Files{app: p.App, worker: p.Worker}
	icons, err := fs.Glob(p.Static, "icons/*")
	if err != nil {
		return nil, err
	}
	for _, name := range append(icons, "manifest.json") {
		if files[name], err = fs.ReadFile(p.Static, name); err != nil {
			return nil, err
		}
	}
	content, err := p.page(pageBuild{
		Hosted: true,
		App:    programSource{URL: app, Size: len(p.App)},
		Worker: programSource{URL: worker, Size: len(p.Worker)},
	})
	if err != nil {
		return nil, err
	}
	content.Icon = favicon
	html, err := p.render(content)
	if err != nil {
		return nil, err
	}
	serviceWorker, err := p.serviceWorker(html, files)
	files["index.html"], files["service-worker.js"], files[LicencesName] = html, serviceWorker, p.Licences
	return files, err
}

// programName changes with the program, so that no cache can serve a stale one. It ends in .bin,
// which every host serves untouched: some refuse .gz, and some have the browser unpack it.
func programName(stem string, program []byte) string {
	return stem + "-" + fingerprint(program) + ".bin"
}

func fingerprint(content []byte) string {
	sum := sha256.Sum256(content)
	return hex.EncodeToString(sum[:6])
}

// serviceWorker carries the page within it, since hosts redirect and rewrite HTML, and the hash of each other file.
func (p Parts) serviceWorker(html []byte, files Files) ([]byte, error) {
	build := serviceWorkerBuild{Page: string(html), App: programName("app", p.App)}
	identity := slices.Clone(html)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		file := cachedFile{URL: name, Integrity: integrity(files[name])}
		build.Files = append(build.Files, file)
		identity = append(identity, file.Integrity...)
	}
	body, err := p.join("unpack.js", "service-worker.js")
	if err != nil {
		return nil, err
	}
	build.ID = fingerprint(append(identity, body...))
	script, err := withBuild(build, body)
	return []byte(script), err
}
