//go:build unix

package atomicfile

import (
	"io/fs"
	"os"
	"syscall"
)

// copyOwner gives a file the group of another and, if the process may, its owner too. It
// reports whether the file has that group.
func copyOwner(file *os.File, from fs.FileInfo) bool {
	old := from.Sys().(*syscall.Stat_t)
	return file.Chown(int(old.Uid), int(old.Gid)) == nil || file.Chown(-1, int(old.Gid)) == nil
}
