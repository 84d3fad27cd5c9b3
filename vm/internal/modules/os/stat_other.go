//go:build !linux && !darwin

package os

import "io/fs"

func systemDetails(fs.FileInfo) (details, bool) { return details{}, false }
