#!/usr/bin/env bash
# Writes submissions.zip: the sample submissions, named as Canvas's "Download Submissions" would name them.
set -euo pipefail

samples=$(cd "$(dirname "${BASH_SOURCE[0]}")/submissions" && pwd)
files=$(mktemp -d)
trap 'rm -rf "$files"' EXIT

# Ada handed in one file twice, so Canvas numbered it.
cp "$samples/ada/fact.sam" "$files/sampleada_101_5001_fact-1.sam"
cp "$samples/ada/gcd.sam" "$files/sampleada_101_5002_gcd.sam"
cp "$samples/ada/reverse.sam" "$files/sampleada_101_5003_reverse.sam"
# Ben was late, and zipped his folder.
(cd "$samples" && zip -qr "$files/sampleben_LATE_102_5004_homework.zip" ben)
# Cleo's editor added .txt to one name, and she left out another file.
cp "$samples/cleo/fact.sam" "$files/samplecleo_103_5005_fact.sam"
cp "$samples/cleo/gcd.sam.txt" "$files/samplecleo_103_5006_gcd.sam.txt"

rm -f submissions.zip
zip -qj submissions.zip "$files"/*
