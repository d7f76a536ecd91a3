// Finding classes in folders, jars and the JDK's image, and reading manifests.
#include <gtest/gtest.h>
#include <zip.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <thread>

#include "classfile/source/class_source.hpp"
#include "classfile/source/jar.hpp"
#include "classfile/source/manifest.hpp"
#include "classfile/source/mapped_file.hpp"
#include "tests/classfile/fixtures.hpp"

namespace edenvm::classfile {
namespace {

using Entries = std::vector<std::pair<std::string, std::string>>;

std::string contents_of(const std::string& path) {
  const MappedFile file(path);
  return {file.bytes().begin(), file.bytes().end()};
}

std::optional<std::string> find_text(ClassSource& source, std::string_view name) {
  const std::optional<FoundClass> found = source.find(name);
  return found ? std::optional(std::string(found->bytes.begin(), found->bytes.end())) : std::nullopt;
}

class SourceTest : public testing::Test {
 protected:
  void SetUp() override { ASSERT_NE(mkdtemp(folder_.data()), nullptr); }
  void TearDown() override { std::filesystem::remove_all(folder_); }

  std::string write_file(const std::string& name, std::string_view contents) {
    const std::filesystem::path path = folder_ + "/" + name;
    std::filesystem::create_directories(path.parent_path());
    std::ofstream(path) << contents;
    return path;
  }

  std::string write_jar(const Entries& entries, int32_t method = ZIP_CM_DEFLATE) {
    std::string path = folder_ + "/test.jar";
    zip_t* archive = zip_open(path.c_str(), ZIP_CREATE | ZIP_TRUNCATE, nullptr);
    for (const auto& [name, contents] : entries) {
      zip_source_t* source = zip_source_buffer(archive, contents.data(), contents.size(), 0);
      zip_set_file_compression(archive, zip_file_add(archive, name.c_str(), source, ZIP_FL_ENC_UTF_8), method,
                               0);
    }
    EXPECT_EQ(zip_close(archive), 0);
    return path;
  }

  std::string folder_ = testing::TempDir() + "edenvm-source-XXXXXX";
};

TEST_F(SourceTest, FolderAndJarFindTheSameClasses) {
  const Entries entries{
      {"a/B.class", std::string(100000, 'b')}, {"Empty.class", ""}, {"\xF0\x9F\x98\x80.class", "smile"}};
  for (const auto& [name, contents] : entries) {
    write_file(name, contents);
  }
  for (const std::string& path : {folder_, write_jar(entries)}) {
    const std::unique_ptr<ClassSource> source = open_class_source(path);
    EXPECT_EQ(source->path(), path);
    EXPECT_EQ(find_text(*source, "a/B"), entries[0].second);
    EXPECT_EQ(find_text(*source, "Empty"), "");
    EXPECT_EQ(find_text(*source, "\xED\xA0\xBD\xED\xB8\x80"), "smile");
    EXPECT_EQ(find_text(*source, "a/b"), std::nullopt);
  }
}

TEST_F(SourceTest, NameReachesOnlyClassFilesInsideTheFolder) {
  write_file("Outside.class", "outside");
  write_file("classes/notes", "not a class");
  const std::unique_ptr<ClassSource> source = open_class_source(folder_ + "/classes");
  EXPECT_EQ(find_text(*source, "../Outside"), std::nullopt);
  EXPECT_EQ(find_text(*source, "notes\xC0\x80"), std::nullopt);
}

TEST_F(SourceTest, JarServesSeveralThreadsAtOnce) {
  const Entries entries{{"A.class", std::string(50000, 'a')}, {"B.class", std::string(50000, 'b')}};
  const std::unique_ptr<ClassSource> source = open_class_source(write_jar(entries));
  const auto read_often = [&](size_t entry) {
    for (int i = 0; i < 200; ++i) {
      ASSERT_EQ(find_text(*source, entries[entry].first.substr(0, 1)), entries[entry].second);
    }
  };
  const std::jthread other(read_often, 0);
  read_often(1);
}

TEST_F(SourceTest, JarMayFollowALaunchScript) {
  const std::string path =
      write_file("app", "#!/bin/sh\nexec java -jar \"$0\"\n" + contents_of(write_jar({{"A.class", "a"}})));
  EXPECT_EQ(find_text(*open_class_source(path), "A"), "a");
}

TEST_F(SourceTest, ErrorsNameTheFileAndTheCause) {
  const auto error = [](const std::string& path) {
    return error_from<SourceError>([&] { open_class_source(path)->find("A"); });
  };
  EXPECT_EQ(error(folder_ + "/absent"), "Cannot read " + folder_ + "/absent: No such file or directory");
  const std::string jar = contents_of(write_jar({{"A.class", "payload"}}, ZIP_CM_STORE));
  for (const std::string& damaged : {std::string(), std::string("text"), jar.substr(0, jar.size() - 10)}) {
    const std::string path = write_file("bad.jar", damaged);
    EXPECT_TRUE(error(path).starts_with("Cannot read " + path + ": it is not a jar, or it is damaged"))
        << error(path);
  }
}

TEST_F(SourceTest, ChecksumCountsOnlyOnRequest) {
  std::string bytes = contents_of(write_jar({{"A.class", "payload"}}, ZIP_CM_STORE));
  bytes[bytes.find("payload")] = 'P';
  const std::string path = write_file("bad.jar", bytes);
  EXPECT_EQ(find_text(*open_class_source(path), "A"), "Payload");
  EXPECT_EQ(error_from<SourceError>([&] { Jar(path).read("A.class", Jar::Checksum::kCompare); }),
            "Cannot read A.class in " + path + ": CRC error");
}

TEST_F(SourceTest, JarWithAnyOneByteDamagedIsReadOrReported) {
  const std::string intact = contents_of(write_jar({{"A.class", std::string(100, 'a')}, {"B.class", "b"}}));
  size_t reported = 0;
  for (size_t position = 0; position < intact.size(); ++position) {
    std::string bytes = intact;
    bytes[position] = static_cast<char>(~bytes[position]);
    try {
      const auto contents = Jar(write_file("bad.jar", bytes)).read("B.class", Jar::Checksum::kCompare);
      EXPECT_TRUE(!contents || *contents == std::vector<uint8_t>{'b'}) << position;
    } catch (const SourceError&) {
      ++reported;
    }
  }
  EXPECT_GT(reported, 20U);
}

TEST_F(SourceTest, TellsAMissingManifestFromADamagedJar) {
  EXPECT_EQ(
      read_manifest(write_jar({{"meta-inf/manifest.mf", "Main-Class: A\n"}})).value().find("Main-Class"),
      "A");
  EXPECT_FALSE(read_manifest(write_jar({{"A.class", "a"}})).has_value());
  EXPECT_THROW(read_manifest(write_file("bad.jar", "text")), SourceError);
}

TEST(ManifestTest, JoinsContinuationLinesUnderEveryLineEnding) {
  for (const std::string end : {"\n", "\r", "\r\n"}) {
    std::string text;
    for (const char* line :
         {"Main-Class: a.", " B", "Class-Path: x.jar", "  y.jar", "", "Name: a/", "Main-Class: C"}) {
      text.append(line).append(end);
    }
    const Manifest manifest(text, "m");
    EXPECT_EQ(manifest.find("MAIN-class"), "a.B");
    EXPECT_EQ(manifest.find("Class-Path"), "x.jar y.jar");
    EXPECT_EQ(manifest.find("Name"), std::nullopt);
  }
}

TEST(ManifestTest, NamesTheLineThatIsNoAttribute) {
  EXPECT_EQ(error_from<SourceError>([] { return Manifest("A: b\nMain-Class:C\n", "m"); }),
            "Cannot read m: line 2 is not of the form \"Name: value\"");
  EXPECT_THROW(Manifest(" A: b\n", "m"), SourceError);
}

TEST(JdkImageTest, FindsAClassOnlyInItsOwnModule) {
  EXPECT_EQ(read_u32(jdk_class("java/lang/Object").data()), 0xCAFEBABE);
  EXPECT_TRUE(installed_image().find_class("java.sql", "java/sql/Date").has_value());
  EXPECT_FALSE(installed_image().find_class("java.base", "java/sql/Date").has_value());
  EXPECT_TRUE(installed_image().class_names("no.such.module").empty());
}

TEST(JdkImageTest, CopyOfAClassHasTheBytesOfTheMapping) {
  const Bytes mapped = jdk_class("java/lang/String");
  EXPECT_EQ(installed_image().copy_class("java.base", "java/lang/String"),
            std::vector<uint8_t>(mapped.begin(), mapped.end()));
  EXPECT_EQ(installed_image().copy_class("java.base", "java/sql/Date"), std::nullopt);
}

TEST_F(SourceTest, CopyFromAFileThatHasShrunkIsReported) {
  const std::string path = write_file("file", "0123456789");
  const MappedFile file(path);
  std::filesystem::resize_file(path, 5);
  EXPECT_EQ(file.copy(file.bytes().subspan(3, 2)), (std::vector<uint8_t>{'3', '4'}));
  EXPECT_EQ(error_from<SourceError>([&] { file.copy(file.bytes().subspan(3, 4)); }),
            "Cannot read " + path + ": it has become shorter since it was opened");
}

TEST(JdkImageTest, AbsentNameThatHashesToAnotherIsNotFound) {
  for (int i = 0; i < 1000; ++i) {
    ASSERT_FALSE(
        installed_image().find_class("java.base", "java/lang/Absent" + std::to_string(i)).has_value());
  }
}

TEST_F(SourceTest, DamagedImageIsReported) {
  const auto error = [&](std::string_view contents) {
    const std::string path = write_file("modules", contents);
    return error_from<SourceError>([&] { JdkImage(path).find_class("java.base", "java/util/zip/ZipFile"); });
  };
  const MappedFile image(EDENVM_JDK "/lib/modules");
  const std::string_view whole(reinterpret_cast<const char*>(image.bytes().data()), image.bytes().size());
  const std::string prefix = "Cannot read " + folder_ + "/modules: ";
  EXPECT_EQ(error(std::string(100, 'x')), prefix + "it is not a JDK image of version 1.0");
  // In the header, in the index, and among the resources.
  for (const size_t length : {10, 100'000, 2'000'000}) {
    EXPECT_EQ(error(whole.substr(0, length)), prefix + "the image is damaged. Reinstall the JDK.");
  }
}

}  // namespace
}  // namespace edenvm::classfile
