package main

import (
	"cmp"
	"fmt"
	"runtime/debug"
)

// version is set when a release archive is built. Otherwise the Go toolchain's
// own stamp, from the module or from git, is used.
var version string

type versionCommand struct{}

func (versionCommand) Run(to console) error {
	stamp := ""
	if build, ok := debug.ReadBuildInfo(); ok {
		stamp = build.Main.Version
	}
	_, err := fmt.Fprintln(to.out, "outlast", cmp.Or(version, stamp, "(devel)"))
	return err
}
