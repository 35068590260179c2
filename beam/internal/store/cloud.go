package store

import (
	"context"
	"fmt"
	"io"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"
)

const cloudScheme = "gs://"

// IsCloud reports whether path is on Cloud Storage.
func IsCloud(path string) bool { return strings.HasPrefix(path, cloudScheme) }

// cloud is Beam's Cloud Storage with names taken as they are. Beam parses a path as
// a URL, where ? and # end the name and % escapes, yet lists names unescaped. It also
// takes all before a glob's first * for plain text, even ? and [.
type cloud struct{ filesystem.Interface }

func escape(path string) string {
	bucket, object, _ := strings.Cut(strings.TrimPrefix(path, cloudScheme), "/")
	return cloudScheme + bucket + (&url.URL{Path: "/" + object}).EscapedPath()
}

func (c cloud) List(ctx context.Context, glob string) ([]string, error) {
	matcher, err := compileCloudGlob(glob)
	if err != nil {
		return nil, err
	}
	wide := glob
	if i := strings.IndexAny(glob, wildcards); i >= 0 {
		wide = glob[:i] + "**"
	}
	paths, err := c.Interface.List(ctx, escape(wide))
	return slices.DeleteFunc(paths, func(path string) bool { return !matcher.MatchString(path) }), err
}

func (c cloud) OpenRead(ctx context.Context, path string) (io.ReadCloser, error) {
	return c.Interface.OpenRead(ctx, escape(path))
}

func (c cloud) OpenWrite(ctx context.Context, path string) (io.WriteCloser, error) {
	return c.Interface.OpenWrite(ctx, escape(path))
}

func (c cloud) Size(ctx context.Context, path string) (int64, error) {
	return c.Interface.Size(ctx, escape(path))
}

func (c cloud) LastModified(ctx context.Context, path string) (time.Time, error) {
	if dated, ok := c.Interface.(filesystem.LastModifiedGetter); ok {
		return dated.LastModified(ctx, escape(path))
	}
	return time.Time{}, nil
}

const wildcards = "*?["

// globToken matches a wildcard, a bracket that is never closed, or plain text.
var globToken = regexp.MustCompile(`\*\*/?|[*?]|\[!?\]?[^\]]*\]|\[|[^*?[]+`)

// compileCloudGlob gives the wildcards Beam's meanings: ** goes through folders.
func compileCloudGlob(glob string) (*regexp.Regexp, error) {
	if bucket, _, _ := strings.Cut(strings.TrimPrefix(glob, cloudScheme), "/"); bucket == "" || strings.ContainsAny(bucket, wildcards+"#%") {
		return nil, fmt.Errorf("%s: the bucket needs a name without wildcards", glob)
	}
	expr := globToken.ReplaceAllStringFunc(glob, func(token string) string {
		switch {
		case token == "**/":
			return "(?:.*/)?"
		case token == "**":
			return ".*"
		case token == "*":
			return "[^/]*"
		case token == "?":
			return "[^/]"
		case strings.HasPrefix(token, "[!"):
			return "[^" + token[2:]
		case token[0] == '[':
			return token
		}
		return regexp.QuoteMeta(token)
	})
	matcher, err := regexp.Compile("^" + expr + "$")
	if err != nil || slices.Contains(globToken.FindAllString(glob, -1), "[") {
		return nil, fmt.Errorf("%s: the glob has a bad [...]; write [[] for a bracket", glob)
	}
	return matcher, nil
}
