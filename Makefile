# make run and make test need only Go.

PKGS ?= ./...
ADDR ?= 127.0.0.1:8080
BENCH ?= .

.PHONY: run build test race lint generate bench

run: ## Serve the dashboard
	go run ./cmd/outlast serve --addr $(ADDR)

build: ## Build ./outlast
	CGO_ENABLED=0 go build -trimpath -o outlast ./cmd/outlast

test: ## Run the tests; browser tests skip without Chromium unless CI=true
	go test $(PKGS)

race: ## Run the quick tests under the race detector
	go test -race -short $(PKGS)

lint: ## Run golangci-lint; its first build takes a few minutes
	go tool -modfile=.ci/lint.mod golangci-lint run --allow-serial-runners $(PKGS)

generate: ## Turn the .templ files into Go
	go tool templ generate

bench: ## Run the benchmarks, one package at a time
	go test -p 1 -run '^$$' -bench '$(BENCH)' $(PKGS)
