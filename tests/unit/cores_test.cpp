// The share of the cores that a container gives, read from made-up files of control groups.
#include <boost/test/unit_test.hpp>
#include <filesystem>
#include <map>

#include "platform/core_quota.hpp"
#include "platform/scratch_folder.hpp"
#include "support/files.hpp"

namespace {

/// 0 for no quota. The paths of `files` start at the top of the control groups.
unsigned quota_with(const std::string& own_groups, std::map<std::string, std::string> files) {
  const samvm::platform::TemporaryFolder root;
  files["../../../proc/self/cgroup"] = own_groups;
  for (const auto& [name, text] : files) {
    const auto path = (std::filesystem::path(root.path()) / "sys/fs/cgroup" / name).lexically_normal();
    std::filesystem::create_directories(path.parent_path());
    samvm::support::write_file(path.string(), text);
  }
  return samvm::platform::core_quota(root.path()).value_or(0);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(cores)

BOOST_AUTO_TEST_CASE(the_least_quota_above_a_process_holds) {
  BOOST_TEST(quota_with("0::/\n", {{"cpu.max", "max 100000\n"}}) == 0U);
  BOOST_TEST(quota_with("0::/\n", {{"cpu.max", "50000 100000\n"}}) == 1U);
  BOOST_TEST(quota_with("0::/a/b\n", {{"a/cpu.max", "350000 100000\n"}, {"a/b/cpu.max", "800000 100000\n"}}) == 3U);
}

BOOST_AUTO_TEST_CASE(the_first_version_has_two_files) {
  const std::string groups = "5:cpuset:/\n4:cpu,cpuacct:/docker/1\n";
  BOOST_TEST(quota_with(groups, {{"cpu/cpu.cfs_quota_us", "200000"}, {"cpu/cpu.cfs_period_us", "100000"}}) == 2U);
  BOOST_TEST(quota_with(groups, {{"cpu/cpu.cfs_quota_us", "-1"}, {"cpu/cpu.cfs_period_us", "100000"}}) == 0U);
}

BOOST_AUTO_TEST_SUITE_END()
