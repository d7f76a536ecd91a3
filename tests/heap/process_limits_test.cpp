// What the heap learns of the limits on its process: control groups, from a made-up /proc, and `ulimit -v`.
#include <gtest/gtest.h>
#include <unistd.h>

#include <cstdint>
#include <filesystem>
#include <fstream>
#include <string>

#include "heap/control_groups.hpp"
#include "heap/memory/address_space.hpp"
#include "heap/units.hpp"

namespace edenvm::heap {
namespace {

class ControlGroupsTest : public testing::Test {
 protected:
  void TearDown() override { std::filesystem::remove_all(root_); }

  void write(const char* name, const char* text) const {
    std::filesystem::create_directories((root_ / name).parent_path());
    std::ofstream(root_ / name) << text;
  }

  ControlGroups groups() const { return ControlGroups(root_); }

 private:
  const std::filesystem::path root_ = testing::TempDir() + "edenvm-cgroup-" + std::to_string(getpid());
};

TEST_F(ControlGroupsTest, TakesTheTightestLimitFromTheGroupUpwards) {
  write("proc/self/cgroup", "0::/a/b\n");
  write("proc/self/mountinfo",
        "20 1 8:1 / / rw - ext4 /dev/sda1 rw\n"
        "30 20 0:26 / /odd\\040place rw,nosuid shared:4 - cgroup2 cgroup2 rw,nsdelegate\n");
  write("odd place/a/b/memory.max", "max\n");
  write("odd place/a/memory.max", "104857600\n");
  write("odd place/a/b/cpu.max", "250000 100000\n");
  write("odd place/a/cpu.max", "max 100000\n");
  EXPECT_EQ(groups().memory_limit(), 100 * kMiB);
  EXPECT_EQ(groups().processor_limit(), 3U);
}

TEST_F(ControlGroupsTest, FindsControllersOfVersion1ThatShareAMount) {
  write("proc/self/cgroup", "6:cpuset:/other\n5:cpu,cpuacct:/job\n4:blkio,memory:/job\n0::/\n");
  write("proc/self/mountinfo",
        "30 20 0:26 / /groups/set rw - cgroup cgroup rw,cpuset\n"
        "31 20 0:27 / /groups/time rw - cgroup cgroup rw,cpu,cpuacct\n"
        "32 20 0:28 / /groups/room rw - cgroup cgroup rw,blkio,memory\n");
  write("groups/time/job/cpu.cfs_quota_us", "200000\n");
  write("groups/time/job/cpu.cfs_period_us", "100000\n");
  write("groups/time/cpu.cfs_quota_us", "-1\n");
  write("groups/time/cpu.cfs_period_us", "100000\n");
  write("groups/room/job/memory.limit_in_bytes", "52428800\n");
  EXPECT_EQ(groups().memory_limit(), 50 * kMiB);
  EXPECT_EQ(groups().processor_limit(), 2U);
}

TEST_F(ControlGroupsTest, FindsAGroupBelowAContainersOwn) {
  write("proc/self/cgroup", "4:memory:/docker/12ab/inner\n");
  write("proc/self/mountinfo",
        "31 20 0:28 /docker/12 /neighbour ro - cgroup cgroup rw,memory\n"
        "32 20 0:28 /docker/12ab /sys/fs/cgroup/memory ro - cgroup cgroup rw,memory\n");
  write("neighbour/memory.limit_in_bytes", "1048576\n");
  write("sys/fs/cgroup/memory/memory.limit_in_bytes", "104857600\n");
  write("sys/fs/cgroup/memory/inner/memory.limit_in_bytes", "52428800\n");
  EXPECT_EQ(groups().memory_limit(), 50 * kMiB);
}

TEST_F(ControlGroupsTest, HasNoLimitWithoutAMount) {
  write("proc/self/cgroup", "0::/\n");
  write("sys/fs/cgroup/memory.max", "1048576\n");
  EXPECT_EQ(groups().memory_limit(), SIZE_MAX);
  EXPECT_EQ(groups().processor_limit(), SIZE_MAX);
}

TEST(AddressSpaceTest, GivesTheHeapHalfAndTheClassesASixteenth) {
  EXPECT_EQ(heap_share_of(4 * kGiB, /*uses_handles=*/false), 2 * kGiB);
  EXPECT_EQ(class_space_share_of(4 * kGiB), 256 * kMiB);
  EXPECT_EQ(class_space_share_of(SIZE_MAX), kGiB);
}

}  // namespace
}  // namespace edenvm::heap
