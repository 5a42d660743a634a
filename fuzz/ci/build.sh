#!/bin/sh
# The build script for OSS-Fuzz and ClusterFuzzLite, which set CC, CFLAGS, LIB_FUZZING_ENGINE, WORK
# and OUT. Run it from the top of the repository.
set -eu

make BUILD="$WORK/arex" harnesses

for packed in corpus/fuzz/*.hex; do
    name=fuzz-$(basename "$packed" .hex)
    cp "$WORK/arex/$name" "$OUT/"
    python3 - "$packed" "$OUT/${name}_seed_corpus.zip" <<'PYTHON'
import sys, zipfile
with open(sys.argv[1]) as lines, zipfile.ZipFile(sys.argv[2], "w") as seeds:
    for number, line in enumerate(lines):
        seeds.writestr(str(number), bytes.fromhex(line))
PYTHON
done

cp fuzz/dictionaries/patterns.dict "$OUT/fuzz-patterns.dict"
cp fuzz/dictionaries/patterns.dict "$OUT/fuzz-tables.dict"
cat fuzz/dictionaries/patterns.dict fuzz/dictionaries/protocol.dict >"$OUT/fuzz-protocol.dict"
