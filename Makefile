# Every target needs only Go, except lint (golangci-lint) and dist (tar).

VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)
MODULES = . $(dir $(shell find cmd gen meta runtime -name go.mod -not -path '*/testdata/*'))
PLATFORMS = linux-amd64 linux-arm64 darwin-amd64 darwin-arm64 windows-amd64 windows-arm64

# A static binary starts sooner.
export CGO_ENABLED = 0

.PHONY: build test generate bootstrap bench lint dist clean

build:
	go build -o bin/ ./cmd/irons

test:
	go test ./...

generate:
	go generate ./...

# The reader generated from specs/irons must generate itself, byte for byte,
# and read all other specs as the first reader does.
bootstrap:
	go test -count=1 -run Bootstrap ./cmd/ironsgen
	go test -count=1 -run ReadersAgree ./meta/internal/reader -rapid.nofailfile

# make bench ROWS='json fib' runs only the rows whose names match.
bench: build
	go -C cmd/bench run . $(ROWS)

lint:
	for module in $(MODULES); do (cd $$module && go vet ./... && golangci-lint run) || exit 1; done

dist: $(PLATFORMS:%=dist/irons-%.tar.gz)

dist/irons-%.tar.gz: FORCE
	rm -rf dist/irons-$*
	GOOS=$(word 1,$(subst -, ,$*)) GOARCH=$(word 2,$(subst -, ,$*)) \
		go build -trimpath -ldflags '-s -w -X main.release=$(VERSION)' -o dist/irons-$*/ ./cmd/irons
	cp -R README.md docs dist/irons-$*/
	tar -C dist -czf $@ irons-$*
	rm -rf dist/irons-$*

clean:
	rm -rf bin dist

FORCE:
