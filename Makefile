# `make run` needs Go alone. `make help` lists the rest.

LINT_VERSION := v2.15.0
LINT_DIR     := .tools/golangci-lint-$(LINT_VERSION)
LINTER       ?= $(LINT_DIR)/golangci-lint

ADDRESS  ?= localhost:8080
BENCH    ?= .
FUZZTIME ?= 1m

# The packages that run in the browser. The others need an operating system.
BROWSER_PACKAGES := ./wasm/... ./app/web/...
IN_BROWSER       := GOOS=js GOARCH=wasm

.PHONY: run desktop install site dist test lint system-packages bench fuzz clean help

run: ## Build the app and serve it at ADDRESS
	go run ./cmd/genprot-site serve --address $(ADDRESS)

desktop: ## Run the desktop app
	@.ci/system-packages desktop
	go run ./cmd/genprot-desktop

install: ## Put the genprot command on the path, or in GOBIN if that is set
	@.ci/install

site: ## Write dist/web/ and dist/genprot.html
	go run ./cmd/genprot-site build

dist: ## Write the site, the programs, their archives and the checksums to dist/
	@.ci/system-packages desktop || { echo "The Linux desktop app will be left out."; without=--no-linux-desktop; }; \
	go run ./cmd/genprot-site release $$without

# The browser and desktop tests build programs that Go's test cache cannot see, hence -count=1.
test: lint ## Fetch what the tests need, then run the linters and every test
	go test -count=1 -timeout 30m ./...

lint: system-packages $(LINTER) ## Run gofmt, go vet and golangci-lint, natively and for the browser
	@unformatted=$$("$$(go env GOROOT)/bin/gofmt" -l app cmd engine internal wasm) && test -z "$$unformatted" || \
		{ echo "gofmt would change:"; echo "$$unformatted"; exit 1; }
	go vet ./...
	$(IN_BROWSER) go vet $(BROWSER_PACKAGES)
	"$(LINTER)" run ./...
	$(IN_BROWSER) "$(LINTER)" run $(BROWSER_PACKAGES)

system-packages:
	@.ci/system-packages desktop test

$(LINTER):
	@echo "Fetching golangci-lint $(LINT_VERSION) into .tools/"
	GOBIN="$(CURDIR)/$(LINT_DIR)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)

# One package at a time, so that no benchmark competes with another for a core.
bench: system-packages ## Run the benchmarks that match BENCH, natively and in Chromium
	go test -p 1 -run '^$$' -bench '$(BENCH)' -benchmem -timeout 60m ./...

fuzz: ## Run each fuzz target for FUZZTIME
	@grep -rHo --include='*_test.go' '^func Fuzz[A-Za-z0-9_]*' app cmd engine | \
	while IFS=': ' read -r file _ target; do \
		echo "$$target in $$(dirname "$$file")"; \
		go test -run '^$$' -fuzz "^$$target\$$" -fuzztime $(FUZZTIME) "./$$(dirname "$$file")" || exit 1; \
	done

clean: ## Remove dist/ and the fetched tools
	rm -rf dist .tools

help: ## List the targets
	@sed -n 's/^\([a-z]*\):.*## /\1\t/p' Makefile
