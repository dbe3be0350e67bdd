// Package folder lists, reads and replaces a user's files.
package folder

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/outlast/outlast/data/sheet"
)

// List returns the files under dir that have one of the extensions, in order of
// name, as paths that start with dir. It leaves out hidden files and folders,
// and the lock files of open workbooks.
func List(dir string, extensions ...string) ([]string, error) {
	if info, err := os.Stat(dir); err != nil {
		return nil, plainly(dir, err)
	} else if !info.IsDir() {
		return nil, fmt.Errorf("%s: it is a file; name the folder that holds it", dir)
	}
	var paths []string
	err := fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		path := filepath.Join(dir, filepath.FromSlash(name))
		if err != nil {
			return plainly(path, err)
		}
		hidden := name != "." && (strings.HasPrefix(entry.Name(), ".") || strings.HasPrefix(entry.Name(), "~$"))
		switch {
		case hidden && entry.IsDir():
			return fs.SkipDir
		case !hidden && !entry.IsDir() && slices.Contains(extensions, strings.ToLower(filepath.Ext(name))):
			paths = append(paths, path)
		}
		return nil
	})
	return paths, err
}

// Read returns a file's bytes, and refuses a file over sheet.MostBytes unread.
func Read(path string) ([]byte, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, plainly(path, err)
	case !info.Mode().IsRegular():
		return nil, fmt.Errorf("%s: it is not an ordinary file", path)
	case info.Size() > sheet.MostBytes:
		return nil, fmt.Errorf("%s: it is larger than %d MB", path, sheet.MostBytes/1_000_000)
	}
	content, err := os.ReadFile(path)
	return content, plainly(path, err)
}

// Replace writes a file whole or not at all, and makes its folder if need be. It
// calls produce only once it knows that the file can be written, and leaves an old
// file as it was on any failure.
func Replace(path string, produce func(io.Writer) error) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	mode := fs.FileMode(0o644)
	if old, err := os.Stat(path); err == nil {
		if !old.Mode().IsRegular() {
			return fmt.Errorf("cannot write %s: it is a folder or a device, not a file", path)
		}
		mode = old.Mode().Perm()
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return fmt.Errorf("cannot write %w", plainly(path, err))
	}
	draft, err := os.CreateTemp(filepath.Dir(path), ".outlast-*")
	if err != nil {
		return fmt.Errorf("cannot write %w", plainly(path, err))
	}
	defer os.Remove(draft.Name())
	defer draft.Close()
	if err := produce(draft); err != nil {
		return err
	}
	if err = errors.Join(draft.Chmod(mode), draft.Sync(), draft.Close()); err == nil {
		err = os.Rename(draft.Name(), path)
	}
	if err != nil {
		return fmt.Errorf("cannot write %w", plainly(path, err))
	}
	return nil
}

// plainly names the user's path, and not the system call.
func plainly(path string, err error) error {
	if err == nil {
		return nil
	}
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		err = failed.Err
	}
	return fmt.Errorf("%s: %w", path, err)
}
