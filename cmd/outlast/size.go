package main

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// byteSize is a flag such as 512MB or 1.5GB. A megabyte is 2²⁰ bytes.
type byteSize int64

// leastMemory is what the program and one plan of 10,000 futures need.
const leastMemory = 128 << 20

var writtenSize = regexp.MustCompile(`^(\d{1,6}(?:\.\d+)?) ?([mg])(?:i?b)?$`)

func (size *byteSize) UnmarshalText(text []byte) error {
	if parts := writtenSize.FindStringSubmatch(strings.ToLower(string(text))); parts != nil {
		number, _ := strconv.ParseFloat(parts[1], 64)
		if *size = byteSize(number * map[string]float64{"m": 1 << 20, "g": 1 << 30}[parts[2]]); *size >= leastMemory {
			return nil
		}
	}
	return fmt.Errorf("it takes a size of 128MB or more, such as 512MB or 2GB, not %q", text)
}
