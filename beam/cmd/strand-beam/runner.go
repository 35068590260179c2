package main

import (
	"cmp"
	"context"
	"flag"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	jobpb "github.com/apache/beam/sdks/v2/go/pkg/beam/model/jobmanagement_v1"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/options/gcpopts"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/options/jobopts"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/runners"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/runners/dataflow/dataflowlib"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/util/grpcx"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/x/beamx"
	dataflow "google.golang.org/api/dataflow/v1b3"
)

// submit runs a pipeline, and unless it is told not to wait, fails if it does not finish.
func submit(ctx context.Context, p *beam.Pipeline) error {
	arch := workerArch(cmp.Or(beamFlag("worker_machine_type"), beamFlag("machine_type")))
	if *jobopts.WorkerBinary == "" && runtime.GOOS == "linux" && runtime.GOARCH == arch {
		// Beam would compile a worker, which takes Go, the source, and its folder as the current one.
		*jobopts.WorkerBinary, _ = os.Executable() // if it is unknown, Beam may as well try
	}
	result, err := beamx.RunWithMetrics(ctx, p)
	if err != nil && strings.Contains(err.Error(), "failed to cross-compile") {
		return fmt.Errorf("the workers need strand-beam for linux/%s: build it with CGO_ENABLED=0 GOOS=linux GOARCH=%[1]s, "+
			"and name it with --worker_binary", arch)
	}
	if err != nil || result == nil || *jobopts.Async || beamFlag("template_location") != "" || result.JobID() == "" {
		return err
	}
	// Beam reports no error for a job that was cancelled, drained or replaced.
	state, err := finalState(ctx, result.JobID())
	if err != nil {
		return fmt.Errorf("cannot tell whether job %s finished: %w", result.JobID(), err)
	}
	if state != "DONE" {
		return fmt.Errorf("job %s did not finish: its state is %s, so any output is an earlier job's or incomplete", result.JobID(), state)
	}
	return nil
}

// beamFlag returns the value of a flag whose variable Beam does not export.
func beamFlag(name string) string { return flag.Lookup(name).Value.String() }

// workerArch returns the CPU of a Dataflow machine type. Other workers are taken for amd64.
func workerArch(machineType string) string {
	if family, _, _ := strings.Cut(machineType, "-"); slices.Contains([]string{"t2a", "c4a", "n4a"}, family) {
		return "arm64"
	}
	return "amd64"
}

func finalState(ctx context.Context, id string) (string, error) {
	if strings.HasPrefix(strings.ToLower(*runners.Runner), "dataflow") {
		service, err := dataflowlib.NewClient(ctx, beamFlag("dataflow_endpoint"))
		if err != nil {
			return "", err
		}
		return dataflowState(ctx, service, gcpopts.GetProjectFromFlagOrEnvironment(ctx), gcpopts.GetRegion(ctx), id)
	}
	connection, err := grpcx.Dial(ctx, *jobopts.Endpoint, time.Minute)
	if err != nil {
		return "", err
	}
	defer connection.Close()
	event, err := jobpb.NewJobServiceClient(connection).GetState(ctx, &jobpb.GetJobStateRequest{JobId: id})
	return event.GetState().String(), err
}

func dataflowState(ctx context.Context, service *dataflow.Service, project, region, id string) (string, error) {
	job, err := service.Projects.Locations.Jobs.Get(project, region, id).Context(ctx).Do()
	if err != nil {
		return "", err
	}
	return strings.TrimPrefix(job.CurrentState, "JOB_STATE_"), nil
}
