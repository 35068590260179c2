package memory

import (
	"io/fs"
	"math"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"sync"

	"golang.org/x/sys/unix"
)

// These are kept back from the limits on mappings, as the runtime reserves
// addresses for its heap, and then maps them, in steps.
const addressSlack, dataSlack = 64 << 20, 8 << 20

// unlimited leaves room for a sum.
const unlimited = math.MaxInt64 / 4

func systemBounds(used, idle int64) []bound {
	physical := physicalLimit()
	bounds := []bound{{physical.name, physical.room - used}}
	for _, r := range []struct {
		name     string
		resource int
		field    string
		slack    int64
	}{{"ulimit -v", unix.RLIMIT_AS, "VmSize:", addressSlack}, {"ulimit -d", unix.RLIMIT_DATA, "VmData:", dataSlack}} {
		var limit unix.Rlimit
		if unix.Getrlimit(r.resource, &limit) != nil || limit.Cur >= unlimited {
			continue
		}
		mapped := kilobytes(os.DirFS("/"), "proc/self/status", r.field)
		bounds = append(bounds, bound{r.name, int64(limit.Cur) - max(mapped-idle, used) - r.slack})
	}
	return bounds
}

var physicalLimit = sync.OnceValue(func() bound { return readPhysicalLimit(os.DirFS("/")) })

// readPhysicalLimit returns what the machine or the control group can hold, with swap.
func readPhysicalLimit(root fs.FS) bound {
	ram, swap := kilobytes(root, "proc/meminfo", "MemTotal:"), kilobytes(root, "proc/meminfo", "SwapTotal:")
	if ram == 0 {
		ram = unlimited
	}
	group := int64(unlimited)
	groups, _ := fs.ReadFile(root, "proc/self/cgroup")
	for line := range strings.Lines(string(groups)) {
		_, rest, _ := strings.Cut(strings.TrimSpace(line), ":")
		controllers, name, _ := strings.Cut(rest, ":")
		if controllers == "" { // version 2
			limit := func(file string) int64 { return groupLimit(root, "sys/fs/cgroup", name, file) }
			group = min(group, limit("memory.max")+min(swap, limit("memory.swap.max")))
		} else if slices.Contains(strings.Split(controllers, ","), "memory") {
			limit := func(file string) int64 { return groupLimit(root, "sys/fs/cgroup/memory", name, file) }
			group = min(group, limit("memory.limit_in_bytes")+swap, limit("memory.memsw.limit_in_bytes"))
		}
	}
	if group < ram+swap {
		return bound{"the control group's limit", group}
	}
	return bound{"this machine", ram + swap}
}

// groupLimit returns the least number in the given file of a group and of those
// above it. In a container, the group itself is often mounted as the top.
func groupLimit(root fs.FS, mount, group, file string) int64 {
	limit := int64(unlimited)
	for group = path.Join("/", group); ; group = path.Dir(group) {
		text, _ := fs.ReadFile(root, path.Join(mount, group, file))
		if n, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64); err == nil {
			limit = min(limit, n)
		}
		if group == "/" {
			return limit
		}
	}
}

// kilobytes returns the bytes that a line such as "VmSize: 12 kB" gives, or 0.
func kilobytes(root fs.FS, file, field string) int64 {
	text, _ := fs.ReadFile(root, file)
	for line := range strings.Lines(string(text)) {
		if words := strings.Fields(line); len(words) > 1 && words[0] == field {
			n, _ := strconv.ParseInt(words[1], 10, 64)
			return n << 10
		}
	}
	return 0
}
