// Command apidiff lists the incompatible changes between the exported APIs of
// two copies of a module, and fails if there are any.
//
//	apidiff OLD_FOLDER NEW_FOLDER
//
// It differs from golang.org/x/exp/cmd/apidiff in one way. That command calls a
// type changed once it is an alias of a type in another package, and so cannot
// tell a harmless move from the loss of a field. This one compares the two.
package main

import (
	"errors"
	"go/types"
	"log"
	"os"
	"strings"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/packages"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 3 {
		log.Fatal("usage: apidiff OLD_FOLDER NEW_FOLDER")
	}
	changes, err := incompatible(os.Args[1], os.Args[2])
	if err != nil {
		log.Fatal(err)
	}
	if len(changes) > 0 {
		log.Fatalf("Incompatible changes:\n%s", strings.Join(changes, "\n"))
	}
}

func incompatible(oldFolder, newFolder string) (changes []string, err error) {
	released, err := load(oldFolder)
	if err != nil {
		return nil, err
	}
	current, err := load(newFolder)
	if err != nil {
		return nil, err
	}
	undoMoves(released, current)
	for _, change := range apidiff.ModuleChanges(released, current).Changes {
		if !change.Compatible {
			changes = append(changes, change.Message)
		}
	}
	return changes, nil
}

// load reads the packages of a module that another module can import.
func load(folder string) (*apidiff.Module, error) {
	loaded, err := packages.Load(&packages.Config{Dir: folder, Mode: packages.NeedName | packages.NeedTypes | packages.NeedModule}, "./...")
	if err != nil {
		return nil, err
	}
	if packages.PrintErrors(loaded) > 0 || len(loaded) == 0 {
		return nil, errors.New("cannot load the packages in " + folder)
	}
	module := &apidiff.Module{Path: loaded[0].Module.Path}
	for _, p := range loaded {
		if p.Name != "main" && !strings.Contains(p.PkgPath+"/", "/internal/") {
			module.Packages = append(module.Packages, p.Types)
		}
	}
	return module, nil
}

// undoMoves finds each released type that has become an alias of a new type, and
// gives the new type the released name and package, wherever it is used.
func undoMoves(released, current *apidiff.Module) {
	wasDefined := map[string]bool{}
	for _, name := range typeNames(released) {
		wasDefined[qualified(name)] = !name.IsAlias()
	}
	for _, name := range typeNames(current) {
		if moved, ok := types.Unalias(name.Type()).(*types.Named); ok && wasDefined[qualified(name)] && !wasDefined[qualified(moved.Obj())] {
			*moved.Obj() = *types.NewTypeName(name.Pos(), name.Pkg(), name.Name(), moved.Origin())
		}
	}
}

func typeNames(module *apidiff.Module) (names []*types.TypeName) {
	for _, p := range module.Packages {
		for _, id := range p.Scope().Names() {
			if name, ok := p.Scope().Lookup(id).(*types.TypeName); ok {
				names = append(names, name)
			}
		}
	}
	return names
}

func qualified(name *types.TypeName) string {
	if name.Pkg() == nil { // such as error
		return name.Name()
	}
	return name.Pkg().Path() + "." + name.Name()
}
