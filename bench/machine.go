package main

import (
	"bytes"
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"
	"time"

	"golang.org/x/sys/cpu"

	"github.com/strand/strand/bench/internal/library"
	"github.com/strand/strand/bench/internal/process"
	"github.com/strand/strand/bench/internal/race"
)

var machineSection = race.Section{
	Name: "machine", Title: "Machine",
	Note: "`bytes.IndexByte` on one thread, in MB/s, shows how fast memory can be read. 40 MB may partly fit in the cache.",
	Rows: func() (rows []race.Row) {
		for _, size := range []int{40e6, 400e6} {
			rows = append(rows, race.Row{Name: "reading " + race.Bytes(float64(size)), Entrants: func() []race.Entrant {
				buf := append(bytes.Repeat([]byte{1}, size), 0)
				read := race.Call("IndexByte", func() race.Answer { return race.Count(bytes.IndexByte(buf, 0)) })
				return race.OnBytes(size, read.Wanting(func() int64 { return int64(size) }))
			}})
		}
		return rows
	},
	After: func(report *race.Report, _ []race.Outcome) {
		row := func(name, value string) { report.Row(name, nil, race.Label("version", value)) }
		info := func(name string) string { return process.Field("/proc/cpuinfo", name) }
		row("date, seed", fmt.Sprint(time.Now().Format(time.DateOnly), ", ", *seed))
		row("CPU", fmt.Sprintf("%s (family %s, model %s), %d cores", info("model name"), info("cpu family"), info("model"), runtime.NumCPU()))
		row("AVX2, AVX-512", fmt.Sprintf("%v, %v", cpu.X86.HasAVX2, cpu.X86.HasAVX512BW))
		row("Go", fmt.Sprintf("%s %s/%s", runtime.Version(), runtime.GOOS, runtime.GOARCH))
		row("Hyperscan", library.HyperscanVersion())
		if build, ok := debug.ReadBuildInfo(); ok {
			for _, module := range build.Deps {
				if strings.HasSuffix(module.Path, "corasick") {
					row(module.Path, module.Version)
				}
			}
		}
		for _, peer := range commandPeers {
			row(peer, strings.TrimSpace(printed(peer+" --version 2>/dev/null | sed -n 1p || echo absent")))
		}
	},
}
