package atomicfile

import (
	"os"

	"golang.org/x/sys/unix"
)

// startWriteback has the system begin to store a part of a file, and does not wait for it.
// This is only a hint, so errors are left for the final Sync to report.
func startWriteback(file *os.File, offset, length int64) {
	_ = unix.SyncFileRange(int(file.Fd()), offset, length, unix.SYNC_FILE_RANGE_WRITE)
}
