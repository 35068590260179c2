package compression

import (
	"bytes"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// run pipes input through a command, and skips the test if there is none.
func run(t *testing.T, command string, input []byte) []byte {
	t.Helper()
	args := strings.Fields(command)
	if _, err := exec.LookPath(args[0]); err != nil {
		t.Skip(err)
	}
	cmd := exec.Command(args[0], args[1:]...)
	var message bytes.Buffer
	cmd.Stdin, cmd.Stderr = bytes.NewReader(input), &message
	out, err := cmd.Output()
	if err != nil && strings.Contains(message.String(), "unrecognized option") {
		t.Skip(message.String())
	} else if err != nil {
		t.Fatal(command, err, message.String())
	}
	return out
}

// machineCode returns bytes in which every filter of xz finds much to change.
func machineCode(n int) []byte {
	const common = "\x00\x00\x00\xff\xff\xe8\xe8\xe9\xeb\x48\x01\x40\x7f\xf0\xf8\x94\x90\x10\x16\x50\xa0"
	rng, code := rand.New(rand.NewPCG(1, 2)), make([]byte, n)
	for i := range code {
		if code[i] = byte(rng.Uint32()); rng.IntN(4) > 0 {
			code[i] = common[rng.IntN(len(common))]
		}
	}
	return code
}

func TestWhatToolsWrite(t *testing.T) {
	text, code := sample(700_000), machineCode(150_001)
	check := func(text []byte, commands ...string) {
		for _, command := range commands {
			t.Run(command, func(t *testing.T) {
				packed := run(t, command, text)
				for _, threads := range []int{1, 3} {
					if got := unpack(packed, threads); !got.is(text) {
						t.Errorf("on %d threads: %v", threads, got)
					}
				}
			})
		}
	}
	check(text, "gzip -1", "gzip -9", "pigz -i -b 32", "igzip -c", "bgzip", "bgzip -l 0", "bzip2 -1", "bzip2 -9", "lbzip2 -2",
		"zstd", "zstd --long=31", "zstd --no-check -9", "pzstd -c", "lz4", "lz4 -B4 -BD -BX", "lz4 -l",
		"xz -1 -C none", "xz -0 -T2 --block-size=100000 -C sha256", "xz -0 -T1 --block-size=100000 -C crc32",
		"xz --lzma2=preset=0,lc=0,lp=4,pb=0", "xz --lzma2=preset=0,lc=4,pb=4")
	check(bytes.Repeat(text[:3000], 3000), "xz --lzma2=preset=0,dict=4096") // the window moves
	check(make([]byte, 5<<20), "bzip2 -1", "gzip", "zstd")
	check(bytes.Repeat([]byte("abc"), 20_000), "bzip2") // rotations are equal
	check(code, "bzip2")
	for _, filter := range []string{"x86", "x86=start=77", "arm", "armthumb", "arm64", "powerpc", "sparc", "ia64", "delta=dist=256", "delta=dist=3 --x86"} {
		check(code, "xz --"+filter+" --lzma2=preset=0")
	}
}

func TestToolsReadWhatIsWritten(t *testing.T) {
	for kind, command := range map[Kind]string{Gzip: "gzip -d", BGZF: "bgzip -d", Bzip2: "bzip2 -d", XZ: "xz -d", Zstd: "zstd -d", LZ4: "lz4 -d"} {
		t.Run(command, func(t *testing.T) {
			for _, text := range [][]byte{nil, oneTwo, part, machineCode(70_000)} {
				if got := run(t, command, pack(t, Format{Kind: kind, Name: "a"}, text)); !bytes.Equal(got, text) {
					t.Errorf("%d bytes became %d", len(text), len(got))
				}
			}
		})
	}
}

func TestDictionariesAreRefusedByName(t *testing.T) {
	for _, packed := range []string{zstdMagic + "\x01\x00\x07\x01\x00\x00", lz4Magic + "\x61\x40\x07\x00\x00\x00\x00\x00\x00\x00\x00"} {
		if got := unpack([]byte(packed), 1); !got.failsWith("needs a dictionary, which is not supported") {
			t.Errorf("%q: %v", packed, got)
		}
	}
	old := filepath.Join(t.TempDir(), "old")
	if err := os.WriteFile(old, part, 0o600); err != nil {
		t.Fatal(err)
	}
	if got := unpack(run(t, "zstd -D "+old, part[1000:2000]), 1); !got.failsWith("not supported") {
		t.Error(got)
	}
}

func TestMemoryFollowsTheData(t *testing.T) {
	for _, command := range []string{"xz -9", "zstd --long=31", "bzip2 -9"} {
		t.Run(command, func(t *testing.T) {
			packed := run(t, command, oneTwo)
			for _, packed := range [][]byte{packed, packed[:len(packed)-5]} {
				var before, after runtime.MemStats
				runtime.ReadMemStats(&before)
				got := unpack(packed, 2)
				runtime.ReadMemStats(&after)
				if used := after.TotalAlloc - before.TotalAlloc; used > 3<<20 || !got.is(oneTwo) && !got.failsWith("cut short") {
					t.Errorf("%d bytes allocated for %v", used, got)
				}
			}
		})
	}
}

// The header of a block lists the bytes that it uses, which can spell a magic number.
func TestFalseMagicInBzip2(t *testing.T) {
	for _, magic := range []uint64{0x314159265359, 0x177245385090} {
		var used, text []byte
		for bit := range 48 {
			if magic>>(47-bit)&1 == 1 {
				used = append(used, byte(64+bit))
			}
		}
		rng := rand.New(rand.NewPCG(1, 2))
		for len(text) < 450_000 { // without runs, whose counts would be other bytes
			if c := used[rng.IntN(len(used))]; len(text) == 0 || c != text[len(text)-1] {
				text = append(text, c)
			}
		}
		packed := run(t, "bzip2 -1", text)
		for _, threads := range []int{1, 3} {
			if got := unpack(packed, threads); !got.is(text) {
				t.Errorf("%x on %d threads: %v", magic, threads, got)
			}
		}
	}
}
