package memory

import "syscall"

const supported = true

// advise drops any error, since a kernel that refuses still gives small pages.
func advise(area []byte) { _ = syscall.Madvise(area, syscall.MADV_HUGEPAGE) }
