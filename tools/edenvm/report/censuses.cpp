#include "tools/edenvm/report/censuses.hpp"

namespace edenvm::tools::report {

void Censuses::add(const trace::Reader& reader, trace::Event event, bool wants_peak) {
  if (event == trace::Event::kEnd || reader.file_index() != file_index_) {
    end_file(reader);
  }
  if (event == trace::Event::kCensus) {
    unfinished_ = Count{reader.census()};
  } else if (event == trace::Event::kLive && unfinished_) {
    unfinished_->rows.push_back(reader.live());
    unfinished_->bytes += reader.live().size;
  }
  if (!unfinished_ || unfinished_->rows.size() < unfinished_->census.rows) {
    return;
  }
  if (!wants_peak && unfinished_->census.occasion == trace::Occasion::kOutOfMemory && !at_exhaustion_) {
    at_exhaustion_ = unfinished_;
  }
  if (!wants_peak || !best_ || unfinished_->bytes > best_->bytes) {
    best_ = std::move(unfinished_);
  }
  unfinished_.reset();
}

// By the exit of a run that has died of OutOfMemoryError, the frames that held the objects are gone.
void Censuses::end_file(const trace::Reader& reader) {
  const bool has_failed = reader.ending().exit_status.value_or(0) != 0;
  if (const std::optional<Count>& count = has_failed && at_exhaustion_ ? at_exhaustion_ : best_) {
    chosen_.insert(chosen_.end(), count->rows.begin(), count->rows.end());
    occasion_ = occasion_.value_or(count->census.occasion);
  }
  unfinished_.reset();
  best_.reset();
  at_exhaustion_.reset();
  file_index_ = reader.file_index();
}

}  // namespace edenvm::tools::report
