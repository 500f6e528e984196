// Package version names the release that fstc and fstrun belong to.
package version

// Release is what --version prints, and what names a release archive.
const Release = "1.0.0"
