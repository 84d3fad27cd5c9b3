#!/bin/sh
# Builds main.go as a module outside the checkout, without cgo, for each platform. Runs it here, and
# under Node.js if there is one. Fails if it links the seed's parser.
set -eu
checkout=$(pwd)
module=$(mktemp -d)
trap 'rm -rf "$module"' EXIT
cp testdata/embedder/main.go go.sum "$module"
cd "$module"
export CGO_ENABLED=0
go mod init embedder
go mod edit -replace "github.com/ouro/ouro=$checkout"
go mod tidy
if go list -deps . | grep gpython; then
	echo "an embedder must not link gpython" >&2
	exit 1
fi
for platform in ${PLATFORMS:-linux/amd64 darwin/arm64 windows/amd64 wasip1/wasm js/wasm}; do
	set --
	case $platform in
	"$(go env GOOS)"/* | js/wasm) ;;
	*) set -- '-gcflags=all=-N -l -dwarf=false' ;; # it will not be run, so spare the optimiser's time
	esac
	GOOS=${platform%/*} GOARCH=${platform#*/} go build "$@" -o "embedder-${platform%/*}" .
	echo "built for $platform"
done
go run .
if [ -f embedder-js ] && command -v node >/dev/null; then
	env -i "$(command -v node)" "$(go env GOROOT)/lib/wasm/wasm_exec_node.js" embedder-js
fi
