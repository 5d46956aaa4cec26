#!/usr/bin/env bash
# Installs each package for Linux as its users do, and uses it. It changes the system, so `./dev linux` runs it as root
# in a copy of a bare one. The working directory has the .deb, the archive, and the archive's files in unpacked/.
set -euo pipefail
trap 'echo "$0:$LINENO: failed: $BASH_COMMAND" >&2' ERR
export PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin LC_ALL=C.UTF-8
examples=$PWD/unpacked/share/doc/samvm/examples

# dpkg fetches nothing, so this fails if the package depends on more than the bare system has.
dpkg --install samvm_*.deb
[[ $(samvm run "$examples/factorial.sam") == "Exit Status: 120" ]]
for library in boost fast_float fmtlib libpng1.6 lua5.4 nlohmann pugixml utfcpp yaml-cpp zlib; do
  grep -qiE 'permission|redistribut' "/usr/share/doc/samvm/licences/$library.txt"
done
dpkg --purge samvm
[[ ! -e /usr/bin/samvm && ! -e /usr/lib/samvm ]]

# What Gradescope does with the zip that docs/grading.md describes, and then with a submission.
mkdir -p /autograder/{source,results}
cp "$examples"/assignment/{gradescope/*,suite.yaml,course.yaml,call-gcd.sam} samvm-*.tar.gz /autograder/source/
bash /autograder/source/setup.sh
cp -R "$examples/assignment/submissions/ada" /autograder/submission
/autograder/source/run_autograder
[[ $(grep -o '"status": *"passed"' /autograder/results/results.json | wc -l) == 4 ]]
echo "The .deb and Gradescope's scripts work."
