# The harnesses, and the campaigns on them: specs/guides/fuzzing.md.

PACKAGES += afl++ clang libclang-rt-dev
SANITIZED_CHECKS += replay-corpus

HARNESS_NAMES := $(patsubst fuzz/harnesses/fuzz_%.c,%,$(wildcard fuzz/harnesses/fuzz_*.c))
HARNESSES := $(HARNESS_NAMES:%=$(BUILD)/fuzz-%)
HARNESS_OBJECTS := $(call objects,$(wildcard fuzz/harnesses/*.c))

# The fuzzer that supplies main, under OSS-Fuzz's name for it. With none, a harness replays files.
LIB_FUZZING_ENGINE ?=
HARNESS_MAIN := $(if $(LIB_FUZZING_ENGINE),,$(call objects,fuzz/harnesses/replay.c))

$(HARNESS_OBJECTS): LOCAL_FLAGS := $(LIBORACLE_FLAGS) -Ifuzz

$(HARNESSES): $(BUILD)/fuzz-%: $(call objects,fuzz/harnesses/fuzz_%.c fuzz/harnesses/harness.c) \
                               $(HARNESS_MAIN) $(LIBORACLE)
	$(LINK) $^ $(LIBORACLE_LIBS) $(LIB_FUZZING_ENGINE) -o $@

TIME ?= 120
JOBS ?= 1
AFL_HOME := $(BUILD)/afl
AFL_MAKE = AFL_QUIET=1 AFL_DONT_OPTIMIZE=1 $(MAKE) CC=afl-clang-fast CFLAGS='-O1 -g' LIB_FUZZING_ENGINE=-fsanitize=fuzzer
CAMPAIGN = $(PYTHON) fuzz/campaign.py --home $(AFL_HOME) $(HARNESS:%=--harness %)

.PHONY: harnesses afl-sanitized afl-cmplog afl-bare fuzz fuzz-corpus replay-corpus

harnesses: $(HARNESSES)

afl-sanitized: | $(AFTER_SETUP)
	+$(AFL_MAKE) BUILD=$(AFL_HOME)/sanitized SANITIZE=address,undefined harnesses

afl-cmplog: | $(AFTER_SETUP)
	+AFL_LLVM_CMPLOG=1 $(AFL_MAKE) BUILD=$(AFL_HOME)/cmplog SANITIZE= harnesses

afl-bare: | $(AFTER_SETUP)
	+$(AFL_MAKE) BUILD=$(AFL_HOME)/bare SANITIZE= harnesses

fuzz: afl-sanitized afl-cmplog $(if $(filter-out 1,$(JOBS)),afl-bare) ## fuzz for TIME seconds with JOBS instances, going on from the last run
	$(CAMPAIGN) run --time $(TIME) --jobs $(JOBS)

fuzz-corpus: afl-bare ## fold what the campaigns have found into corpus/fuzz
	$(CAMPAIGN) keep

replay-corpus: $(HARNESSES) ## run each harness on its inputs in corpus/fuzz
	$(foreach name,$(HARNESS_NAMES),$(BUILD)/fuzz-$(name) corpus/fuzz/$(name).hex &&) true
