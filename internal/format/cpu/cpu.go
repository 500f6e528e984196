// Package cpu tells which vector instructions may run. It stands in for
// golang.org/x/sys/cpu, so that a program that embeds a tagger takes on no module
// but msgpack.
package cpu

// HasAVX2 is set if the processor and the system support AVX2, and with it the
// bit instructions BMI1 and POPCNT.
var HasAVX2 = detectAVX2()
