// A profile for pprof: the message Profile of its profile.proto, in gzip. A message is only its fields one
// after another, so this one is written a field at a time and never held whole.
#include <zlib.h>

#include <array>
#include <protozero/pbf_writer.hpp>
#include <stdexcept>

#include "tools/edenvm/report/call_tree.hpp"
#include "tools/edenvm/report/formats.hpp"
#include "tools/edenvm/report/text.hpp"

namespace edenvm::tools::report {
namespace {

// The field numbers of each message.
enum : uint32_t {
  kProfileSampleType = 1,
  kProfileSample = 2,
  kProfileLocation = 4,
  kProfileFunction = 5,
  kProfileString = 6,
  kProfileComment = 13,
};
enum : uint32_t { kValueType = 1, kValueUnit = 2 };
enum : uint32_t { kSampleLocations = 1, kSampleValues = 2 };
enum : uint32_t { kLocationId = 1, kLocationLine = 4 };
enum : uint32_t { kLineFunction = 1, kLineNumber = 2 };
enum : uint32_t { kFunctionId = 1, kFunctionName = 2, kFunctionFile = 4 };

class Gzip {
 public:
  explicit Gzip(Output& output) : output_(output) {
    constexpr int kWindowBitsForGzip = MAX_WBITS + 16;
    if (deflateInit2(&stream_, Z_BEST_SPEED, Z_DEFLATED, kWindowBitsForGzip, MAX_MEM_LEVEL,
                     Z_DEFAULT_STRATEGY) != Z_OK) {
      throw std::bad_alloc();
    }
  }
  ~Gzip() { deflateEnd(&stream_); }
  Gzip(const Gzip&) = delete;
  Gzip& operator=(const Gzip&) = delete;

  void write(std::string& bytes, int flush) {
    stream_.next_in = reinterpret_cast<Bytef*>(bytes.data());
    stream_.avail_in = bytes.size();
    do {
      stream_.next_out = reinterpret_cast<Bytef*>(room_.data());
      stream_.avail_out = room_.size();
      deflate(&stream_, flush);
      output_.write({room_.data(), room_.size() - stream_.avail_out});
    } while (stream_.avail_out == 0);
  }

 private:
  Output& output_;
  z_stream stream_{};
  std::array<char, 16384> room_{};
};

class PprofWriter {
 public:
  PprofWriter(const trace::Definitions& definitions, bool is_live, Output& output)
      : definitions_(definitions),
        gzip_(output),
        has_location_(definitions.sites.size() + definitions.classes.size()),
        has_function_(definitions.methods.size()) {
    add_string("");
    add_sample_type(is_live ? "inuse_objects" : "alloc_objects", "count");
    add_sample_type(is_live ? "inuse_space" : "alloc_space", "bytes");  // pprof shows the last one first.
  }

  void add_comment(const std::string& comment) {
    const int64_t index = add_string(comment);
    protozero::pbf_writer(fields_).add_int64(kProfileComment, index);
  }

  void add_sample(const CallTree& tree, const CallTree::Node& leaf) {
    std::vector<uint64_t> locations = {class_location(trace::ClassId{leaf.id})};
    tree.for_each_frame(leaf, [&](const CallTree::Node& frame) {
      locations.push_back(site_location(trace::SiteId{frame.id}));
    });
    const std::array<uint64_t, 2> values = {leaf.totals.count, leaf.totals.bytes};
    add_message(kProfileSample, [&](protozero::pbf_writer& sample) {
      sample.add_packed_uint64(kSampleLocations, locations.begin(), locations.end());
      sample.add_packed_uint64(kSampleValues, values.begin(), values.end());
    });
  }

  void finish() { gzip_.write(fields_, Z_FINISH); }

 private:
  template <typename Fill>
  void add_message(uint32_t field, Fill fill) {
    {
      protozero::pbf_writer profile(fields_);
      protozero::pbf_writer message(profile, field);
      fill(message);
    }
    gzip_.write(fields_, Z_NO_FLUSH);
    fields_.clear();
  }

  // pprof prints names as they are, and protobuf wants valid UTF-8.
  int64_t add_string(std::string_view text) {
    protozero::pbf_writer(fields_).add_string(kProfileString, printable(text));
    return string_count_++;
  }

  void add_sample_type(std::string_view type, std::string_view unit) {
    const int64_t type_index = add_string(type);
    const int64_t unit_index = add_string(unit);
    add_message(kProfileSampleType, [&](protozero::pbf_writer& message) {
      message.add_int64(kValueType, type_index);
      message.add_int64(kValueUnit, unit_index);
    });
  }

  void add_function(uint64_t id, std::string_view name, std::string_view file) {
    const int64_t name_index = add_string(name);
    const int64_t file_index = file.empty() ? 0 : add_string(file);
    add_message(kProfileFunction, [&](protozero::pbf_writer& function) {
      function.add_uint64(kFunctionId, id);
      function.add_int64(kFunctionName, name_index);
      function.add_int64(kFunctionFile, file_index);
    });
  }

  void add_location(uint64_t id, uint64_t function, int32_t line_number) {
    has_location_[id - 1] = true;
    add_message(kProfileLocation, [&](protozero::pbf_writer& location) {
      location.add_uint64(kLocationId, id);
      protozero::pbf_writer line(location, kLocationLine);
      line.add_uint64(kLineFunction, function);
      line.add_int64(kLineNumber, std::max(line_number, 0));
    });
  }

  // pprof's ids begin at 1. Those of classes follow those of sites and methods.
  uint64_t site_location(trace::SiteId site) {
    const trace::MethodId method = definitions_[site].method;
    if (!has_function_[index_of(method)]) {
      has_function_[index_of(method)] = true;
      add_function(index_of(method) + 1, method_name(definitions_, method), definitions_[method].source_file);
    }
    if (!has_location_[index_of(site)]) {
      add_location(index_of(site) + 1, index_of(method) + 1, definitions_[site].line);
    }
    return index_of(site) + 1;
  }

  uint64_t class_location(trace::ClassId klass) {
    const uint64_t id = definitions_.sites.size() + index_of(klass) + 1;
    if (!has_location_[id - 1]) {
      const uint64_t function = definitions_.methods.size() + index_of(klass) + 1;
      add_function(function, type_name(definitions_[klass]), "");
      add_location(id, function, 0);
    }
    return id;
  }

  const trace::Definitions& definitions_;
  Gzip gzip_;
  std::string fields_;
  int64_t string_count_ = 0;
  std::vector<bool> has_location_;
  std::vector<bool> has_function_;
};

}  // namespace

Notes write_pprof(Scan& scan, std::optional<By> /*by*/, Output& output) {
  if (output.is_terminal()) {
    throw std::runtime_error("A pprof profile is binary, so it is not written to a terminal. Add -o FILE.");
  }
  CallTree tree(scan, CallTree::Frames::kSites);
  read_rest(scan, tree);
  Notes notes = scan.notes();
  append(notes, tree.notes());

  PprofWriter writer(scan.definitions(), scan.selection().live, output);
  for (const Notes& remarks : {scan.warnings(), notes}) {
    for (const std::string& remark : remarks) {
      writer.add_comment(remark);
    }
  }
  for (const CallTree::Node& node : tree.nodes()) {
    if (node.is_leaf) {
      writer.add_sample(tree, node);
    }
  }
  writer.finish();
  return notes;
}

}  // namespace edenvm::tools::report
