# `make bootstrap` and `make test` need only Go. `make help` lists the targets.

GO ?= go
PYTHON ?= python3

.PHONY: help record

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  %-12s %s\n", $$1, $$2 }' $(MAKEFILE_LIST)

record: ## Record what the scenarios in FILES expect, from PYTHON
	$(GO) run ./internal/tools/record -python $(PYTHON) $(FILES)
