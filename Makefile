# `make bootstrap` and `make test` need only Go. `make help` lists the targets.

GO ?= go
PYTHON ?= python3
PORT ?= 8000
IMAGE := bootstrap/image/ouro.img

# Go's allocator has faster paths for small objects that Go 1.26 leaves off unless asked.
FAST_ALLOCATOR := GOEXPERIMENT=sizespecializedmalloc
BUILD_OURO = $(shell $(FAST_ALLOCATOR) $(GO) list runtime >/dev/null 2>&1 && echo $(FAST_ALLOCATOR)) $(GO) build -o bin/ouro ./cmd/ouro

.PHONY: profile bench bootstrap bin/ouro diverse test record conformance generate lint clean help

# The command is built twice: first to run the chain, which does not read the embedded image, and
# then to embed the image that the chain has made.
bootstrap: bin/ouro ## Build the compiler from source, check its fixed point, refresh the image
	bin/ouro bootstrap --source . --out build --image $(IMAGE)
	$(BUILD_OURO)

bin/ouro: | $(IMAGE)
	$(BUILD_OURO)

$(IMAGE):
	touch $@

diverse: bin/ouro ## Check that PYTHON, running stage1's source, makes the same compiler
	bin/ouro bootstrap --source . --out build
	$(PYTHON) bootstrap/diverse.py build/diverse.img build/stage2.img $(IMAGE)

test: ## Run the Go tests and the scenarios
	$(GO) test -pgo=off ./...

record: ## Record what the scenarios in FILES expect, from PYTHON
	$(GO) run ./internal/tools/record -python $(PYTHON) $(FILES)

conformance: bin/ouro ## Run each program in DIR on ouro and on PYTHON, and list the differences
	$(GO) run ./internal/tools/conformance -ouro bin/ouro -python $(PYTHON) $(DIR)

bench: bin/ouro ## Measure ouro beside CPython, PyPy and gpython; BENCH='-only fib' passes flags
	$(GO) build -o build/gpython github.com/go-python/gpython
	$(GO) run ./bench $(BENCH)

.PHONY: playground playground-test bin/playground

playground: bin/playground ## Build the playground in build/playground, and serve it on localhost:PORT
	bin/playground -port $(PORT)

playground-test: bin/playground bin/ouro playground/node_modules ## Test the playground in headless Chromium
	bin/playground -build-only
	node --test-reporter=spec playground/test/all.js

bin/playground: | $(IMAGE)
	$(GO) build -o $@ ./playground

playground/node_modules: playground/package-lock.json
	cd playground && npm ci --no-audit --no-fund
	touch $@

profile: ## Rewrite the profile that guides Go's compiler; worth doing when the machine has changed
	$(GO) test ./cmd/ouro -pgo=off -run '^$$' -bench Programs -benchtime 2s -o build/ouro.test -cpuprofile $(CURDIR)/cmd/ouro/default.pgo

generate: ## Rewrite the generated files
	$(GO) run ./internal/generate/opcodes
	$(GO) run ./internal/generate/asdl

lint: playground/node_modules ## Run gofmt, go vet, staticcheck, flake8, mypy and tsc
	@unformatted=$$(gofmt -l .) && test -z "$$unformatted" || { echo "needs gofmt: $$unformatted"; false; }
	$(GO) vet ./...
	staticcheck ./...
	GOOS=js GOARCH=wasm $(GO) vet ./playground/wasm
	GOOS=js GOARCH=wasm staticcheck ./playground/wasm
	playground/node_modules/.bin/tsc -p playground
	flake8
	mypy --strict stage1 bootstrap/diverse.py
	mypy lib $(wildcard examples/*.py tools/*.py bench/*/*.py internal/generate/*/*.py)
	mypy --strict --python-version 3.11 playground/page/examples
	for program in $(dir $(wildcard examples/*/__main__.py)); do MYPYPATH=$$program mypy $$program || exit; done

.PHONY: embedder race

embedder: ## Build a module outside the checkout that embeds ouro, for each platform
	sh testdata/embedder/build.sh

race: ## Run 64 machines at once under the race detector
	$(GO) test -race -run 'ManyMachines|SecondGoroutine|Callback' .

clean: ## Remove what the other targets build
	rm -rf bin build

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  %-16s %s\n", $$1, $$2 }' $(MAKEFILE_LIST)
