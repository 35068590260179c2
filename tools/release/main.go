// Command release builds the archives that are handed to users. From the top of
// the repository:
//
//	go -C tools run ./release -version v1.0.0
package main

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

const (
	root         = ".."
	mainPackage  = "./cmd/strand"
	versionName  = "github.com/strand/strand/internal/command.version"
	allPlatforms = "linux/amd64,linux/arm64,darwin/amd64,darwin/arm64,windows/amd64,windows/arm64"
)

func main() {
	version := flag.String("version", "", "the release's `name` (default: what git describe prints)")
	platforms := flag.String("platforms", allPlatforms, "comma-separated `GOOS/GOARCH` pairs")
	out := flag.String("output", filepath.Join(root, "dist"), "`folder` for the archives")
	flag.Parse()
	if flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := release(*version, strings.Split(*platforms, ","), *out); err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

func release(version string, platforms []string, out string) error {
	if _, err := os.Stat(filepath.Join(root, mainPackage)); err != nil {
		return errors.New("run this in the tools folder")
	}
	described, date, err := describe()
	if err != nil {
		return err
	}
	if version == "" {
		version = described
	}
	if !regexp.MustCompile(`^[\w.+-]+$`).MatchString(version) {
		return fmt.Errorf("version %q may hold only letters, digits and . + - _", version)
	}
	shared, err := documents(version, date)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(out, 0o777); err != nil {
		return err
	}
	var sums bytes.Buffer
	for _, platform := range platforms {
		name, data, err := pack(version, platform, date, shared)
		if err != nil {
			return fmt.Errorf("%s: %w", platform, err)
		}
		if err := os.WriteFile(filepath.Join(out, name), data, 0o666); err != nil {
			return err
		}
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(data), name)
		fmt.Println(name)
	}
	return os.WriteFile(filepath.Join(out, "SHA256SUMS"), sums.Bytes(), 0o666)
}

// describe returns the commit's name and time. Every file in an archive gets
// that time, so that one commit always gives the same archives.
func describe() (string, time.Time, error) {
	name, err := run(nil, "git", "describe", "--tags", "--always", "--dirty")
	if err != nil {
		return "", time.Time{}, err
	}
	stamp, err := run(nil, "git", "log", "-1", "--format=%ct")
	if err != nil {
		return "", time.Time{}, err
	}
	seconds, err := strconv.ParseInt(stamp, 10, 64)
	return name, time.Unix(seconds, 0).UTC(), err
}

// pack builds the command for a platform, and returns the archive's name and contents.
func pack(version, platform string, date time.Time, shared []file) (string, []byte, error) {
	goos, goarch, ok := strings.Cut(platform, "/")
	if !ok {
		return "", nil, errors.New("a platform is written GOOS/GOARCH")
	}
	program, extension, archive := "strand", ".tar.gz", tarGz
	if goos == "windows" {
		program, extension, archive = "strand.exe", ".zip", zipped
	}
	env := []string{"CGO_ENABLED=0", "GOOS=" + goos, "GOARCH=" + goarch}
	binary, err := build(env, version)
	if err != nil {
		return "", nil, err
	}
	notices, err := licences(env)
	if err != nil {
		return "", nil, err
	}
	name := fmt.Sprintf("strand-%s-%s-%s", version, goos, goarch)
	data, err := archive(name, date, slices.Concat([]file{{program, 0o755, binary}}, shared, notices))
	return name + extension, data, err
}

func build(env []string, version string) ([]byte, error) {
	dir, err := os.MkdirTemp("", "strand-release")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	path := filepath.Join(dir, "strand")
	if _, err := run(env, "go", "build", "-trimpath", "-ldflags", "-s -w -X "+versionName+"="+version, "-o", path, mainPackage); err != nil {
		return nil, err
	}
	return os.ReadFile(path)
}

// run runs a command at the top of the repository and returns what it prints.
func run(env []string, args ...string) (string, error) {
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Dir, cmd.Env, cmd.Stderr = root, append(os.Environ(), env...), os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s %s: %w", args[0], args[1], err)
	}
	return string(bytes.TrimSpace(out)), nil
}
