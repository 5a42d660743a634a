#!/bin/sh
# The build script for OSS-Fuzz and ClusterFuzzLite, which set CC, CFLAGS, CXX, CXXFLAGS,
# LIB_FUZZING_ENGINE, WORK and OUT. Run it from the top of the repository.
set -eu

# The fuzzing engines are C++, and the fuzzers run in an image that has none of our libraries.
make BUILD="$WORK/arex" LINK="$CXX $CXXFLAGS" STATIC_DEPENDENCIES=yes harnesses
cp "$WORK"/arex/fuzz-* "$OUT/"
python3 -B fuzz/campaign.py pack --home "$OUT"
