# CONTRIBUTING.md describes these targets.

LINT := github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.12.2

FSTAG_CORPORA ?= corpora
# Tests run in their own packages' folders, so they need the whole path. Without the folder, they skip.
CORPORA := $(shell cd "$(FSTAG_CORPORA)" 2>/dev/null && pwd)

.PHONY: test lint bench wheel playground models corpora have-corpora

test:
	FSTAG_CORPORA="$(CORPORA)" go test ./...

lint:
	go vet ./...
	go run $(LINT) run ./...

bench: have-corpora
	go run ./tools/bench -corpora "$(CORPORA)"

wheel:
	python3 -m pip wheel --wheel-dir dist .

playground:
	go run ./tools/playground dist/playground

models: have-corpora
	scripts/build-models "$(CORPORA)"

corpora:
	scripts/fetch-corpora "$(FSTAG_CORPORA)" "$(TREEBANK_URL)" "$(TREEBANK_LIST)"

have-corpora:
	@test -n "$(CORPORA)" || { echo "There are no corpora in $(FSTAG_CORPORA). Run make corpora, or set FSTAG_CORPORA." >&2; exit 1; }
