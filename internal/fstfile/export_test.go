package fstfile

// Body returns a file less its header.
func Body(data []byte) []byte { return data[bodyAt:] }

// Seal puts a true header on any body, so that tests get past the checksum.
func Seal(body []byte) []byte { return append(header(body, Version), body...) }
