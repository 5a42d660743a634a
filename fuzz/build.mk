# The harnesses, and the campaigns on them: specs/internals/testing.md.

PACKAGES += afl++ clang libclang-rt-dev
SANITIZED_CHECKS += replay-corpus

HARNESS_NAMES := $(patsubst fuzz/harnesses/fuzz_%.c,%,$(wildcard fuzz/harnesses/fuzz_*.c))
HARNESSES := $(HARNESS_NAMES:%=$(BUILD)/fuzz-%)
FUZZ_OBJECTS := $(call objects,$(wildcard fuzz/*.c fuzz/*/*.c))

# The fuzzer that supplies main, under OSS-Fuzz's name for it. With none, a harness replays files.
LIB_FUZZING_ENGINE ?=
HARNESS_MAIN := $(if $(LIB_FUZZING_ENGINE),,$(call objects,fuzz/harnesses/replay.c))
HARNESS_SHARED := $(call objects,fuzz/harnesses/harness.c fuzz/harnesses/counts.c)
HARNESS_PARTS := $(HARNESS_SHARED) $(HARNESS_MAIN) $(LIBORACLE)

HARNESS_LIBS = $(LIBORACLE_LIBS)
ifdef STATIC_DEPENDENCIES
HARNESS_LIBS = -Wl,-Bstatic $(LIBORACLE_LIBS) -Wl,-Bdynamic
endif

$(FUZZ_OBJECTS): LOCAL_FLAGS := $(LIBORACLE_FLAGS) -Ifuzz -Ifuzz/library

$(HARNESSES): $(BUILD)/fuzz-%: $(call objects,fuzz/harnesses/fuzz_%.c) $(HARNESS_PARTS)
	$(LINK) $^ $(HARNESS_LIBS) $(LIB_FUZZING_ENGINE) -o $@

# The harness for other people's matchers: specs/guides/fuzzing.md. It holds its own copy of the
# oracle, hidden so that the matcher may itself be libarex, or call the reference.
LIBAREX_FUZZ := $(BUILD)/libarex-fuzz.a

$(LIBAREX_FUZZ): $(call objects,$(wildcard fuzz/library/*.c) $(KIT)/support/serve.c) \
                 $(LIBORACLE) $(LIBCOMMON) $(LIBAREX) $(LIBREFERENCE)
	$(call joined_archive,arex_fuzz_* LLVMFuzzer*)

TIME ?= 120
JOBS ?= 1
SEED ?= 1
AFL_HOME := $(BUILD)/afl
SPARE_GUARDS := $(call objects,fuzz/spare_guards.c)
AFL_ENGINE := $(SPARE_GUARDS) -fsanitize=fuzzer
AFL_MAKE = AFL_QUIET=1 AFL_DONT_OPTIMIZE=1 $(MAKE) CC=afl-clang-fast LIB_FUZZING_ENGINE='$(AFL_ENGINE)'
CAMPAIGN = $(PYTHON) -B fuzz/campaign.py --home $(AFL_HOME) $(HARNESS:%=--harness %)

.PHONY: harnesses afl-sanitized afl-cmplog afl-fast fuzz fuzz-seeded fuzz-ci-build fuzz-corpus replay-corpus

harnesses: $(HARNESSES)

afl-sanitized: $(SPARE_GUARDS) | $(AFTER_SETUP)
	+$(AFL_MAKE) BUILD=$(AFL_HOME)/sanitized CFLAGS='-O1 -g' SANITIZE=address,undefined harnesses

afl-cmplog: $(SPARE_GUARDS) | $(AFTER_SETUP)
	+AFL_LLVM_CMPLOG=1 $(AFL_MAKE) BUILD=$(AFL_HOME)/cmplog CFLAGS=-O1 SANITIZE= harnesses

afl-fast: $(SPARE_GUARDS) | $(AFTER_SETUP)
	+$(AFL_MAKE) BUILD=$(AFL_HOME)/fast CFLAGS=-O2 SANITIZE= $(AFL_HOME)/fast/libarex.a

# In these two builds only libarex is instrumented, and the oracle is that of the ordinary build.
# The reference is also pointed past ASan's allocator, to glibc's own.
FAST_HARNESSES := $(HARNESS_NAMES:%=$(AFL_HOME)/fast/fuzz-%)
GUARDED_HARNESSES := $(HARNESS_NAMES:%=$(AFL_HOME)/guarded/fuzz-%)
PLAIN_ORACLE := $(call objects,fuzz/harnesses/fuzz_%.c) $(HARNESS_SHARED) $(LIBORACLE) $(LIBCOMMON)
link_with_plain_oracle = AFL_QUIET=1 afl-clang-fast $(filter %.o,$^) $(filter %.a,$^) $(1) $(AFL_ENGINE) -ljansson -o $@

$(FAST_HARNESSES): $(AFL_HOME)/fast/fuzz-%: $(PLAIN_ORACLE) $(LIBREFERENCE) afl-fast
	$(call link_with_plain_oracle,$(AFL_HOME)/fast/libarex.a)

$(BUILD)/fuzz-files $(AFL_HOME)/fast/fuzz-files $(AFL_HOME)/guarded/fuzz-files: \
    $(call objects,$(patsubst %,production/programs/arex-seq/%.c,\
    alphabet batch lines notation pattern_list reader table))

$(AFL_HOME)/guarded/libreference.a: $(LIBREFERENCE)
	@mkdir -p $(@D)
	$(OBJCOPY) $(foreach name,malloc calloc realloc free,--redefine-sym $(name)=__libc_$(name)) $< $@

$(GUARDED_HARNESSES): $(AFL_HOME)/guarded/fuzz-%: $(PLAIN_ORACLE) $(AFL_HOME)/guarded/libreference.a afl-sanitized
	$(call link_with_plain_oracle,-fsanitize=address -fsanitize=undefined $(AFL_HOME)/sanitized/libarex.a)

fuzz: afl-cmplog $(FAST_HARNESSES) $(GUARDED_HARNESSES) ## fuzz with JOBS instances, for TIME seconds or until QUIET minutes bring no finding
	$(CAMPAIGN) run $(if $(QUIET),--quiet-minutes $(QUIET),--time $(TIME)) --jobs $(JOBS)

STEADY_CLOCK := $(AFL_HOME)/steady_clock.so

$(STEADY_CLOCK): fuzz/steady_clock.c | $(AFTER_SETUP)
	@mkdir -p $(@D)
	$(CC) -shared -fPIC $< -o $@

fuzz-seeded: afl-sanitized $(STEADY_CLOCK) ## fuzz from SEED for a fixed number of executions, as CI does
	$(CAMPAIGN) seeded --seed $(SEED) --jobs $$(nproc)

CI_HOME := $(abspath $(BUILD))/fuzz-ci
CI_FLAGS := -O1 -fsanitize=fuzzer-no-link,address

fuzz-ci-build: | $(AFTER_SETUP) ## run fuzz/ci/build.sh as ClusterFuzzLite would, then one of its fuzzers
	rm -rf $(CI_HOME)/out
	mkdir -p $(CI_HOME)/out
	+CC=clang CXX=clang++ CFLAGS='$(CI_FLAGS)' CXXFLAGS='$(CI_FLAGS)' LIB_FUZZING_ENGINE=-fsanitize=fuzzer \
	    WORK=$(CI_HOME) OUT=$(CI_HOME)/out fuzz/ci/build.sh
	! readelf -d $(CI_HOME)/out/fuzz-patterns | grep NEEDED | grep -Ev '\[(lib(c|m|dl|rt|pthread|resolv|gcc_s|stdc\+\+)\.|ld-)'
	cd $(CI_HOME)/out && $(PYTHON) -m zipfile -e fuzz-patterns_seed_corpus.zip seeds && \
	    ./fuzz-patterns -seed=1 -runs=2000 -max_len=100 -reload=0 -dict=fuzz-patterns.dict seeds 2>log; \
	    status=$$?; tail -n $$((status ? 50 : 1)) log; exit $$status

fuzz-corpus: afl-cmplog ## fold what the campaigns have found into corpus/fuzz
	$(CAMPAIGN) keep

replay-corpus: $(HARNESSES) ## run each harness on its inputs in corpus/fuzz
	$(foreach name,$(HARNESS_NAMES),$(BUILD)/fuzz-$(name) corpus/fuzz/$(name).hex &&) true
