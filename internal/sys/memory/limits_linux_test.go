package memory

import (
	"errors"
	"os"
	"testing"
	"testing/fstest"

	"golang.org/x/sys/unix"
)

func TestPhysicalLimit(t *testing.T) {
	const machine, group = "this machine", "the control group's limit"
	for _, c := range []struct {
		groups string
		files  map[string]string
		want   bound
	}{
		{"", nil, bound{machine, 9 << 10}},
		{"0::/a/b\n", map[string]string{"a/b/memory.max": "max\n"}, bound{machine, 9 << 10}},
		{"0::/a/b\n", map[string]string{"a/b/memory.max": "900\n", "a/memory.max": "500\n"}, bound{group, 500 + 1<<10}},
		{"0::/\n", map[string]string{"memory.max": "500\n", "memory.swap.max": "0\n"}, bound{group, 500}},
		{"4:memory:/a\n0::/\n", map[string]string{"memory/a/memory.limit_in_bytes": "9223372036854771712\n"}, bound{machine, 9 << 10}},
		{"4:cpu,memory:/docker/x\n", map[string]string{"memory/memory.limit_in_bytes": "500\n", "memory/memory.memsw.limit_in_bytes": "600\n"}, bound{group, 600}},
	} {
		root := fstest.MapFS{
			"proc/meminfo":     {Data: []byte("MemTotal: 8 kB\nMemFree: 1 kB\nSwapTotal: 1 kB\n")},
			"proc/self/cgroup": {Data: []byte(c.groups)},
		}
		for name, text := range c.files {
			root["sys/fs/cgroup/"+name] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := readPhysicalLimit(root); got != c.want {
			t.Errorf("%q, %v: got %v, want %v", c.groups, c.files, got, c.want)
		}
	}
}

func TestResourceLimits(t *testing.T) {
	for name, resource := range map[string]int{"ulimit -v": unix.RLIMIT_AS, "ulimit -d": unix.RLIMIT_DATA} {
		t.Run(name, func(t *testing.T) {
			var old, now unix.Rlimit
			if err := unix.Getrlimit(resource, &old); err != nil {
				t.Fatal(err)
			}
			field := map[int]string{unix.RLIMIT_AS: "VmSize:", unix.RLIMIT_DATA: "VmData:"}[resource]
			limit := unix.Rlimit{Cur: uint64(kilobytes(os.DirFS("/"), "proc/self/status", field)) + 256<<20, Max: old.Max}
			defer func() { _ = unix.Setrlimit(resource, &old) }()
			if unix.Setrlimit(resource, &limit) != nil || unix.Getrlimit(resource, &now) != nil || now != limit {
				t.Skip("the limit cannot be set, as under an emulator")
			}
			if _, err := Make(64 << 20); err != nil {
				t.Error(err)
			}
			_, err := Make(512 << 20)
			if e, ok := errors.AsType[*Error](err); !ok || e.Limit != name {
				t.Errorf("got %v", err)
			}
		})
	}
}
