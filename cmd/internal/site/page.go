package site

import (
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"io/fs"
	"text/template"
)

// page fills in static/index.html. Every field comes from the source tree, none from a user.
type page struct {
	Version  string
	Policy   string
	Style    string
	Script   string
	Icon     string // an address
	Hosted   bool
	Programs []inlineProgram
	Licences string
}

// inlineProgram is a program carried in the page itself, as base 64.
type inlineProgram struct{ ID, Data string }

// programSource tells the page's script where a program is: at a URL, or in an element of the page.
type programSource struct {
	URL     string `json:"url,omitempty"`
	Element string `json:"element,omitempty"`
	Size    int    `json:"size"`
}

// pageBuild is the constant `build` of the page's script.
type pageBuild struct {
	Hosted       bool          `json:"hosted"`
	App          programSource `json:"app"`
	Worker       programSource `json:"worker"`
	WorkerScript string        `json:"workerScript"`
}

// page joins the style sheets and scripts, which both forms carry inline: a page is then never
// paired with another version's script, and the policy can name each by its hash.
func (p Parts) page(build pageBuild) (page, error) {
	style, err := p.join("style/*.css")
	if err != nil {
		return page{}, err
	}
	worker, err := p.join("unpack.js", "program.js", "worker.js")
	if err != nil {
		return page{}, err
	}
	build.WorkerScript = string(p.Runtime) + worker
	body, err := p.join("unpack.js", "program.js", "script/*.js")
	if err != nil {
		return page{}, err
	}
	script, err := withBuild(build, body+"start();\n")
	if err != nil {
		return page{}, err
	}
	script = string(p.Runtime) + script
	return page{Version: p.Version, Policy: policy(style, script, build.Hosted), Style: style, Script: script, Hosted: build.Hosted}, nil
}

// policy allows the page's own script and style, and requests to its own origin. The single file may request nothing.
func policy(style, script string, hosted bool) string {
	reach := "img-src data:; worker-src blob:"
	if hosted {
		reach = "connect-src 'self'; img-src 'self'; manifest-src 'self'; worker-src 'self' blob:"
	}
	return fmt.Sprintf("default-src 'none'; script-src '%s' 'wasm-unsafe-eval'; style-src '%s'; %s; base-uri 'none'; form-action 'none'",
		integrity([]byte(script)), integrity([]byte(style)), reach)
}

// withBuild gives a script its own scope, and the constant `build` within it.
func withBuild(build any, body string) (string, error) {
	constant, err := json.Marshal(build) // escapes <, so that no value can end the script's element
	return fmt.Sprintf("(() => {\n\"use strict\";\nconst build = %s;\n\n%s})();\n", constant, body), err
}

// join gives the static files that match each pattern in turn, in order of name.
func (p Parts) join(patterns ...string) (string, error) {
	var names []string
	for _, pattern := range patterns {
		matches, _ := fs.Glob(p.Static, pattern) // fails only for a malformed pattern
		if len(matches) == 0 {
			return "", fmt.Errorf("no file matches static/%s", pattern)
		}
		names = append(names, matches...)
	}
	var joined []byte
	for _, name := range names {
		content, err := fs.ReadFile(p.Static, name)
		if err != nil {
			return "", err
		}
		joined = append(append(joined, content...), '\n')
	}
	// A browser hashes inline text after making its line ends LF, whatever a Windows checkout holds.
	return string(bytes.ReplaceAll(joined, []byte("\r\n"), []byte("\n"))), nil
}

func (p Parts) render(content page) ([]byte, error) {
	layout, err := template.ParseFS(p.Static, "index.html")
	if err != nil {
		return nil, err
	}
	var html bytes.Buffer
	err = layout.Execute(&html, content)
	return html.Bytes(), err
}

// integrity is a hash in the form that policies and subresource integrity share.
func integrity(content []byte) string {
	sum := sha256.Sum256(content)
	return "sha256-" + base64.StdEncoding.EncodeToString(sum[:])
}

// singleFile gives the whole app as one page that needs no server.
func (p Parts) singleFile() ([]byte, error) {
	const appID, workerID = "app-program", "worker-program"
	content, err := p.page(pageBuild{
		App:    programSource{Element: appID, Size: len(p.App)},
		Worker: programSource{Element: workerID, Size: len(p.Worker)},
	})
	if err != nil {
		return nil, err
	}
	icon, err := fs.ReadFile(p.Static, favicon)
	if err != nil {
		return nil, err
	}
	encode := base64.StdEncoding.EncodeToString
	content.Icon = "data:image/svg+xml;base64," + encode(icon)
	content.Licences = string(p.Licences)
	content.Programs = []inlineProgram{{appID, encode(p.App)}, {workerID, encode(p.Worker)}}
	return p.render(content)
}
