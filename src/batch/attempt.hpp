#pragma once

#include "batch/processes.hpp"
#include "batch/runs.hpp"

/// A run as a job for another process, and its row from how that job ended.
namespace matsched::batch {

/// Reads, solves and keeps the plan. The run must outlive the job.
Job job_for(const Run& run);

Row row_for(const Run& run, const JobEnd& end);

/// The first point, and the last of each stretch in which the time grows by a fifth. That is as much as
/// a logarithmic axis shows, however many improvements there were.
std::vector<TracePoint> thin_trace(const std::vector<TracePoint>& trace);

}  // namespace matsched::batch
