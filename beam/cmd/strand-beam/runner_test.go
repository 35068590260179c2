package main

import (
	"context"
	"fmt"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"testing"

	jobpb "github.com/apache/beam/sdks/v2/go/pkg/beam/model/jobmanagement_v1"
	pipepb "github.com/apache/beam/sdks/v2/go/pkg/beam/model/pipeline_v1"
	dataflow "google.golang.org/api/dataflow/v1b3"
	"google.golang.org/api/option"
	"google.golang.org/grpc"

	"github.com/strand/strand"
	"github.com/strand/strand/beam/internal/prismtest"
)

// A jobServer is a remote runner that runs nothing, and ends each job in one state.
type jobServer struct {
	jobpb.UnimplementedJobServiceServer
	jobpb.UnimplementedArtifactStagingServiceServer
	address   string
	state     jobpb.JobState_Enum
	pipelines chan *pipepb.Pipeline
}

func startJobServer(t *testing.T, state jobpb.JobState_Enum) *jobServer {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	check(t, err)
	s, server := &jobServer{address: listener.Addr().String(), state: state, pipelines: make(chan *pipepb.Pipeline, 1)}, grpc.NewServer()
	jobpb.RegisterJobServiceServer(server, s)
	jobpb.RegisterArtifactStagingServiceServer(server, s)
	go func() { _ = server.Serve(listener) }()
	t.Cleanup(server.Stop)
	return s
}

func (s *jobServer) Prepare(_ context.Context, r *jobpb.PrepareJobRequest) (*jobpb.PrepareJobResponse, error) {
	s.pipelines <- r.GetPipeline()
	return &jobpb.PrepareJobResponse{ArtifactStagingEndpoint: &pipepb.ApiServiceDescriptor{Url: s.address}}, nil
}

func (*jobServer) ReverseArtifactRetrievalService(stream jobpb.ArtifactStagingService_ReverseArtifactRetrievalServiceServer) error {
	_, err := stream.Recv()
	return err
}

func (*jobServer) Run(context.Context, *jobpb.RunJobRequest) (*jobpb.RunJobResponse, error) {
	return &jobpb.RunJobResponse{JobId: "one"}, nil
}

func (*jobServer) GetMessageStream(*jobpb.JobMessagesRequest, jobpb.JobService_GetMessageStreamServer) error {
	return nil
}

func (*jobServer) GetJobMetrics(context.Context, *jobpb.GetJobMetricsRequest) (*jobpb.GetJobMetricsResponse, error) {
	return &jobpb.GetJobMetricsResponse{Metrics: &jobpb.MetricResults{}}, nil
}

func (s *jobServer) GetState(context.Context, *jobpb.GetJobStateRequest) (*jobpb.JobStateEvent, error) {
	return &jobpb.JobStateEvent{State: s.state}, nil
}

// TestRemoteRunner submits from a folder without source, and without Go in PATH.
func TestRemoteRunner(t *testing.T) {
	prismtest.Run(t, func() {
		self, err := os.Executable()
		check(t, err)
		dir := setUp(t, []string{"a"}, strand.Options{}, map[string]string{"a.log": "a\n", "other-worker": "binary"})
		own, foreign := "e2-small", "t2a-standard-1"
		if runtime.GOARCH == "arm64" {
			own, foreign = foreign, own
		}
		for _, c := range []struct {
			state                  jobpb.JobState_Enum
			flags, worker, message string
		}{
			{jobpb.JobState_DONE, "", self, ""},
			{jobpb.JobState_CANCELLED, "", self, "did not finish: its state is CANCELLED"},
			{jobpb.JobState_DRAINED, "", self, "did not finish: its state is DRAINED"},
			{jobpb.JobState_RUNNING, "--async", self, ""},
			{jobpb.JobState_DONE, "--worker_binary other-worker", "other-worker", ""},
			{jobpb.JobState_DONE, "--machine_type " + foreign, "", "name it with --worker_binary"},
		} {
			server := startJobServer(t, c.state)
			args := fmt.Sprintf("find --dict dict --input a.log --output out --runner universal --endpoint %s --machine_type %s %s", server.address, own, c.flags)
			cmd := exec.Command(self, strings.Fields(args)...)
			cmd.Dir, cmd.Env = dir, []string{asCommand + "=1"}
			out, _ := cmd.CombinedOutput()
			if status := cmd.ProcessState.ExitCode(); status != min(2, len(c.message)) || !strings.Contains(string(out), c.message) {
				t.Fatalf("%v %s: status %d\n%s", c.state, c.flags, status, out)
			}
			if c.worker != "" {
				if environments := fmt.Sprint((<-server.pipelines).GetComponents().GetEnvironments()); !strings.Contains(environments, c.worker) {
					t.Errorf("%s: the worker is not %s: %s", c.flags, c.worker, environments)
				}
			}
		}
	})
}

func TestDataflowState(t *testing.T) {
	prismtest.Run(t, func() {
		server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if r.URL.Path == "/v1b3/projects/p/locations/r/jobs/one" {
				fmt.Fprint(w, `{"currentState":"JOB_STATE_DRAINED"}`)
			}
		}))
		defer server.Close()
		service, err := dataflow.NewService(t.Context(), option.WithEndpoint(server.URL), option.WithHTTPClient(server.Client()))
		check(t, err)
		if state, err := dataflowState(t.Context(), service, "p", "r", "one"); state != "DRAINED" || err != nil {
			t.Errorf("got %s, %v", state, err)
		}
	})
}
