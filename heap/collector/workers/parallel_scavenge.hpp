// The young collection on several threads, which Parallel and CMS share. They differ in how a worker takes
// memory from the old generation.
#pragma once

#include <functional>
#include <memory>

#include "heap/collector/scavenge.hpp"
#include "heap/collector/workers/plab.hpp"
#include "heap/collector/workers/worker_pool.hpp"

namespace edenvm::heap {

// Makes one worker's buffer in the old generation. The buffer keeps the block-start table up to date.
using OldBufferMaker = std::function<std::unique_ptr<CopyBuffer>()>;

// Has the effect of `scavenge`, but for the order of the copies and the fillers between them.
ScavengeResult scavenge_in_parallel(SharedParts& parts, const ScavengePlan& plan, WorkerPool& pool,
                                    const OldBufferMaker& make_old_buffer);

}  // namespace edenvm::heap
