//go:build unix

package atomicfile

import (
	"errors"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func oldFile(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "out")
	must(t, os.WriteFile(path, []byte("old"), 0o600))
	return path
}

// expectOnly checks the file's content, and that it is alone in its folder.
func expectOnly(t *testing.T, path, want string) {
	t.Helper()
	got, err := os.ReadFile(path)
	must(t, err)
	entries, err := os.ReadDir(filepath.Dir(path))
	must(t, err)
	if string(got) != want || len(entries) != 1 {
		t.Errorf("got %q among %v, want %q alone", got, entries, want)
	}
}

func TestModeAndGroupHoldFromTheFirstByte(t *testing.T) {
	path := oldFile(t)
	must(t, os.Chmod(path, 0o640))
	_ = os.Chown(path, -1, 12) // Most users can test only with their own group.
	old, err := os.Stat(path)
	must(t, err)
	check := func(files int) {
		entries, err := os.ReadDir(filepath.Dir(path))
		must(t, err)
		for _, entry := range entries {
			info, err := entry.Info()
			must(t, err)
			if group := info.Sys().(*syscall.Stat_t).Gid; len(entries) != files || info.Mode() != 0o640 || group != old.Sys().(*syscall.Stat_t).Gid {
				t.Errorf("%s, of %d files, has the mode %v and the group %d", entry.Name(), len(entries), info.Mode(), group)
			}
		}
	}
	must(t, Check(path))
	must(t, Write(path, func(io.Writer) error { check(2); return nil }))
	check(1)
	expectOnly(t, path, "")
}

func TestAReadOnlyFileIsRefused(t *testing.T) {
	path := oldFile(t)
	must(t, os.Chmod(path, 0o444))
	for _, err := range []error{Check(path), WriteBytes(path, nil)} {
		if err == nil || !strings.HasSuffix(err.Error(), "it is read-only") {
			t.Errorf("got %v", err)
		}
	}
	expectOnly(t, path, "old")
}

func TestFailureKeepsTheOldFile(t *testing.T) {
	path := oldFile(t)
	err := Write(path, func(w io.Writer) error {
		_, _ = w.Write([]byte("half"))
		return io.ErrUnexpectedEOF
	})
	if !errors.Is(err, io.ErrUnexpectedEOF) {
		t.Errorf("got %v", err)
	}
	expectOnly(t, path, "old")
}

func TestLinksAreFollowed(t *testing.T) {
	for _, target := range []string{oldFile(t), filepath.Join(t.TempDir(), "absent")} {
		link := filepath.Join(t.TempDir(), "link")
		relative, err := filepath.Rel(filepath.Dir(link), target)
		must(t, err)
		must(t, os.Symlink(relative, link))
		must(t, WriteBytes(link, []byte("new")))
		expectOnly(t, target, "new")
	}
}

func TestBadPathsAreNamed(t *testing.T) {
	dir := t.TempDir()
	loop := filepath.Join(dir, "loop")
	must(t, os.Symlink("loop", loop))
	for _, path := range []string{dir, loop, filepath.Join(dir, "no", "such")} {
		for _, err := range []error{Check(path), WriteBytes(path, nil)} {
			if err == nil || !strings.HasPrefix(err.Error(), "cannot write "+path+": ") {
				t.Errorf("%s: got %v", path, err)
			}
		}
	}
}

func TestFullDevice(t *testing.T) {
	if _, err := os.Stat("/dev/full"); err != nil {
		t.Skip("this system has no /dev/full")
	}
	if err := WriteBytes("/dev/full", []byte("x")); !errors.Is(err, syscall.ENOSPC) {
		t.Errorf("got %v", err)
	}
}

// TestMain lets tests run Write in a process of its own.
func TestMain(m *testing.M) {
	path := os.Getenv("ATOMICFILE_CHILD")
	if path == "" {
		os.Exit(m.Run())
	}
	err := Write(path, func(w io.Writer) error {
		_, err := w.Write([]byte("new"))
		if path != "/dev/stdout" {
			number, _ := strconv.Atoi(os.Getenv("ATOMICFILE_SIGNAL"))
			_ = syscall.Kill(os.Getpid(), syscall.Signal(number))
			time.Sleep(time.Minute)
		}
		return err
	})
	if err != nil {
		os.Exit(1)
	}
}

func child(path string) *exec.Cmd {
	cmd := exec.Command(os.Args[0])
	cmd.Env = append(os.Environ(), "ATOMICFILE_CHILD="+path)
	return cmd
}

func TestSignalKeepsTheOldFile(t *testing.T) {
	for _, s := range []syscall.Signal{syscall.SIGTERM, syscall.SIGHUP} {
		if signal.Ignored(s) {
			continue // As under nohup, whose children ignore it too.
		}
		t.Setenv("ATOMICFILE_SIGNAL", strconv.Itoa(int(s)))
		path := oldFile(t)
		if err := child(path).Run(); err == nil || err.Error() != "signal: "+s.String() {
			t.Errorf("got %v", err)
		}
		expectOnly(t, path, "old")
	}
}

func TestRedirectedStdoutIsWrittenInPlace(t *testing.T) {
	path := oldFile(t)
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	must(t, err)
	cmd := child("/dev/stdout")
	cmd.Stdout = f
	must(t, cmd.Run())
	must(t, f.Close())
	expectOnly(t, path, "oldnew")
}
