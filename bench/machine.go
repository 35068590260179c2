package main

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"strings"
	"time"

	"golang.org/x/sys/cpu"

	"github.com/strand/strand/bench/internal/library"
	"github.com/strand/strand/bench/internal/measure"
	"github.com/strand/strand/bench/internal/process"
)

func (s *suite) machine() error {
	heading("Machine", fmt.Sprintf("Measured on %s with WORKLOAD_SEED=%s. Each figure is the best of several runs, taken in turns with the peers'.",
		time.Now().Format(time.DateOnly), cmp.Or(os.Getenv("WORKLOAD_SEED"), "1")))
	measure.Header("part", "version or figure")
	info := func(name string) string { return process.Field("/proc/cpuinfo", name) }
	measure.Row("CPU", fmt.Sprintf("%s (family %s, model %s), %d cores", info("model name"), info("cpu family"), info("model"), runtime.NumCPU()))
	measure.Row("AVX2, AVX-512", fmt.Sprintf("%v, %v", cpu.X86.HasAVX2, cpu.X86.HasAVX512BW))
	// The smaller buffer is as large as the English text, and may partly fit in the cache.
	for _, size := range []int{40e6, 400e6} {
		buf := bytes.Repeat([]byte{1}, size)
		found := false
		best := measure.Best(s.rounds, 200*time.Millisecond, func() { found = found || bytes.IndexByte(buf, 0) >= 0 })
		measure.Row("reading "+measure.Bytes(size)+" of memory on one thread (`bytes.IndexByte`)", measure.Speed(size, best[0])+" MB/s")
	}
	measure.Row("Go", fmt.Sprintf("%s %s/%s", runtime.Version(), runtime.GOOS, runtime.GOARCH))
	measure.Row("Hyperscan", library.HyperscanVersion())
	if build, ok := debug.ReadBuildInfo(); ok {
		for _, module := range build.Deps {
			if strings.HasSuffix(module.Path, "corasick") {
				measure.Row(module.Path, module.Version)
			}
		}
	}
	for _, peer := range s.peersAmong(commandPeers) {
		version := "absent"
		if r, err := s.patience.Run(peer, "--version"); err == nil {
			version, _, _ = strings.Cut(string(r.Output), "\n")
		}
		measure.Row(peer, version)
	}
	return nil
}
