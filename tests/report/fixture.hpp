// Writes small traces by hand, and runs the edenvm command on them as a user would.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <sys/wait.h>

#include <string>
#include <vector>

#include "tests/trace_format/scratch.hpp"
#include "vm/trace/format/writer.hpp"

namespace edenvm::tests {

namespace trace = vm::trace;

// Markup, a terminal's escapes, a line break, a reordering mark, a lone surrogate and a byte that is not
// UTF-8.
inline const std::string kHostileName =
    "</script><img id=injected src=x onerror=\"document.title='run'\"><!--\\\x1B[2J\xC2\x9B\n;{{data}}"
    "\xE2\x80\xAE\xED\xA0\x80\xFF";

inline trace::Header usual_header(uint32_t fields = trace::kBasicFields & ~trace::kStackField) {
  return {"edenvm", "0.1.0", "17.0.1", {"-cp", "out"}, {"Main"}, fields, true, false};
}

inline const trace::Header kFullHeader = usual_header(trace::kKnownFields);

struct Frame {
  std::string method = "main";
  int32_t line = 12;
  int32_t bci = 4;
  std::string holder = "Main";
};

class Recording {
 public:
  Recording(const std::string& path, const trace::Header& header) : writer(path, header) { writer.start(); }
  ~Recording() { is_killed ? writer.checkpoint() : writer.finish(ending); }

  // A method whose name begins with "test" is one.
  trace::MethodId define(const Frame& frame) {
    return writer.define_method(writer.define_class(frame.holder), frame.method, "()V", "Main.java",
                                frame.method.starts_with("test"));
  }

  // The objects that were allocated last, as a census of one row.
  Recording& census(trace::Occasion occasion, uint64_t objects, const std::string& holder) {
    const trace::Live live{next.thread, writer.define_source(next),
                           next.stack,  writer.define_holder({}, holder),
                           objects,     objects * next.size};
    writer.write(trace::Census{occasion, 1});
    writer.write(live);
    return *this;
  }

  // Objects one after another, made by the last frame of `stack`, and otherwise as `next` says.
  Recording& allocate(size_t count, const std::string& klass, uint64_t size,
                      const std::vector<Frame>& stack = {Frame{}}) {
    next.stack = trace::StackId::kNone;
    next.site = trace::SiteId::kNone;
    for (const Frame& frame : stack) {
      next.site = writer.define_site(define(frame), frame.bci, frame.line);
      next.stack = writer.define_stack(next.stack, next.site);
    }
    next.klass = writer.define_class(klass);
    next.size = size;
    for (; count > 0; --count, next.offset += size) {
      writer.write(next);
    }
    return *this;
  }

  Recording& with_purpose(trace::Purpose purpose) {
    next.purpose = purpose;
    return *this;
  }

  Recording& by(trace::Path path) {
    next.path = path;
    return *this;
  }

  trace::Writer writer;
  trace::Allocation next{.thread = writer.define_thread("main")};
  trace::Ending ending;
  bool is_killed = false;
};

class CommandTest : public testing::Test {
 protected:
  Recording record(const std::string& name, const trace::Header& header = usual_header()) const {
    return {scratch_.path(name), header};
  }

  // Two TLABs, a direct allocation and a collection; 100 Points, an array, and a little class loading.
  void record_example(const std::string& name) const {
    Recording trace = record(name, usual_header(trace::kBasicFields));
    const trace::ThreadId thread = trace.next.thread;
    const auto spaces = [](uint64_t eden, uint64_t from) {
      return std::vector<trace::Space>{{"eden", 4096, eden, 8192}, {"from", 12288, from, 1024}};
    };
    trace.writer.write(trace::HeapGeometry{spaces(0, 0)});
    trace.writer.write(trace::ClassInit{thread, trace.writer.define_class("com.acme.Point")});
    trace.writer.write(trace::TlabRefill{thread, trace.next.offset = 4096, 2500});
    trace.allocate(100, "com.acme.Point", 24, {{"main", 12, 4}, {"make", 30, 0}});
    trace.with_purpose(trace::Purpose::kClassLoading)
        .allocate(1, "java.lang.String", 24)
        .with_purpose(trace::Purpose::kNone);
    trace.next.offset = 6596;
    trace.next.via = trace::Via::kArray;
    trace.next.cas_retries = 2;
    trace.by(trace::Path::kEdenCas).allocate(1, "[B", 5600, {{"main", 13, 9}});
    trace.writer.write(trace::TlabRetire{thread, 6520, 76, trace::RetireReason::kCollection});
    trace.writer.write(
        trace::Collection{thread, "young", "Allocation Failure", spaces(8100, 0), spaces(64, 100)});
    trace.writer.write(
        trace::Placement{thread, true, "survived", "survivor", "survived: age under threshold 15", 4, 100});
    trace.writer.write(trace::TlabRefill{thread, 4160, 1300});
  }

  // The name is that of the thread, a class, a method, an option, an argument, a cause and a reason.
  void record_hostile(const std::string& name) const {
    trace::Header header = usual_header(trace::kBasicFields);
    header.options = header.program = {kHostileName};
    header.jdk_version = kHostileName;
    Recording trace = record(name, header);
    trace.writer.rename_thread(trace.next.thread, kHostileName);
    trace.writer.write(trace::HeapGeometry{{{"eden", 0, 0, 4096}}});
    trace.by(trace::Path::kEdenCas)
        .allocate(2, kHostileName.substr(2), 16, {{kHostileName}});  // No class has a slash.
    trace.writer.write(trace::Collection{trace.next.thread, kHostileName, kHostileName, {}, {}});
    trace.writer.write(
        trace::Placement{trace.next.thread, true, kHostileName, kHostileName, kHostileName, 1, 16});
  }

  // Runs a shell command in the scratch folder, where `edenvm` and `generate` are those that were built.
  int run(const std::string& command) {
    const std::string script = "edenvm() { '" EDENVM_COMMAND "' \"$@\"; }; generate() { '" EDENVM_GENERATOR
                               "' \"$@\"; }; cd '" +
                               scratch_.path("") + "' && { " + command + "; } >stdout 2>stderr";
    const int status = std::system(script.c_str());
    out_ = scratch_.read("stdout");
    err_ = scratch_.read("stderr");
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
  }

  // The output of a command that must end with `status`.
  std::string output(const std::string& command, int status = 0) {
    EXPECT_EQ(run(command), status) << command << "\n" << out_ << err_;
    return out_;
  }

  // The error of a command that must end in trouble.
  std::string trouble(const std::string& command) {
    output(command, 2);
    return err_;
  }

  Scratch scratch_;
  std::string out_;
  std::string err_;
};

}  // namespace edenvm::tests
